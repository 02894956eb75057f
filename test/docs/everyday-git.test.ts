// Every way in which git makes a commit, once without a hook and once with each kind of ours.
import { cpSync, rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { changeIds } from '../../compat/gerrit/index.js';
import {
  COMMAND,
  folder,
  Sandbox,
  SIGN_OFF,
  temporaryFolder,
  withPackages,
} from '../support/sandbox.js';

const SCRIPT = `import { reject, runHook } from 'git-footer/hooks';
  await runHook('commit-msg', (message) => {
    if (!message.footer.has('Signed-off-by')) reject('Add a Signed-off-by line.');
    return message.ensureFooter('Issue', 'APP-7');
  });`;
const RULES = `import * as r from 'git-footer/rules';
  export default [r.tidyFooter(), r.withoutFooter('Draft'), r.signedOff(), r.issueFromBranch(), r.requireFooter('Signed-off-by'), r.noFixups()];`;
const OLD_ID = `I${'ab'.repeat(20)}`;

// What the user does in the editor. To quit, they leave a new draft as it is, and empty any other.
const EDITORS = {
  none: 'false',
  saved: `sed -i '1s/^\\(\\[APP-7\\] \\)\\{0,1\\}$/&Typed/'`,
  quit: 'true',
  emptied: `sed -i '/^[^#]/{/^Signed-off-by/!d}'`,
};
const RESOLVE = 'echo resolved >file && git add file';

/**
 * `topic` has one commit with an id and one without. With `conflict`, both clash with the branch
 * APP-7.
 */
function history(repo: Sandbox, conflict: boolean) {
  repo.git('init', '-q', '--initial-branch=main');
  const change = (file, message) => {
    repo.git('add', repo.write(file, `${message}\n`));
    repo.commit(`${message}\n`);
  };
  change('file', `Base\n\n${SIGN_OFF}`);
  for (const [branch, id] of [
    ['with-id', `Change-Id: ${OLD_ID}\n`],
    ['topic', ''],
  ]) {
    repo.git('switch', '-qc', branch, 'main');
    change('file', `Theirs\n\nReviewed-by: Bo\n${id}${SIGN_OFF}`);
  }
  repo.git('switch', '-qc', 'APP-7', 'main');
  change(conflict ? 'file' : 'other', `Ours\n\n${SIGN_OFF}`);
  change(conflict ? 'file' : 'third', `More\n\n${SIGN_OFF}`);
}

type Case = [command: string, editor: keyof typeof EDITORS, conflict?: 'conflict'];
const eachEditor = (command: string, conflict?: 'conflict'): Case[] =>
  (['saved', 'quit', 'emptied'] as const).map((editor) => [command, editor, conflict]);
const afterConflict = (start: string, finish: string): Case[] => [
  ...eachEditor(`git ${start}; ${RESOLVE}; git ${finish} --edit`, 'conflict'),
  [`git ${start}; ${RESOLVE}; git ${finish} --no-edit`, 'none', 'conflict'],
];

const CASES: Case[] = [
  ['git commit --allow-empty -s -m Given', 'none'],
  ["git commit --allow-empty -s -m Given -m '#12 is the issue'", 'none'],
  ["git commit --allow-empty -s -m ''", 'none'],
  ...eachEditor('git commit --allow-empty -s'),
  ['GIT_EDITOR=: git commit --allow-empty -s', 'none'],
  ['git -c commit.template=../template commit --allow-empty -s', 'quit'],
  ['git commit --amend --no-edit', 'none'],
  ...eachEditor('git commit --amend'),
  ['git merge --signoff --no-edit topic', 'none'],
  ['git merge --signoff --edit topic', 'saved'],
  ...afterConflict('merge topic', 'commit -s'),
  ...eachEditor('git merge --squash topic && git commit -s'),
  ...afterConflict('merge --squash topic', 'commit -s'),
  ['git cherry-pick topic', 'none'],
  ['git cherry-pick --edit with-id', 'saved'],
  ...afterConflict('cherry-pick topic', 'cherry-pick --continue'),
  ...afterConflict('cherry-pick with-id', 'cherry-pick --continue'),
  ...afterConflict('cherry-pick topic', 'commit'),
  ['git revert -s --no-edit HEAD', 'none'],
  ...eachEditor('git revert -s --edit HEAD'),
  ...afterConflict('revert -s HEAD^', 'revert --continue'),
  ['git rebase topic', 'none'],
  ...eachEditor(`GIT_SEQUENCE_EDITOR="sed -i 2s/pick/reword/" git rebase -i main`),
  ...eachEditor(`git rebase APP-7 with-id; ${RESOLVE}; git rebase --continue`, 'conflict'),
  ['git format-patch -1 --stdout topic | git am', 'none'],
  [
    `git format-patch -1 --stdout with-id | git am -3; ${RESOLVE}; git am --continue`,
    'none',
    'conflict',
  ],
];

const HOOKS = {
  script: (repo: Sandbox) => repo.hook('commit-msg', SCRIPT),
  rules: (repo: Sandbox) =>
    repo.cli(['install', '--rules', withPackages(repo.at('../team')).write('rules.mjs', RULES)]),
  plugins: (repo: Sandbox) =>
    repo
      .config({
        'githooks.plugin': 'CheckLog GerritChangeId PrepareLog',
        'githooks.checklog.signed-off-by': 'true',
        'githooks.preparelog.issue-branch-regex': '[A-Z]+-\\d+',
      })
      .cli(['install']),
  'change-id': (repo: Sandbox) =>
    repo.write(
      '.git/hooks/commit-msg',
      `#!/bin/sh\nexec '${process.execPath}' '${COMMAND}' change-id "$1"\n`,
      0o755,
    ),
};

const top = new Sandbox(temporaryFolder());
const prepared = (name: string, conflict = 'clean') => top.at(`${conflict}/${name}`);

// Each case works on a copy of a repository that has its history and its hook already.
beforeAll(() => {
  for (const kind of ['clean', 'conflict']) {
    const plain = prepared('plain', kind);
    history(plain, kind === 'conflict');
    for (const [name, install] of Object.entries(HOOKS)) {
      cpSync(plain.dir, prepared(name, kind).dir, { recursive: true });
      install(prepared(name, kind));
    }
  }
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

describe.each(CASES)('%s, editor %s, %s', (command, editor, conflict) => {
  test('git accepts or aborts as without a hook, and stores the same trailers plus ours', () => {
    const home = folder();
    home.write('template', 'Say what\n\nBug:\n');
    const run = (name: string) => {
      const repo = home.at(name);
      cpSync(prepared(name, conflict).dir, repo.dir, { recursive: true });
      repo.git('update-index', '--refresh');
      const { status, stderr } = repo.run('sh', ['-c', command], {
        env: { GIT_EDITOR: EDITORS[editor] },
      });
      const trailers = repo
        .git('log', '-1', '--format=%(trailers:only,unfold)')
        .split('\n')
        .filter(Boolean);
      return {
        accepted: status === 0,
        commits: repo.git('rev-list', '--count', 'HEAD'),
        trailers,
        stderr,
        text: repo.stored(),
      };
    };
    const plain = run('plain');
    for (const name of Object.keys(HOOKS)) {
      const { accepted, commits, trailers, stderr, text } = run(name);
      const isOurs = (line) =>
        !plain.trailers.includes(line) && /^(?:Issue: APP-7|Change-Id: I\w{40})$/.test(line);
      // tidyFooter gathers the review that a squash has indented.
      const gathers = name === 'rules' && command.includes('--squash') && plain.accepted;
      expect(
        { accepted, commits, trailers: trailers.filter((line) => !isOurs(line)) },
        `${name}: ${stderr}`,
      ).toEqual({
        accepted: plain.accepted,
        commits: plain.commits,
        trailers: gathers ? ['Reviewed-by: Bo', ...plain.trailers] : plain.trailers,
      });
      const ids = trailers.filter((line) => line.startsWith('Change-Id'));
      expect(ids.length).toBeLessThan(2);
      if (ids.some(isOurs)) expect(changeIds(text)).toEqual([ids[0].slice(-41)]);
      // A commit that git makes through commit-msg must not slip past the edit.
      // The ready rules leave merges and fixups alone.
      const isExempt = name === 'rules' && /merge|fixup|squash/.test(command);
      if (accepted && !isExempt && /git commit|--continue --(no-)?edit|git merge/.test(command)) {
        expect(trailers.join(), name).toContain(
          name === 'script' || name === 'rules' ? 'Issue: APP-7' : 'Change-Id',
        );
      }
    }
  });
});
