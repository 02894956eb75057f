// The loader gives the same result on a Node that cannot run TypeScript and on those that can.
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installNode } from '../../support/packed.js';
import { COMMAND, folder, Sandbox, temporaryFolder, withPackages } from '../../support/sandbox.js';

const top = new Sandbox(temporaryFolder());
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

const COUNT = "import { appendFileSync } from 'node:fs'; appendFileSync('runs', 'x');";
const REFUSE = "import { reject } from 'git-footer/hooks';";

describe.each([20, 22, 24])('Node %i', (major) => {
  let node: string;
  beforeAll(() => {
    node = process.versions.node.startsWith(`${major}.`)
      ? process.execPath
      : installNode(top, major);
  });

  /** Checks a message with the first of these files. */
  function check(files: Record<string, string>, box = withPackages(folder())) {
    for (const [name, text] of Object.entries({
      'package.json': '{ "type": "module" }',
      ...files,
    })) {
      box.write(name, text);
    }
    const args = [COMMAND, 'check', '--rules', Object.keys(files)[0], '--message=-'];
    const env = { XDG_CACHE_HOME: box.path('../cache'), TMPDIR: box.at('../tmp').dir };
    return { box, ...box.run(node, args, { input: 'T\n', env }) };
  }
  const SAYS_NO = { stdout: expect.stringContaining('✗ No.'), stderr: '' };

  test.each([
    ['throws', "throw new Error('no token');"],
    ['imports a missing package as it runs', "await import('absent');"],
  ])('a module that %s runs once', (_, code) => {
    const result = check({ 'r.ts': `${COUNT} ${code} export default [];` });
    expect(result).toExit(128);
    expect(result.box.read('runs')).toBe('x');
  });

  test('a module that needs jiti runs once', () => {
    const result = check({
      'r.ts': `${COUNT} ${REFUSE} import { Why } from './why'; export default () => reject(Why.No);`,
      'why.ts': "export enum Why { No = 'No.' }",
    });
    expect(result).toExit(1, SAYS_NO);
    expect(result.box.read('runs')).toBe('x');
  });

  test('a type may be imported without `type`', () =>
    expect(
      check({
        'r.ts':
          "import { Rule, reject } from 'git-footer/hooks'; const rule: Rule = () => reject('No.'); export default rule;",
      }),
    ).toExit(1, SAYS_NO));

  test('the paths of tsconfig.json are followed', () =>
    expect(
      check({
        'r.ts': `${REFUSE} import { why } from '@/why'; export default () => reject(why);`,
        'lib/why.ts': "export const why: string = 'No.';",
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      }),
    ).toExit(1, SAYS_NO));

  test('a misspelt import is an error in JavaScript', () => {
    const files = {
      'r.mjs': "import { scopes } from './list.mjs'; export default () => void scopes;",
      'list.mjs': 'export const SCOPES = [];',
    };
    expect(check(files)).toExit(128, { stderr: expect.stringContaining("export named 'scopes'") });
  });

  test('a misspelt import is undefined in TypeScript', () => {
    const files = {
      'r.ts': `${REFUSE} import { why } from './why.ts'; export default () => reject(why ?? 'No.');`,
      'why.ts': "export const WHY = 'Yes.';",
    };
    expect(check(files)).toExit(1, SAYS_NO);
  });

  test.each([
    [
      '__dirname',
      "import { readFileSync } from 'node:fs'; const why = readFileSync(__dirname + '/why.txt', 'utf8');",
    ],
    ['require', "const { why } = require('./why.json');"],
    ['a named import from a .cjs file', "import { why } from './why.cjs';"],
    ['a named import from JSON', "import { why } from './why.json';"],
  ])('a TypeScript module may use %s', (_, code) => {
    const files = {
      'r.ts': `${REFUSE} ${code} export default () => reject(why);`,
      'why.txt': 'No.',
      'why.json': '{ "why": "No." }',
      'why.cjs': "module.exports = { why: 'No' + '.' };",
    };
    expect(check(files)).toExit(1, SAYS_NO);
  });

  const WORDS = "export let why = 'Stale.'; export function load() { why = 'No.'; }";
  const READS_TWICE = 'export default () => { if (why) load(); reject(why); };';

  test.each([
    ['TypeScript', "import { load, why } from './words.ts';"],
    ['JavaScript', "import { load, why } from './words.mjs';"],
    ['a re-export', "import { load, why } from './index.ts';"],
    ['a default export', "import why, { load } from './index.ts';"],
    ['a module with a top-level await and a .cjs import', "import { load, why } from './all.ts';"],
    [
      'a required module',
      "const { load, read } = require('./reader.ts'); read(); load(); const why = read();",
    ],
  ])('an imported `export let` stays live, from %s', (_, code) => {
    const files = {
      'r.ts': `${REFUSE} ${code} ${READS_TWICE}`,
      'words.ts': WORDS,
      'words.mjs': WORDS,
      'index.ts': "export * from './words.ts'; export { why as default } from './words.ts';",
      'reader.ts':
        "import { why } from './words.ts'; export { load } from './words.ts'; export const read = () => why;",
      'list.cjs': "module.exports = { no: 'No' + '.' };",
      'all.ts': `#!/usr/bin/env node\nimport { no } from './list.cjs'; await 0; ${WORDS.replace("'No.'", 'no')}`,
    };
    const { box } = check(files);
    expect(check(files, box)).toExit(1, SAYS_NO);
  });

  test.each(['// A licence.\n', '/* A\n * licence. */\n\n', '#!/usr/bin/env node\n// Why.\n', ''])(
    'a .cts file is strict below %j',
    (opening) => {
      const rule =
        "function isStrict(this: unknown) { return this === undefined; } export default () => { if (isStrict()) reject('No.'); };";
      for (const directive of ['', "'use strict';\n"]) {
        expect(check({ 'r.cts': `${opening}${directive}${REFUSE} ${rule}` })).toExit(1, SAYS_NO);
      }
    },
  );

  test('a default import is still what jiti makes of it', () =>
    expect(
      check({
        'r.ts': `${REFUSE} import all from './named.ts'; import { dot } from './object.ts'; import list from './list.json';
          export default () => reject(all.no + dot + structuredClone(list).join(''));`,
        'named.ts': "export const no = 'No';",
        'object.ts': "export default { dot: '.' };",
        'list.json': '[]',
      }),
    ).toExit(1, SAYS_NO));

  const TYPED = {
    'r.ts': `${REFUSE} import { why } from 'words'; export default () => reject(why);`,
    'types/words.d.ts': 'export declare const why: string;',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "words": ["./types/words.d.ts"] } } }',
  };

  test('a path that leads to a declaration file gives way to the package', () => {
    const words = { 'node_modules/words/index.js': "exports.why = 'No.';" };
    expect(check({ ...TYPED, ...words })).toExit(1, SAYS_NO);
    expect(check(TYPED)).toExit(128, { stderr: /cannot be loaded.*'words'/ });
  });

  const PLAIN = { 'r.ts': `${REFUSE} export default () => reject('No.');` };

  test.each([
    '{ "extends": "./generated/tsconfig.json" }',
    '{ "extends": "@absent/tsconfig" }',
    '{ "extends": ',
  ])('the tsconfig.json %s does not stop rules that use no paths', (config) =>
    expect(check({ ...PLAIN, 'tsconfig.json': config })).toExit(1, SAYS_NO),
  );

  test('a path that such a tsconfig.json would have given names that file', () => {
    const files = {
      'r.ts': "import '@/why';",
      'tsconfig.json': '{ "extends": "./generated/tsconfig.json" }',
    };
    expect(check(files).stderr).toMatch(/@\/why.*tsconfig\.json.*generated/);
  });

  test('compiled code is kept in node_modules, and not in the temporary folder', () => {
    const { box } = check(PLAIN);
    const kept = readdirSync(box.path('node_modules/.cache/git-footer'));
    expect(kept.some((name) => name.endsWith('.mjs'))).toBe(true);
    expect(kept.includes('node')).toBe(major >= 22);
    expect(readdirSync(box.path('../tmp'))).toEqual([]);
  });

  test("a node_modules that other users can write gets no cache, and the user's own cache does", () => {
    const box = withPackages(folder());
    chmodSync(box.path('node_modules'), 0o777);
    expect(check(PLAIN, box)).toExit(1, SAYS_NO);
    expect(existsSync(box.path('node_modules/.cache'))).toBe(false);
    expect(readdirSync(box.path('../cache/git-footer'))).not.toEqual([]);
  });

  test('the rules run where no cache can be written', () => {
    const blocked = { 'node_modules/.cache': 'a file', '../cache': 'a file' };
    const result = check({ ...PLAIN, ...blocked });
    expect(result).toExit(1, SAYS_NO);
    expect(readdirSync(result.box.path('../tmp'))).toEqual([]);
  });

  test.each([
    ['is cut off', (file, text) => writeFileSync(file, text.slice(0, -20))],
    ['is changed in the middle', (file, text) => writeFileSync(file, text.replace('No.', 'Oh.'))],
    ['cannot be read or written', (file) => rmSync(file) ?? mkdirSync(file)],
  ])('the rules run where a cached file %s', (_, damage) => {
    const { box } = check(PLAIN);
    const cache = box.at('node_modules/.cache/git-footer');
    const [name] = readdirSync(cache.dir).filter((entry) => entry.endsWith('.mjs'));
    damage(cache.path(name), cache.read(name));
    expect(check(PLAIN, box)).toExit(1, SAYS_NO);
  });

  test('a cached module is not compiled again, and a changed module is', () => {
    const countsCompiler = `${REFUSE} const compiled = Object.keys(require.cache).some((name) => name.endsWith('babel.cjs'));
      export default () => reject(compiled ? 'Compiled.' : 'No.');`;
    const { box, stdout } = check({ 'r.ts': countsCompiler });
    expect(stdout).toContain('Compiled.');
    expect(check({ 'r.ts': countsCompiler }, box)).toExit(1, SAYS_NO);
    expect(check({ 'r.ts': `${countsCompiler} ` }, box).stdout).toContain('Compiled.');
  });

  test.each([
    ['r.mjs', '{}'],
    ['r.cjs', '{}'],
    ['r.ts', '{}'],
    ['r.ts', '{ "type": "module" }'],
  ])('%s, in a project %s without the package, gets the running copy', (name, manifest) => {
    const code = name.endsWith('.cjs')
      ? "const { reject } = require('git-footer/hooks'); module.exports = () => reject(require('git-footer/git').stripspace('No. '));"
      : `${REFUSE} import { stripspace } from 'git-footer/git'; export default () => reject(stripspace('No. '));`;
    expect(check({ [name]: code, 'package.json': manifest }, folder())).toExit(1, SAYS_NO);
  });

  test('so does a plugin, which registers once', () => {
    const box = folder();
    box.git('init', '-q');
    box.config({ 'githooks.plugin': 'Mine', 'githooks.plugins': '.' });
    box.write(
      'Mine.ts',
      "import { PRE_COMMIT } from 'git-footer/githooks'; PRE_COMMIT((git) => git.fault('No.'));",
    );
    const { stderr } = box.run(node, [COMMAND, 'hook', 'pre-commit'], {
      env: { XDG_CACHE_HOME: box.path('../cache') },
    });
    expect(stderr).toBe('[Mine]\nNo.\n');
  });
});
