// The law of `paths`: a message hook and check see the same list for one commit.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkCommits } from '../../../../src/hooks/index.js';
import { cloneOf } from '../../../support/commits.js';
import { lacks, withoutProc } from '../../../support/environment.js';
import { repository, type Sandbox } from '../../../support/sandbox.js';

const NOTE = `import { appendFileSync } from 'node:fs';
  import { runHook } from 'git-footer/hooks';
  const note = (_, { paths }) => appendFileSync(process.env.NOTES, JSON.stringify(paths ?? null) + '\\n');`;

/** Lets each message hook note its paths. The id of the finished commit follows those notes. */
function noting(repo: Sandbox, hooks = ['prepare-commit-msg', 'commit-msg']) {
  const env = { NOTES: repo.write('../notes', ''), GIT_EDITOR: 'true' };
  for (const hook of hooks) repo.hook(hook, `${NOTE} await runHook('${hook}', note);`);
  for (const hook of ['post-commit', 'post-merge']) {
    repo.write(`.git/hooks/${hook}`, '#!/bin/sh\ngit rev-parse HEAD >>"$NOTES"\n', 0o755);
  }
  return {
    sh: (script: string, more = {}) =>
      repo.must('sh', ['-ec', script], { env: { ...env, ...more } }),
    notes: () => repo.read('../notes').trimEnd().split('\n'),
  };
}

async function checkedPaths(repo: Sandbox, id: string) {
  let seen: unknown;
  const rules = (_, { paths }) => {
    seen = paths;
  };
  await checkCommits(`${id}^!`, { cwd: repo.dir, rules });
  return seen;
}

async function expectTheLaw(repo: Sandbox, notes: string[]) {
  let told = [];
  for (const note of notes) {
    if (!/^[0-9a-f]+$/.test(note)) {
      told.push(JSON.parse(note));
      continue;
    }
    const paths = await checkedPaths(repo, note);
    expect(paths).toBeInstanceOf(Array);
    expect(told).toEqual(told.map(() => paths));
    told = [];
  }
  expect(told).toEqual([]);
}

/** Each way to commit, as shell code. `$F` and `$G` are new files, and `$N` is a new name. */
const add = (file: string) => `echo $N >"${file}"; git add "${file}";`;
const side = `git switch -qc $N; ${add('$G')} git commit -qm side; git switch -q -;`;
const two = `${add('$F')} git commit -qm one; ${add('$G')} git commit -qm two;`;
const rebase = (edit: string) => `GIT_SEQUENCE_EDITOR="sed -i '${edit}'" git rebase -qif HEAD~2`;
const WAYS = {
  plain: `${add('$F')} echo $N >base; git commit -qm $N`,
  all: 'echo $N >base; git commit -qam $N',
  partial: `${add('$F')} ${add('$G')} git commit -qm $N -- "$F"`,
  intended: `echo $N >"$F"; git add -N "$F"; ${add('$G')} git commit -qm $N; git add "$F"`,
  empty: 'git commit -q --allow-empty -m --amend',
  amend: `${add('$F')} git commit -qm $N --amend`,
  'amend as somebody new': `${add('$F')} git -c alias.redo='commit --amend' redo -q --reset-author -m $N`,
  'amend only the message': `${add('$F')} git commit -q --amend --allow-empty --only -m $N`,
  rename: `${add('$F')} git commit -qm $N; git mv "$F" "$G"; git commit -qm moved`,
  merge: `${side} ${add('$F')} git commit -qm $N; git merge -q --no-edit $N`,
  'merge in two steps': `${side} git merge -q --no-ff --no-commit $N; ${add('$F')} git commit -qm $N`,
  'merge of two that contain HEAD': `${side} git switch -qc $N-b; ${add('$F')} git commit -qm b; git switch -q -; git merge -q --no-edit $N $N-b`,
  pick: `${side} ${add('$F')} git commit -qm $N; git cherry-pick $N; git revert --no-edit HEAD`,
  reword: `${two} ${rebase('1s/^pick/reword/')}`,
  fixup: `${two} ${rebase('2s/^pick/fixup/')}`,
  squash: `${two} ${rebase('2s/^pick/squash/')}`,
};
const NEEDS_CLEAN_TREE = /merge|pick|reword|fixup|squash/;

test('the hooks and check see the same paths, however the commit is made', async () => {
  const everyWay = fc.shuffledSubarray(Object.keys(WAYS), { minLength: Object.keys(WAYS).length });
  const folder = fc.constantFrom('.', 'web', 'é t', 'web/"q"');
  const property = fc.asyncProperty(everyWay, fc.infiniteStream(folder), async (ways, folders) => {
    const repo = repository().config({ 'diff.renames': 'copies', 'diff.orderFile': '../order' });
    repo.write('../order', 'web/*\n');
    const { sh, notes } = noting(repo);
    sh(`mkdir -p 'é t' 'web/"q"'; echo 0 >base; git add base; git commit -qm First`);
    for (const [index, way] of ways.entries()) {
      const [F, G] = ['f', 'g'].map((name) => `${folders.next().value}/${name}${index}`);
      if (NEEDS_CLEAN_TREE.test(way)) sh(`git reset -q --hard; mkdir -p 'é t' 'web/"q"'`);
      const withFolders = WAYS[way].replaceAll('echo $N >', `mkdir -p 'é t' 'web/"q"'; echo $N >`);
      sh(withFolders, { F, G, N: `n${index}` });
    }
    expect(notes().filter((note) => note.startsWith('[')).length).toBeGreaterThan(ways.length * 2);
    await expectTheLaw(repo, notes());
  });
  await fc.assert(property, { numRuns: 3, endOnFailure: true });
});

test.each([
  ['sha1', 'git commit -q --amend -m again'],
  ['sha256', 'git commit -q --amend -m again'],
  ['sha1', `GIT_SEQUENCE_EDITOR='sed -i 1s/^pick/reword/' git rebase -qif --root`],
])('under %s, a first commit has its paths, also in %s', (format, again) => {
  const repo = repository(`--object-format=${format}`);
  const { sh, notes } = noting(repo, ['commit-msg']);
  sh(`echo 1 >a; git add a; git commit -qm First; ${again}`);
  expect(notes().filter((note) => note.startsWith('['))).toEqual(['["a"]', '["a"]']);
});

test('no setting hides a submodule, and a linked work tree has its own index', async () => {
  const repo = repository().config({ 'diff.ignoreSubmodules': 'all' });
  const { sh, notes } = noting(repo, ['commit-msg']);
  const first = repo.commit('First\n');
  sh(`git worktree add -q ../linked; cd ../linked
    printf '[submodule "s"]\\npath = s\\nurl = ./s\\nignore = all\\n' >.gitmodules; git add .gitmodules
    git update-index --add --cacheinfo 160000,${first},s; git commit -qm Add`);
  expect(notes().at(-2)).toBe('[".gitmodules","s"]');
  expect(await checkedPaths(repo, notes().at(-1))).toEqual(['.gitmodules', 's']);
});

describe('the paths are unknown', () => {
  function started() {
    const repo = repository();
    repo.must('sh', ['-ec', 'for f in a b; do echo 1 >$f; git add $f; git commit -qm $f; done']);
    return repo;
  }

  test('in git am, and in a hook that git has not called', () => {
    const { sh, notes } = noting(started(), ['applypatch-msg', 'commit-msg']);
    sh('git format-patch -1 --stdout >../mail; git reset -q --hard HEAD~; git am -q ../mail');
    sh('echo Title >../text; .git/hooks/commit-msg ../text');
    expect(notes()).toEqual(['null', 'null']);
  });

  test('for an amend at the edge of a shallow clone, but not for a commit on top', () => {
    const { sh, notes } = noting(cloneOf(started(), '--depth=1'), ['commit-msg']);
    sh('git commit -q --amend -m again; echo 1 >c; git add c; git commit -qm c');
    expect([notes()[0], notes()[2]]).toEqual(['null', '["c"]']);
  });

  test.skipIf(lacks('ps')).each([
    ['-m Plain', '["c"]'],
    ['--amend -m Again', '["b","c"]'],
    ['-m Again --amend', 'null'],
    ['-m "About --amend"', 'null'],
  ])('on macOS only if an amend is in doubt: git commit %s gives %s', (options, paths) => {
    const repo = started();
    const { sh, notes } = noting(repo, ['commit-msg']);
    sh(`echo 1 >c; git add c; git commit -q ${options}`, withoutProc(repo));
    expect(notes()[0]).toBe(paths);
  });
});
