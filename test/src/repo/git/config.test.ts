import { expect, test } from 'vitest';
import { readConfig } from '../../../../src/repo/index.js';
import { repository } from '../../../support/sandbox.js';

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
