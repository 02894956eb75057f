import { cpSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, repository } from '../../support/sandbox.js';

test('the code cache is made once, and is not used when it is cut off or its bundle has changed', () => {
  const repo = repository().config({ 'githooks.plugin': 'CheckLog' });
  cpSync(dirname(COMMAND), repo.path('dist'), { recursive: true, filter: (path) => !path.includes('.cache') });
  const run = () =>
    repo.run(process.execPath, ['dist/git-footer.cjs', 'hook', 'commit-msg', repo.write('message', 'Bad.\n')]).stderr;
  expect(run()).toContain('must not end in a period');

  const cache = repo.path(`dist/cli/${readdirSync(repo.path('dist/cli')).find((name) => name.endsWith('.cache'))}`);
  const { ino } = statSync(cache);
  expect([run().includes('must not end'), statSync(cache).ino]).toEqual([true, ino]);
  truncateSync(cache, 999);
  expect(run()).toContain('must not end in a period');
  repo.write('dist/cli/hook.cjs', repo.read('dist/cli/hook.cjs').replace('must not end', 'MUST NOT END'));
  expect(run()).toContain('MUST NOT END in a period');
});
