import { expect, test } from 'vitest';
import { GitConfig, readConfig } from '../../../../src/repo/index.js';
import { folder, repository } from '../../../support/sandbox.js';

test.each([
  ['an empty value', 'key =', false],
  ['a name alone', 'key', true],
  ['a word in capitals', 'key = Off', false],
  ['a number', 'key = 2', true],
])('getBoolean reads %s as git does', (_, line, expected) => {
  const repo = repository();
  repo.write('.git/config', `[team]\n${line}\n`);
  expect(repo.git('config', '--type=bool', 'team.key')).toBe(String(expected));
  expect(readConfig({ cwd: repo.dir }).getBoolean('team.key')).toBe(expected);
});

test.each(['010', '0x48', '-0X1f', '0', '+2k', '0x1k', '08', '1 ', '0x', '9999999999g'])(
  "getInteger reads '%s' as git does",
  (value) => {
    const { status, stdout } = folder().run('git', [
      '-c',
      `a.b=${value}`,
      'config',
      '--type=int',
      'a.b',
    ]);
    const read = () => new GitConfig([['a.b', value]]).getInteger('a.b');
    if (status === 0) expect(read()).toBe(Number(stdout));
    else expect(read).toThrow('not a whole number');
  },
);
