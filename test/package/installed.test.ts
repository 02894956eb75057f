// The package as its users get it. These tests need the npm registry, or npm's cache.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { example, ROOT, Sandbox, SIGN_OFF, temporaryFolder } from '../support/sandbox.js';

const top = new Sandbox(temporaryFolder());
const [source, user] = [top.at('source'), top.at('a user')];
const ENTRIES = Object.keys(manifest.exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => `git-footer${entry.slice(1)}`);
const PURE = ENTRIES.filter((entry) => !/repo|hooks/.test(entry));
const HOOK =
  "import { runHook } from 'git-footer/hooks';\nawait runHook('commit-msg', (message) => message.ensureFooter('Cc', 'Zoë'));\n";
let tarball: string;

// npm hands its own settings down to scripts. A new user has none of those, but has their own certificates.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(?!config_(registry|cache|userconfig))/.test(name))
      .map((name) => [name, undefined]),
  ),
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};
const npm = (box: Sandbox, ...args: string[]) =>
  box.must('npm', [...args, '--prefer-offline', '--no-audit'], { env, timeout: 280_000 });

function newProject(box: Sandbox, ...packages: string[]) {
  box.git('init', '-q');
  box.write('package.json', '{ "private": true, "type": "module" }');
  box.write('hooks/commit-msg.mjs', HOOK);
  npm(box, 'install', '--ignore-scripts=false', ...packages);
}

function commitThrough(box: Sandbox, title = 'Fix it') {
  expect(box.tryCommit(['-sm', title]).status).toBe(0);
  return box.stored('HEAD', box.run('git', ['config', 'i18n.commitEncoding']).status === 0 ? 'latin1' : 'utf8');
}

function recipe(name: string) {
  const [, content] =
    new RegExp(`\`\`\`\\w+\\n# ${name}\\n(.*?)\`\`\``, 's').exec(new Sandbox(ROOT).read('docs/hooks.md')) ?? [];
  return content;
}

beforeAll(() => {
  const checkout = new Sandbox(ROOT);
  for (const path of [
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'README.md',
    'LICENSE',
    '.gitignore',
    '.config',
    'src',
    'compat',
  ]) {
    cpSync(checkout.path(path), source.path(path), { recursive: true });
  }
  source.git('init', '-q');
  source.git('add', '.');
  source.commit('The source');
  // Packing runs the build, so it is done in a copy while other tests use the checkout's build.
  npm(source, 'ci', '--ignore-scripts');
  npm(source, 'pack', '--pack-destination', top.dir);
  tarball = top.path(`git-footer-${manifest.version}.tgz`);
  newProject(user, tarball, 'tsx@4');
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

test('the tarball holds only what users need, and publint is clean', () => {
  const files = top.must('tar', ['-tzf', tarball]).trim().split('\n');
  const others = files.filter((file) => !/^package\/dist\/.*\.(c?js|d\.ts)$/.test(file)).sort();
  expect(others).toEqual(
    ['LICENSE', 'README.md', 'dist/THIRD-PARTY-LICENSES.txt', 'package.json'].map((file) => `package/${file}`),
  );
  expect(top.must(join(ROOT, 'node_modules/.bin/publint'), [tarball, '--strict'])).toContain('All good');
});

test('a TypeScript hook runs through git commit', () => {
  user.write('hooks/commit-msg.ts', example('commit-msg.ts'));
  user.write('ts-hooks/commit-msg', `#!/bin/sh\n${recipe('.git/hooks/commit-msg')}`, 0o755);
  user.git('config', 'core.hooksPath', 'ts-hooks');
  expect(commitThrough(user, 'Fix it.')).toBe(`Fix it\n\n${SIGN_OFF}\nIssue: JIRA-100\n`);
});

test('the command installs its shims, and finds iconv-lite', () => {
  user.git('config', 'core.hooksPath', 'shims');
  user
    .config({ 'githooks.plugin': 'GerritChangeId', 'i18n.commitEncoding': 'latin1' })
    .must('node_modules/.bin/git-footer', ['install']);
  expect(commitThrough(user)).toMatch(/^Change-Id: I/m);
});

test('it builds and runs from a git URL', () => {
  const box = top.at('from git');
  newProject(box, `git+${pathToFileURL(source.dir)}`);
  box.write('.git/hooks/commit-msg', '#!/bin/sh\nexec node hooks/commit-msg.mjs "$@"\n', 0o755);
  expect(commitThrough(box.config({ 'i18n.commitEncoding': 'latin1' }))).toBe(`Fix it\n\n${SIGN_OFF}\nCc: Zoë\n`);
}, 300_000);

test.each([
  ['husky@9', '.husky/commit-msg', ['husky']],
  ['lefthook@2', 'lefthook.yml', ['lefthook', 'install']],
])('the recipe for %s', (manager, file, [program, ...args]) => {
  const box = top.at(program);
  newProject(box, tarball, manager);
  box.write(file, recipe(file));
  box.config({ 'githooks.plugin': 'CheckLog' }).must(`node_modules/.bin/${program}`, args);
  expect(commitThrough(box)).toBe(`Fix it\n\n${SIGN_OFF}\nCc: Zoë\n`);
  expect(box.tryCommit(['-m', 'Bad.']).status).toBe(1);
});

test.each([
  ['nodenext', 'nodenext'],
  ['preserve', 'bundler'],
])("types resolve with module %s and resolution %s, without Node's types", (module, moduleResolution) => {
  const imports = ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';\n`).join('');
  user.write(
    'types.ts',
    `${imports}import { CommitMessage } from 'git-footer';\n// @ts-expect-error\nCommitMessage.parse(7);\n`,
  );
  user.write(
    'tsconfig.json',
    JSON.stringify({
      files: ['types.ts'],
      compilerOptions: { module, moduleResolution, target: 'es2022', strict: true, noEmit: true, types: [] },
    }),
  );
  expect(user.run(join(ROOT, 'node_modules/.bin/tsc'), [])).toMatchObject({ status: 0, stdout: '' });
});

test.runIf(process.features.require_module)('require() works, and the entries share their classes', () => {
  const script = `${ENTRIES.map((entry) => `require('${entry}');`).join('')}
    const attempt = (call) => { try { call(); } catch (error) { return error; } };
    console.log(require('git-footer/git').applyTrailers('T') instanceof require('git-footer').CommitMessage,
      attempt(() => require('git-footer/githooks').read_commit_msg_file('absent')) instanceof require('git-footer/repo').RepoError);`;
  expect(user.must(process.execPath, [user.write('required.cjs', script)])).toBe('true true\n');
});

test("the pure entries bundle for a browser, and run without Node's globals", () => {
  const contents = `${PURE.map((entry) => `export * from '${entry}';`).join('')}
    import { CommitMessage } from 'git-footer';
    globalThis.result = CommitMessage.parse('T').edit((draft) => { draft.title = 'New'; }).toString();`;
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: user.dir },
    bundle: true,
    platform: 'browser',
    write: false,
  }).outputFiles;
  expect(runInNewContext(`${bundle.text}; result`)).toBe('New');
});
