// A day in the clone of a Gerrit user who has run `init changeId conventional`.
import { beforeAll, expect, test } from 'vitest';
import { changeIds } from '../../compat/gerrit/index.js';
import { type Sandbox, withPackages } from '../support/sandbox.js';
import { changeOf, pushForReview, useGerrit } from './server.js';

const gerrit = useGerrit();
const { request } = gerrit;
let ann: Sandbox;
let files = 0;

beforeAll(async () => {
  ann = withPackages(await gerrit.project('day'));
  expect(ann.cli(['init', 'changeId', 'conventional'])).toExit(0);
});

function commit(clone: Sandbox, args: string[], env = {}) {
  clone.git('add', clone.write(`file-${++files}`, 'text'));
  expect(clone.tryCommit(args, { env })).toExit(0);
}

const startAtMain = () => ann.git('switch', '-q', '--detach', 'origin/main');
const idOf = (revision: string) => changeIds(ann.stored(revision))[0];
const openChanges = async () => (await request('GET', 'changes/?q=project:day+is:open')).length;

async function patchSetOf(change: string) {
  const { revisions, current_revision } = await request(
    'GET',
    `changes/${change}?o=CURRENT_REVISION`,
  );
  return {
    number: revisions[current_revision]._number,
    commit: current_revision,
    ref: revisions[current_revision].ref,
  };
}

test('a chain of commits becomes a chain of changes, and an amend updates its change', async () => {
  startAtMain();
  commit(ann, ['-m', 'feat: add the cache']);
  commit(ann, ['-m', 'fix: warm the cache']);
  expect(pushForReview(ann)).toExit(0);
  expect(await openChanges()).toBe(2);

  commit(ann, ['--amend', '--no-edit']);
  expect(pushForReview(ann)).toExit(0);
  expect(await openChanges()).toBe(2);
  expect(await patchSetOf(idOf('HEAD'))).toMatchObject({
    number: 2,
    commit: ann.git('rev-parse', 'HEAD'),
  });
  expect(await patchSetOf(idOf('HEAD~'))).toMatchObject({ number: 1 });
});

test('an autosquash keeps its change', async () => {
  startAtMain();
  commit(ann, ['-m', 'fix: close the file']);
  const change = changeOf(pushForReview(ann));
  commit(ann, ['--fixup', 'HEAD']);
  commit(ann, ['--squash', 'HEAD~', '--no-edit']);
  expect(pushForReview(ann)).toExit(1, { stderr: /\[changeId\]/ });

  const env = { GIT_SEQUENCE_EDITOR: 'true', GIT_EDITOR: 'true' };
  expect(ann.run('git', ['rebase', '-i', '--autosquash', 'origin/main'], { env })).toExit(0);
  expect(changeOf(pushForReview(ann))).toBe(change);
  expect(await patchSetOf(change)).toMatchObject({ number: 2 });
});

test('a squash that adds a paragraph keeps its change, after an amend', async () => {
  startAtMain();
  commit(ann, ['-m', 'fix: shut the door']);
  const change = changeOf(pushForReview(ann));
  commit(ann, ['--squash', 'HEAD', '-m', 'Shut the other door too.']);
  const env = { GIT_SEQUENCE_EDITOR: 'true', GIT_EDITOR: 'true' };
  expect(ann.run('git', ['rebase', '-i', '--autosquash', 'origin/main'], { env })).toExit(0);
  expect(pushForReview(ann)).toExit(1, { stderr: /above the footer/ });
  expect(ann.cli(['check', '--fix', 'origin/main..HEAD'])).toExit(1);

  expect(ann.tryCommit(['--amend', '--no-edit'])).toExit(0);
  expect(changeOf(pushForReview(ann))).toBe(change);
  expect(await patchSetOf(change)).toMatchObject({ number: 2 });
});

test("a change on top of a colleague's leaves the colleague's change as it is", async () => {
  await request('PUT', 'accounts/bo', {
    name: 'Bo',
    email: 'bo@example.com',
    http_password: 'bo-secret',
  });
  gerrit.top.git('clone', '-q', `${gerrit.url().replace('//', '//bo:bo-secret@')}a/day`, 'bo');
  const bo = gerrit.top.at('bo');
  const asBo = { GIT_AUTHOR_EMAIL: 'bo@example.com', GIT_COMMITTER_EMAIL: 'bo@example.com' };
  commit(bo, ['-m', `Not conventional\n\nChange-Id: I${'b0'.repeat(20)}`], asBo);
  const bosChange = changeOf(pushForReview(bo));

  ann.git('fetch', '-q', 'origin', (await patchSetOf(bosChange)).ref);
  ann.git('switch', '-q', '--detach', 'FETCH_HEAD');
  commit(ann, ['-m', 'fix: build on it']);
  const pushed = ann.run('git', ['push', 'origin', 'HEAD:refs/for/main%topic=cache']);
  expect(pushed).toExit(0, { stderr: /warning: 1 commit would have been refused/ });
  expect(await request('GET', `changes/${idOf('HEAD')}/topic`)).toBe('cache');
  expect(await patchSetOf(bosChange)).toMatchObject({ number: 1 });
});

test('an amend with a paragraph below the id updates its change', async () => {
  startAtMain();
  commit(ann, ['-m', 'fix: oil the hinge']);
  const change = changeOf(pushForReview(ann));
  const editor = ann.write('../editor', '#!/bin/sh\nprintf "\\nMore words.\\n" >>"$1"\n', 0o755);
  commit(ann, ['--amend'], { GIT_EDITOR: editor });
  expect(ann.stored()).toContain('More words.');
  expect(changeOf(pushForReview(ann))).toBe(change);
  expect(await patchSetOf(change)).toMatchObject({ number: 2 });
});

test('a cherry-pick with a conflict updates its change', async () => {
  const commitFile = (content: string, title: string) => {
    startAtMain();
    ann.git('add', ann.write('disputed', content));
    expect(ann.tryCommit(['-m', title])).toExit(0);
    return { id: ann.git('rev-parse', 'HEAD'), change: changeOf(pushForReview(ann)) };
  };
  const picked = commitFile('one\n', 'fix: say one');
  commitFile('two\n', 'fix: say two');
  expect(ann.run('git', ['cherry-pick', picked.id])).toExit(1);
  ann.git('add', ann.write('disputed', 'both\n'));
  expect(ann.tryCommit(['--no-edit'])).toExit(0);
  expect(ann.stored()).toContain('# Conflicts:');
  expect(pushForReview(ann)).toExit(0);
  expect(await patchSetOf(picked.change)).toMatchObject({
    number: 2,
    commit: ann.git('rev-parse', 'HEAD'),
  });
});
