import { expect, test } from 'vitest';
import { Reasons } from '../../../../src/cli/compare-hooks/reasons.js';
import { repository, withPackages } from '../../../support/sandbox.js';

function listed(...refusals: [output: string, message: string][]) {
  const reasons = new Reasons();
  for (const refusal of refusals) reasons.add(...refusal);
  return reasons.toJSON().map(({ count, text }) => `${count} ${text}`);
}

test('reasons that differ in a quoted line, an id or a number are one', () =>
  expect(
    listed(
      ['Bad title \'Oil "it"\' in 1a2b3c4d: 51 > 50', 'Oil "it"\n'],
      ["Bad title 'Sand' in 0000ffff: 102 > 50", 'Sand\n\nWhy.\n'],
    ),
  ).toEqual(["2 Bad title '<text>' in <id>: <n> > <n>"]));

test('each check has its own count, most common first, and its lines stay together', () =>
  expect(
    listed(
      ['No WIP.\nFinish it.\n', 'WIP\n'],
      ['No period.\nNo WIP.\nFinish it.\n', 'WIP it.\n'],
      ['\x1b[31mNo period.\x1b[0m\n', 'A.\n'],
      ['No period.\n', 'B.\n'],
    ),
  ).toEqual(['3 No period.', '2 No WIP.\nFinish it.']));

test('a refusal without words is counted too', () =>
  expect(listed(['', 'A\n'], ['WIP it\n', 'WIP it\n'], ['WIP\n', 'WIP\n'])).toEqual([
    '2 (only a part of the message)',
    '1 (no reason was printed)',
  ]));

test.each(['commit-msg', 'pre-receive'])(
  "a port's reasons and its crash are listed, in %s",
  (hook) => {
    const repo = withPackages(repository());
    for (const title of ['WIP oil', 'Sand it.', 'WIP paint']) repo.commit(`${title}\n`);
    const port = repo.write(
      'port.mjs',
      `#!/usr/bin/env node
    import { reject, runHook } from 'git-footer/hooks';
    await runHook('${hook}', ({ title }) => (title.startsWith('WIP') ? reject('No WIP.') : rejekt()));`,
      0o755,
    );
    const run = repo.cli(['compare-hooks', '--json', '--hook', hook, port, port, 'HEAD']);
    expect(JSON.parse(run.stdout).new.reasons).toEqual([
      { count: 2, text: '✗ No WIP.' },
      {
        count: 1,
        text: expect.stringMatching(/^.*port\.mjs.*ReferenceError: rejekt is not defined/),
      },
    ]);
  },
);
