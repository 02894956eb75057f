import { expect, test } from 'vitest';
import { folder, ROOT, Sandbox } from './support/sandbox.js';

const WRONG = [
  ['src/message/a.ts', '../text-kinds/diffs.js'],
  ['src/message/edit/a.ts', '../../stranded/everywhere.js'],
  ['src/text-kinds/a.ts', '../message/read/lines.js'],
  ['src/text-kinds/b.ts', 'node:fs'],
  ['src/stranded/a.ts', '../../compat/git/config.js'],
  ['src/stranded/b.ts', '../repo/index.js'],
  ['src/repo/a.ts', '../ready-rules/index.js'],
  ['src/rule/a.ts', '../ready-rules/index.js'],
  ['src/check/a.ts', '../cli/main.js'],
  ['src/hooks/a.ts', '../../compat/githooks/index.js'],
  ['compat/gerrit/a.ts', '../../src/ready-rules/index.js'],
  ['compat/githooks/a.ts', '../../src/cli/main.js'],
  ['src/ready-rules/a.ts', '../cli/main.js'],
  ['src/ready-rules/b.ts', '../../compat/githooks/index.js'],
  ['src/cli/a.ts', '../../compat/githooks/index.js'],
];
const RIGHT = [
  ['src/stranded/right.ts', '../message/internal.js'],
  ['compat/compare/right.ts', '../../src/stranded/everywhere.js'],
  ['src/ready-rules/right.ts', '../../compat/gerrit/check.js'],
  ['src/cli/right.ts', '../ready-rules/index.js'],
];

test('the linter refuses each import that points up, and no other', () => {
  const root = new Sandbox(ROOT);
  const box = folder();
  box.write('.biome.json', root.read('.biome.json'));
  for (const [file, imported] of [...WRONG, ...RIGHT]) {
    box.write(file, `export { name } from '${imported}';\n`);
  }
  const biome = root.path('node_modules/@biomejs/biome/bin/biome');
  const options = ['--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = box.run(process.execPath, [biome, 'lint', ...options, 'src', 'compat']);
  const refused = new Set(stdout.match(/(?<=^::error .*file=.*)(?:src|compat)\/[^,]+(?=,line=)/gm));
  expect([...refused].sort()).toEqual(WRONG.map(([file]) => file).sort());
});
