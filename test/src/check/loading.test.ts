// The loader, on a Node that needs jiti and on those that strip types.
import { rmSync } from 'node:fs';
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
    node = process.versions.node.startsWith(`${major}.`) ? process.execPath : installNode(top, major);
  });

  /** Checks a message with the first of these files. */
  function check(files: Record<string, string>, box = withPackages(folder())) {
    for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
      box.write(name, text);
    const args = [COMMAND, 'check', '--rules', Object.keys(files)[0], '--message=-'];
    return { box, ...box.run(node, args, { input: 'T\n', env: { XDG_CACHE_HOME: box.path('../cache') } }) };
  }
  const refused = { status: 1, stdout: expect.stringContaining('✗ No.'), stderr: '' };

  test.each([
    ['throws', "throw new Error('no token');"],
    ['imports a missing package as it runs', "await import('absent');"],
  ])('a module that %s runs once', (_, code) => {
    const { status, box } = check({ 'r.ts': `${COUNT} ${code} export default [];` });
    expect(status).toBe(128);
    expect(box.read('runs')).toBe('x');
  });

  test('a module that needs jiti runs once', () => {
    const result = check({
      'r.ts': `${COUNT} ${REFUSE} import { Why } from './why'; export default () => reject(Why.No);`,
      'why.ts': "export enum Why { No = 'No.' }",
    });
    expect(result).toMatchObject(refused);
    expect(result.box.read('runs')).toBe('x');
  });

  test('a type may be imported without `type`', () =>
    expect(
      check({
        'r.ts':
          "import { Rule, reject } from 'git-footer/hooks'; const rule: Rule = () => reject('No.'); export default rule;",
      }),
    ).toMatchObject(refused));

  test('the paths of tsconfig.json are followed', () =>
    expect(
      check({
        'r.ts': `${REFUSE} import { why } from '@/why'; export default () => reject(why);`,
        'lib/why.ts': "export const why: string = 'No.';",
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      }),
    ).toMatchObject(refused));

  test('a misspelt import is an error', () => {
    // jiti cannot see one, and Node 20 runs TypeScript only through jiti.
    const type = major === 20 ? 'mjs' : 'ts';
    const files = {
      [`r.${type}`]: `import { scopes } from './list.${type}'; export default () => void scopes;`,
      [`list.${type}`]: 'export const SCOPES = [];',
    };
    expect(check(files)).toMatchObject({ status: 128, stderr: expect.stringContaining("export named 'scopes'") });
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
    expect(check({ [name]: code, 'package.json': manifest }, folder())).toMatchObject(refused);
  });

  test('so does a plugin, which registers once', () => {
    const box = folder();
    box.git('init', '-q');
    box.config({ 'githooks.plugin': 'Mine', 'githooks.plugins': '.' });
    box.write('Mine.ts', "import { PRE_COMMIT } from 'git-footer/githooks'; PRE_COMMIT((git) => git.fault('No.'));");
    const { stderr } = box.run(node, [COMMAND, 'hook', 'pre-commit'], {
      env: { XDG_CACHE_HOME: box.path('../cache') },
    });
    expect(stderr).toBe('[Mine]\nNo.\n');
  });
});
