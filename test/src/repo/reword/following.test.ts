// What follows the rewritten commits: branches, ids in messages, and notes.
import { expect, test } from 'vitest';
import { reword } from '../../../../src/repo/index.js';
import { ack, refs, withTopic } from '../../../support/commits.js';
import { COMMAND } from '../../../support/sandbox.js';

test('--update-refs moves the branches in the range, and the way back covers them', () => {
  const repo = withTopic();
  repo.git('branch', "it's-low", 'topic~');
  repo.git('branch', 'fork', repo.git('commit-tree', '-mFork', '-p', 'topic~', 'topic^{tree}'));
  repo.git('symbolic-ref', 'refs/heads/alias', "refs/heads/it's-low");
  repo.git('tag', '-amInner', 'inner');
  repo.git('-c', 'advice.nestedTag=false', 'tag', '-amOuter', 'outer', 'inner');
  const before = refs(repo);
  const { stdout, stderr } = repo.cli([
    'add',
    'Acked-by',
    'Bo',
    '--commits=main..',
    '--update-refs',
  ]);
  expect(repo.git('rev-parse', 'alias')).toBe(repo.git('rev-parse', 'topic~'));
  expect(stderr).toBe(
    'warning: these stay on the old commits: refs/heads/fork, refs/tags/inner, refs/tags/outer\n',
  );
  repo.must('sh', ['-c', stdout.split('To go back: ')[1]]);
  expect(refs(repo)).toBe(before);
});

test.each([
  ['first', ['topic', 'side']],
  ['second', ['side', 'topic']],
])('updateIds follows an id into the %s parent of a merge', async (_, parents) => {
  const repo = withTopic();
  const [base, two] = repo.git('rev-parse', 'main', 'topic~').split('\n');
  const text = (id: string) =>
    `Side\n\nThis reverts commit ${id}.\nSee ${base} and deadbeef.\n\nFixes: ${id.slice(0, 9)}\n`;
  repo.git('switch', '-qc', 'side', 'main');
  const side = repo.commit(text(two));
  repo.git('switch', '-qc', 'all', parents[0]);
  repo.git('merge', '-q', '-mMerge', parents[1]);
  const onlyTwo = (message) => (message.title === 'Two' ? ack(message) : message);
  const { commits, namingOldIds } = await reword('main..all', onlyTwo, {
    cwd: repo.dir,
    updateIds: true,
  });
  const newId = (id: string) => commits.find(({ oldId }) => oldId === id)?.newId ?? '';
  expect(repo.stored(newId(side))).toEqual(text(newId(two)));
  expect(namingOldIds).toEqual([side]);
  expect(newId(two)).not.toBe(two);
});

test('without --update-ids, the command counts the messages that name an old commit', () => {
  const repo = withTopic();
  repo.commit(`Four\n\nFixes: ${repo.git('rev-parse', '--short', 'HEAD')}\n`);
  const { stderr } = repo.cli(['add', 'A', '1', '--commits=main..']);
  expect(stderr).toBe(
    'warning: 1 message now names an old commit; --update-ids writes the new ids\n',
  );
});

test("a new commit's own note stays, and a symbolic notes ref stays symbolic", async () => {
  const repo = withTopic();
  const { oldTip } = await reword('main..topic', ack, { cwd: repo.dir });
  repo.git('notes', '--ref=real', 'add', '-mOn the new one');
  repo.git('reset', '-q', oldTip);
  repo.git('notes', '--ref=real', 'add', '-mOn the old one');
  repo.git('symbolic-ref', 'refs/notes/commits', 'refs/notes/real');
  await reword('main..topic', ack, { cwd: repo.dir });
  expect(repo.git('notes', 'show')).toBe('On the new one\n\nOn the old one');
  expect(repo.git('symbolic-ref', 'refs/notes/commits')).toBe('refs/notes/real');
});

test('--commit edits one commit of the current branch, or a range', () => {
  const repo = withTopic();
  const titlesWith = (key: string) => repo.git('log', '--format=%s', `--grep=^${key}:`);
  expect(repo.cli(['add', 'A', '1', '--commit', 'HEAD~']).stdout).toMatch(
    /^Reworded 1 commit on refs\/heads\/topic/,
  );
  repo.cli(['add', 'B', '1', '--commit', 'HEAD~2..']);
  repo.cli(['add', 'C', '1', '--commit', 'main']);
  expect(['A', 'B', 'C'].map(titlesWith)).toEqual(['Two', 'Three\nTwo', 'Base']);
  expect(repo.cli(['add', 'D', '1', '--commit', 'main']).stderr).toContain(
    'is not on the current branch',
  );
});

test('a range without a base is told of --commit before --force', () => {
  const repo = withTopic();
  repo.git('update-ref', 'refs/remotes/origin/main', 'main');
  expect(repo.cli(['add', 'A', '1', '--commits=HEAD']).stderr).toMatch(
    /--commit <rev>.*origin\/main\.\.HEAD.*--force/,
  );
});

test("git's warning of an ambiguous name is passed on", () => {
  const repo = withTopic();
  repo.git('tag', 'main', 'topic~');
  for (const flag of ['--commits=main..topic', '--commit=main']) {
    expect(repo.cli(['add', 'A', '1', '--dry-run', flag]).stderr).toContain(
      "warning: refname 'main' is ambiguous",
    );
  }
});

test.skipIf(process.platform !== 'linux')(
  'a failure to print says that the branch has moved',
  () => {
    const repo = withTopic();
    const result = repo.run('sh', ['-c', 'node "$0" add A 1 --commits=main.. >/dev/full', COMMAND]);
    expect(result).toExit(128);
    expect(result.stderr).toMatch(/^Reworded 3 commits.*To go back.*were changed/s);
  },
);
