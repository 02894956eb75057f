import { expect, test } from 'vitest';
import { formChanges, lengthChanges } from '../../../../src/cli/compare-hooks/probe-changes.js';
import { CommitMessage } from '../../../../src/message/index.js';
import { repository, SIGN_OFF } from '../../../support/sandbox.js';

const TEXT = `door: oil it (#12)\n\nIt squeaked.\n\nBug: 7\n more\n${SIGN_OFF}\n`;

test('a changed line has the length that its change names, and the title keeps both its ends', () => {
  for (const [change, text] of lengthChanges(CommitMessage.parse(TEXT))) {
    const lines = text.split('\n');
    const line = change.includes('title') ? lines[0] : lines[3];
    const length = Number(/\d+/.exec(change)[0]);
    expect([[...line].length, Buffer.byteLength(line)]).toEqual([
      length,
      length + +change.includes('é'),
    ]);
    expect(lines[0]).toMatch(/^door: oil it.* \(#12\)$/);
  }
});

test('a field is changed with all its lines, and the other fields stay', () => {
  const changes = Object.fromEntries(formChanges(CommitMessage.parse(TEXT)));
  const bug = 'Bug: 7\n more\n';
  expect(changes['Bug left out']).toBe(TEXT.replace(bug, ''));
  expect(changes['Bug doubled']).toBe(TEXT.replace(bug, bug + bug));
  expect(changes['Bug written as bug']).toBe(TEXT.replace('Bug', 'bug'));
  expect(CommitMessage.parse(changes['Bug above the footer']).body).toContain(bug);
});

function probe(hook: string, old: string, fresh: string, ...options: string[]) {
  const repo = repository();
  repo.commit(TEXT);
  repo.commit('Merge branch x\n');
  const read = hook === 'update' ? 'git cat-file commit $3 | sed 1,/^$/d' : 'cat "$1"';
  for (const [name, check] of Object.entries({ old, fresh })) {
    repo.write(`../${name}`, `#!/bin/sh\nexport LC_ALL=C\n${read} | ${check}\n`, 0o755);
  }
  return repo.cli([
    'compare-hooks',
    '--probe',
    '--hook',
    hook,
    '../old',
    '../fresh',
    'HEAD',
    ...options,
  ]);
}

const longest = (bytes: number) => `awk 'length > ${bytes} { exit 1 }'`;

test.each(['commit-msg', 'update'])(
  'in %s, a limit that is one off is named, with its message',
  (hook) => {
    const run = probe(hook, longest(72), longest(73));
    expect(run).toExit(1, {
      stdout: /with a title of 73 characters:\n {2}\| door: oil it more words/,
    });
    expect(run.stdout).toMatch(/2 commits\. The hooks agree.*probes\. The hooks disagree on 4\./s);
  },
);

test('a check that was left out is found, and equal hooks agree', () => {
  const signed = "grep -qE '^(Signed-off-by|Merge)'";
  const { differing, disagreements, probes } = JSON.parse(
    probe('commit-msg', signed, 'cat', '--json').stdout,
  );
  expect(disagreements.map(({ probe }) => probe.change)).toContain('Signed-off-by left out');
  expect([differing, probes.differing]).toEqual([disagreements.length, disagreements.length]);
  expect(probe('commit-msg', signed, signed)).toExit(0, { stderr: '' });
});

test('without an accepted message, there are no probes, and a warning says so', () =>
  expect(probe('commit-msg', 'false', 'false')).toExit(0, { stderr: /no message to make probes/ }));
