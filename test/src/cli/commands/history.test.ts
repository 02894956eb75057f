import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { COMMAND, repository, Sandbox, temporaryFolder } from '../../../support/sandbox.js';

const LABELS =
  '- (- Minor) Small\n  - (typo)\n- (api)\n- (style)\n- (re refactor)\n- (fixes:<issue_id> closes)\n- (perf:~text)\n';

const ANN = { name: 'Ann', email: 'ann@example.com', date: '2023-11-14T22:13:20+00:00' };

describe('log', () => {
  const repo = new Sandbox(temporaryFolder());
  afterAll(() => rmSync(repo.dir, { recursive: true }));
  beforeAll(() => {
    repo.git('init', '-q');
    repo.write('.gitlabels', LABELS);
    repo.git('add', '.');
    repo.commit('(api) A\n\nReviewed-by: Cy\n');
    repo.git('tag', 'v1');
    repo.commit('(typo style) B\n\nReviewed-by: Bo\nreviewed-by: Bo\nReviewed-by: Cy\n');
    repo.commit('(style perf) C\n\n/refactor closes #7\n\nReviewed-by: Cy\n');
    repo.git('notes', '--ref=perf', 'add', '-m', 'twice as fast');
    repo.commit('D\n');
    repo.git('notes', '--ref=labels', 'add', '-m', 'api');
    repo.git('tag', 'v2');
    repo.commit('(api Minor) \x1b[31m E\n');
  });
  const log = (call) => repo.at('sub').cli(['log', ...call.split(' ')]).stdout;

  test.each([
    ['--without-label -', 'DCA'],
    ['--label api v1..v2', 'D'],
    ['--label style --label re', 'C'],
    ['--label=Minor --without-label=api', 'B'],
    ['--label closes:#7', 'C'],
    ['--footer reviewed-by', 'CBA'],
    ['--footer Reviewed-by --without-footer Reviewed-by=Bo', 'CA'],
    ['--label api -n2 --author=Ann', 'ED'],
    ['-- ../.gitlabels', 'A'],
  ])('%s', (call, titles) =>
    expect(
      log(call)
        .match(/(?<= )[A-E]\b/g)
        ?.join(''),
    ).toBe(titles),
  );

  test('a line shows the labels that the title lacks, and escapes control characters', () => {
    expect(log('-n2').replace(/^\w{12} /gm, '')).toBe('(api Minor) \\u001b[31m E\nD [api]\n');
  });

  test('--json', () => {
    expect(JSON.parse(log('--json --label perf'))).toEqual({
      parents: [repo.git('rev-parse', 'HEAD~3')],
      author: ANN,
      committer: ANN,
      id: repo.git('rev-parse', 'HEAD~2'),
      title: '(style perf) C',
      footer: [{ key: 'Reviewed-by', value: 'Cy' }],
      labels: [
        { name: 'style', source: 'title' },
        { name: 'perf', payload: 'twice as fast', source: 'dislocated' },
        { name: 're', source: 'slashtag' },
        { name: 'fixes', payload: '#7', source: 'slashtag' },
      ],
    });
  });

  test('--count-by counts commits', () => {
    expect(log('--count-by Reviewed-by')).toBe('     3\tCy\n     1\tBo\n');
    expect(log('--count-by Reviewed-by --json v1')).toBe('{"value":"Cy","count":1}\n');
  });

  test('a bad revision is fatal', () => {
    expect(repo.cli(['log', 'nope'])).toExit(128, { stderr: "fatal: bad revision 'nope'\n" });
  });

  const hasScript = repo.run('sh', ['-c', 'script --version']).status === 0;
  test.runIf(hasScript)('colour needs a terminal, and yields to NO_COLOR', () => {
    const onTerminal = (env) =>
      repo.must('script', ['-qec', `'${process.execPath}' '${COMMAND}' log v1`, '/dev/null'], {
        env: { TERM: 'xterm', ...env },
      });
    expect(
      [onTerminal({}), onTerminal({ NO_COLOR: '1' }), log('v1')].map((output) =>
        output.includes('\x1b[33m'),
      ),
    ).toEqual([true, false, false]);
  });
});

describe('labels', () => {
  const labelled = () => {
    const repo = repository();
    repo.write('.gitlabels', LABELS);
    return repo;
  };

  test('shows the tree, also in a bare repository', () => {
    const repo = labelled();
    repo.git('add', '.');
    repo.commit('T');
    repo.git('clone', '-q', '--bare', '.', '../bare');
    expect(repo.cli(['labels']).stdout).toEqual(LABELS);
    expect(repo.at('../bare').cli(['labels']).stdout).toEqual(LABELS);
    expect(repository().cli(['labels'])).toExit(128, {
      stderr: expect.stringContaining('no .gitlabels'),
    });
  });

  test('check reports the file and the commits', () => {
    const repo = labelled();
    expect(repo.cli(['labels', 'check'])).toExit(0, { stdout: '' });
    const id = repo.commit('(api:x) T');
    repo.commit('(api) T');
    expect(repo.cli(['labels', 'check', 'HEAD^..'])).toExit(0);
    repo.write('.gitlabels', '- (api)\nstray\n');
    const problems = `^.gitlabels:2: .*stray-line.\n${id.slice(0, 12)} title:1: .*payload-not-allowed.\n$`;
    expect(repo.cli(['labels', 'check'])).toExit(1, { stdout: expect.stringMatching(problems) });
  });

  test('add writes each label once, and refuses what would not count', () => {
    const repo = labelled();
    repo.commit('() Off');
    repo.commit('(api) T');
    for (const labels of [
      ['-', 'api', 'closes:#1'],
      ['Minor', 'style'],
    ]) {
      expect(repo.cli(['labels', 'add', 'HEAD', ...labels])).toExit(0);
    }
    for (const call of ['HEAD a:b', 'HEAD closes:1', 'HEAD #x', 'HEAD^ api', 'nope api']) {
      expect(repo.cli(['labels', 'add', ...call.split(' ')])).toExit(128);
    }
    expect(repo.git('notes', '--ref=labels', 'show')).toBe('-\ncloses:#1\n\nstyle');
  });
});

test('log knows people and dates, and walks as git does', () => {
  const repo = repository();
  const commit = (title, day, ...parents) => {
    const env = { GIT_COMMITTER_DATE: `2020-01-0${day}T12:00:00+02:00` };
    return repo
      .must(
        'git',
        ['commit-tree', '-m', title, ...parents.flatMap((id) => ['-p', id]), repo.git('mktree')],
        { env },
      )
      .trim();
  };
  const base = commit('Base', 1);
  const parents = [commit('Ours', 2, base), commit('Side', 3, base)];
  repo.git('update-ref', 'HEAD', commit('Merge', 4, ...parents));
  const titles = (...args) =>
    repo
      .cli(['log', ...args])
      .stdout.match(/(?<= )\w+/g)
      .join();
  expect(titles('--no-merges')).toBe('Side,Ours,Base');
  expect(titles('--first-parent', '--reverse')).toBe('Base,Ours,Merge');
  expect(titles('--reverse', '-n2')).toBe('Side,Merge');
  expect(titles('--since=2020-01-02T00:00:00Z', '--until=2020-01-03T23:00:00Z')).toBe('Side,Ours');
  expect(titles('--no-m', '--f', 'x=y', '--no-f')).toBe('Merge,Side,Ours,Base');
  expect(JSON.parse(repo.cli(['log', '--json', '-n1']).stdout)).toMatchObject({
    parents,
    author: { name: 'Ann', email: 'ann@example.com', date: '2023-11-14T22:13:20+00:00' },
    committer: { date: '2020-01-04T12:00:00+02:00' },
  });
});
