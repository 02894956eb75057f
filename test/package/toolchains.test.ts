// The packed package in the toolchains that its users have.
import { rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  commitThrough,
  ENTRIES,
  installNode,
  newProject,
  npm,
  pack,
  yarnEnvironment,
} from '../support/packed.js';
import {
  example,
  ROOT,
  repository,
  Sandbox,
  SIGN_OFF,
  temporaryFolder,
} from '../support/sandbox.js';

const top = new Sandbox(temporaryFolder());
const tools = top.at('tools');
const tool = (name: string) => tools.path(`node_modules/.bin/${name}`);
const LATIN_1 = { 'i18n.commitEncoding': 'latin1' };
let tarball: string;
let node24: string;

beforeAll(() => {
  tarball = pack(top);
  tools.write('package.json', '{ "private": true }');
  npm(tools, 'install', tarball, 'jest@30', 'typescript@5', 'pnpm@10', '@yarnpkg/cli-dist@4');
  node24 = installNode(top, 24);
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

test.each(['esm', 'cjs'] as const)(
  'an esbuild bundle in %s runs away from node_modules, with a legacy encoding',
  (format) => {
    const repo = repository().config(LATIN_1);
    const outfile = repo.path(`.git/hooks/bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
    const contents = `${ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('')}
    import { runHook } from 'git-footer/hooks';
    runHook('commit-msg', (message) => message.edit((draft) => { draft.title = 'Größe'; }));`;
    const { warnings } = buildSync({
      stdin: { contents, resolveDir: tools.dir },
      bundle: true,
      platform: 'node',
      format,
      outfile,
    });
    repo.write('.git/hooks/commit-msg', `#!/bin/sh\nexec node '${outfile}' "$@"\n`, 0o755);
    expect(warnings).toEqual([]);
    expect(commitThrough(repo)).toBe(`Größe\n\n${SIGN_OFF}\n`);
  },
);

test('Jest takes it as it comes, and tells messages apart', () => {
  tools.write(
    'hook.test.js',
    `${ENTRIES.map((entry) => `require('${entry}');`).join('')}
    const { CommitMessage } = require('git-footer');
    test('same', async () => {
      const { message } = await require('git-footer/hooks').testHook('commit-msg', (given) => given.addFooter('A', '1'), 'T');
      expect(message).toStrictEqual(require('git-footer/git').applyTrailers('T', { trailers: ['A=1'] }));
    });
    test('different', () => expect(CommitMessage.parse('One')).toEqual(CommitMessage.parse('Two')));`,
  );
  const { stderr } = tools.run(tool('jest'), [], { env: { FORCE_COLOR: '0' } });
  expect(stderr).toMatch(/● different.*"Two".*"One".*Tests: +1 failed, 1 passed/s);
});

test.each([
  ['5', 'node16'],
  ['5', 'commonjs'],
  ['6', 'node16'],
  ['6', 'commonjs'],
])('a CommonJS project with TypeScript %s and module %s', (version, module) => {
  tools.write(
    'main.ts',
    `${ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
    import { CommitMessage } from 'git-footer';
    import { applyTrailers } from 'git-footer/git';
    const message: CommitMessage = applyTrailers(CommitMessage.parse('T'), { trailers: ['A=1'] });
    console.log(message.footer.get('a'));`,
  );
  const compilerOptions = { module, target: 'es2022', strict: true, types: [], outDir: 'out' };
  tools.write('tsconfig.json', JSON.stringify({ files: ['main.ts'], compilerOptions }));
  tools.must(version === '5' ? tool('tsc') : join(ROOT, 'node_modules/.bin/tsc'), []);
  expect(tools.must(process.execPath, ['out/main.js'])).toBe('1\n');
});

test('import and require give the same classes, or else ones that know each other', () => {
  const script = tools.write(
    'both.cjs',
    `Promise.all(['git-footer', 'git-footer/hooks'].map((entry) => import(entry))).then(async ([{ CommitMessage }, hooks]) => {
      const required = require('git-footer').CommitMessage;
      const refused = await hooks.testHook('commit-msg', () => require('git-footer/hooks').reject('No.'), required.parse('T'));
      console.log(required === CommitMessage, required.parse('T').equals(CommitMessage.parse('T')), refused.reasons[0]);
    });`,
  );
  expect(tools.must(node24, [script])).toBe('true true No.\n');
  expect(tools.must(node24, ['--no-experimental-require-module', script])).toBe('false true No.\n');
});

test('Node 24 runs a TypeScript hook directly', () => {
  const box = newProject(tools.at('stripped'));
  box.write('hooks/commit-msg.ts', example('commit-msg.ts'));
  box.write(
    '.git/hooks/commit-msg',
    `#!/bin/sh\nexec '${node24}' hooks/commit-msg.ts "$@"\n`,
    0o755,
  );
  expect(commitThrough(box, 'Fix it.')).toBe(`Fix it\n\n${SIGN_OFF}\nIssue: JIRA-100\n`);
  box.write('dco.ts', example('dco.ts'));
  expect(box.must(node24, [tool('git-footer'), 'check', '--rules=dco.ts', 'HEAD'])).toContain(
    'refused none',
  );
});

test("Node 24 runs the porting page's script through a link", () => {
  const box = newProject(tools.at('ported')).config({ 'githooks.issuekey.project': 'APP' });
  symlinkSync(
    box.write('issue-key.ts', example('issue-key.ts'), 0o755),
    box.path('.git/hooks/commit-msg'),
  );
  const env = { PATH: `${dirname(node24)}:${process.env.PATH}` };
  expect(box.tryCommit(['-m', 'Fix it'], { env }).stderr).toContain('Name an issue.');
  expect(box.tryCommit(['-m', 'Fix APP-7'], { env })).toExit(0);
});

test.each([
  ['no type', '{}'],
  ['the type commonjs', '{ "type": "commonjs" }'],
  ['the type module', '{ "type": "module" }'],
])('Node 24 loads any TypeScript rules quietly, in a package with %s', (name, manifest) => {
  const box = tools.at(name);
  box.write('package.json', manifest);
  box.write('reason.ts', "export enum Reason { No = 'No.' }");
  box.write(
    'plain.ts',
    "import { noFixups } from 'git-footer/rules'; export default [noFixups()] as unknown;",
  );
  box.write(
    'enum.ts',
    "import { reject } from 'git-footer/hooks'; import { Reason } from './reason'; export default () => reject(Reason.No);",
  );
  const args = [tool('git-footer'), 'check', '--rules=plain.ts', '--rules=enum.ts', '--message=-'];
  expect(box.run(node24, args, { input: 'T\n' })).toExit(1, {
    stdout: expect.stringContaining('✗ No.\n'),
    stderr: '',
  });
});

/** Installs the package and its shims with another package manager. */
function installWith(manager: 'pnpm' | 'yarn', box: Sandbox) {
  const env = yarnEnvironment(top);
  const run = (...args: string[]) => box.must(tool(manager), args, { env });
  run('add', `git-footer@file:${tarball}`);
  return run;
}

test.each(['pnpm', 'yarn'] as const)(
  '%s: the installed hooks run, also once the project has moved',
  (manager) => {
    const box = newProject(top.at(`with ${manager}`)).config({
      ...LATIN_1,
      'githooks.plugin': 'GerritChangeId',
    });
    const run = installWith(manager, box);
    box.write(
      'rules.mjs',
      "import { reject } from 'git-footer/hooks'; export default ({ title }) => { if (title === 'No') reject('Ruled.'); };",
    );
    run('git-footer', 'install', '--rules=rules.mjs');
    run('git-footer', 'init', 'withoutFooter=Draft');
    run('run', manager === 'yarn' ? 'postinstall' : 'prepare');
    box.tryCommit(['-m', 'T\n\nDraft: yes']);
    expect(box.stored()).not.toContain('Draft');
    run('git-footer', 'install', '--rules=rules.mjs', '--rules=commit-rules.ts');
    expect(box.tryCommit(['-m', 'No']).stderr).toMatch(/✗ Ruled/);
    const commit = (place: Sandbox) => {
      const result = place.tryCommit(['-F-'], {
        input: Buffer.from('Zoë\n', 'latin1'),
      });
      expect(result).toExit(0);
      expect(result.stderr).toBe('');
      expect(place.stored('HEAD', 'latin1')).toMatch(/^Zoë\n\nChange-Id/);
    };
    commit(box);
    box.write('message', 'T\n');
    run('node', 'hooks/commit-msg.mjs', 'message');
    expect(box.read('message', 'latin1')).toBe('T\n\nCc: Zoë\n');
    top.must('mv', [box.dir, `moved ${manager}`]);
    commit(top.at(`moved ${manager}`));
  },
);
