// The package as its users get it. These tests need the npm registry, or npm's cache.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { commitThrough, ENTRIES, newProject, pack, sourceRepository } from '../support/packed.js';
import { example, ROOT, Sandbox, SIGN_OFF, temporaryFolder } from '../support/sandbox.js';

const top = new Sandbox(temporaryFolder());
const source = top.at('source');
const user = top.at('a user');
const PURE = ENTRIES.filter((entry) => !/repo|hooks/.test(entry));
let tarball: string;

beforeAll(() => {
  tarball = pack(top);
  newProject(user, tarball, 'tsx@4');
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

test('the tarball holds only what users need, and its manifest and types are sound', () => {
  const files = top.must('tar', ['-tzf', tarball]).trim().split('\n');
  const others = files.filter((file) => !/^package\/dist\/.*\.(c?js|d\.ts)$/.test(file)).sort();
  expect(others).toEqual(
    [
      'LICENSE',
      'README.md',
      'dist/THIRD-PARTY-LICENSES.txt',
      'dist/cjs/package.json',
      'package.json',
    ].map((file) => `package/${file}`),
  );
  expect(top.must(join(ROOT, 'node_modules/.bin/publint'), [tarball, '--strict'])).toContain(
    'All good',
  );
  expect(top.run(join(ROOT, 'node_modules/.bin/attw'), [tarball])).toExit(0, {
    stdout: expect.stringContaining('No problems'),
  });
});

test('the tarball has readable ES modules, and only the type files that an entry reaches', () => {
  const files = top.must('tar', ['-tzf', tarball]);
  expect(files).toContain('dist/types/src/message/footer.d.ts');
  expect(files).not.toMatch(/(?:write-footer|compat\/cli\/.*)\.d\.ts/);
  expect(user.read('node_modules/git-footer/dist/git.js')).toContain('\n  const ');
});

test('a TypeScript hook runs through git commit', () => {
  user.write('hooks/commit-msg.ts', example('commit-msg.ts'));
  user.write(
    'ts-hooks/commit-msg',
    '#!/bin/sh\nexec node --import tsx hooks/commit-msg.ts "$@"\n',
    0o755,
  );
  user.git('config', 'core.hooksPath', 'ts-hooks');
  expect(commitThrough(user, 'Fix it.')).toBe(`Fix it\n\n${SIGN_OFF}\nIssue: JIRA-100\n`);
});

test('the command installs its shims, and finds iconv-lite', () => {
  user.git('config', 'core.hooksPath', 'shims');
  user
    .config({ 'githooks.plugin': 'GerritChangeId', 'i18n.commitEncoding': 'latin1' })
    .must('node_modules/.bin/git-footer', ['install']);
  const listing = () => user.must('find', ['node_modules/git-footer', '-printf', '%p %T@\n']);
  const before = listing();
  user.must('git', ['commit', '--allow-empty', '-qF-'], { input: Buffer.from('Zoë\n', 'latin1') });
  expect(user.stored('HEAD', 'latin1')).toMatch(/^Zoë\n\nChange-Id: I/);
  expect(listing(), 'the package writes nothing into its own folder').toBe(before);
});

test('it builds and runs from a git URL', () => {
  sourceRepository(source);
  const box = top.at('from git');
  newProject(box, `git+${pathToFileURL(source.dir)}`);
  box.write('.git/hooks/commit-msg', '#!/bin/sh\nexec node hooks/commit-msg.mjs "$@"\n', 0o755);
  expect(commitThrough(box.config({ 'i18n.commitEncoding': 'latin1' }))).toBe(
    `Fix it\n\n${SIGN_OFF}\nCc: Zoë\n`,
  );
}, 300_000);

/** A program may read the footer of `MessageParts`, so that type must not take in entries. */
const USES_PARTS = `import type { MessageParts } from 'git-footer';
export const keysOf = ({ footer = [] }: MessageParts): string[] =>
  [...footer].map((item) => ('key' in item ? item.key : item[0]));
export const build = (parts: MessageParts) => CommitMessage.from(parts);
CommitMessage.from({ title: 'T', footer: CommitMessage.parse('T').footer.entries });
`;

test.each([
  ['nodenext', 'nodenext'],
  ['preserve', 'bundler'],
])(
  "types resolve with module %s and resolution %s, without Node's types",
  (module, moduleResolution) => {
    const imports = ENTRIES.map(
      (entry, index) => `export * as entry${index} from '${entry}';\n`,
    ).join('');
    user.write(
      'types.ts',
      `${imports}import { CommitMessage } from 'git-footer';\n// @ts-expect-error\nCommitMessage.parse(7);\n${USES_PARTS}`,
    );
    user.write(
      'tsconfig.json',
      JSON.stringify({
        files: ['types.ts'],
        compilerOptions: {
          module,
          moduleResolution,
          target: 'es2022',
          strict: true,
          noEmit: true,
          types: [],
        },
      }),
    );
    expect(user.run(join(ROOT, 'node_modules/.bin/tsc'), [])).toExit(0, { stdout: '' });
  },
);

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
