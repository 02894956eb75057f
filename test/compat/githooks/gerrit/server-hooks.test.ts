import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { vote } from '../../../../compat/githooks/gerrit/vote.js';
import { test_hook } from '../../../../compat/githooks/index.js';
import { GitConfig } from '../../../../src/repo/index.js';
import { plainEnvironment } from '../../../support/environment.js';
import { COMMAND, repository, type Sandbox, withPackages } from '../../../support/sandbox.js';
import type { Finished } from '../../../support/to-exit.js';

/** main has one commit. A change of two more is under review, and its first has a fault. */
function underReview() {
  const repo = repository().config({ 'githooks.plugin': 'CheckLog' });
  const [base, bad, good] = ['Base\n', 'Bad.\n', 'Good\n'].map((message) => repo.commit(message));
  repo.git('update-ref', 'refs/changes/01/1/1', good);
  repo.git('reset', '-q', base);
  return { repo, base, bad, good };
}

test('each hook that refuses checks its own commits, and needs no credentials', () => {
  const { repo, base, bad, good } = underReview();
  const hook = (...args: string[]) => repo.cli(['hook', ...args, '--new-option', '']);
  const update = (name, from, to) =>
    hook(name, '--refname', 'main', '--oldrev', from, '--newrev', to);
  expect(update('commit-received', base, bad)).toExit(1);
  expect(update('commit-received', bad, good)).toExit(0);
  expect(update('ref-update', base, good)).toExit(1);
  expect(hook('submit', '--branch', 'refs/heads/main', '--commit', bad)).toExit(1);
  expect(hook('submit', '--branch', 'refs/heads/main', '--commit', good)).toExit(0);
  expect(hook('submit', '--branch', 'refs/meta/config', '--commit', bad)).toExit(0);
  expect(hook('submit', '--branch', 'main')).toExit(1);
});

test('ref-update reads --refname and --newrev, and passes a good commit', () => {
  const { repo, base } = underReview();
  const good = repo.git('commit-tree', '-mGood', '-p', base, 'HEAD^{tree}');
  const args = ['hook', 'ref-update', '--refname', 'main', '--oldrev', base, '--newrev', good];
  expect(repo.cli(args)).toExit(0, { stderr: '' });
});

test('a rule runs on a Gerrit server', () => {
  const { repo, bad, good } = underReview();
  repo.write(
    'rules.mjs',
    'export default (message, { branch }) => { console.log(message.title, branch); };',
  );
  const args = [
    'commit-received',
    '--refname',
    'refs/heads/main',
    '--oldrev',
    bad,
    '--newrev',
    good,
  ];
  expect(repo.cli(['hook', '--rules=rules.mjs', ...args]).stdout).toBe('Good main\n');
});

test.each([
  ['angle brackets', 'Bo <bo@example.com>'],
  ['quotes', '"Bo Li <bo@example.com>"'],
  ['parentheses', 'Bo (bo@example.com)'],
  ["somebody else's address in the name", 'Ann (ann@example.com) <bo@example.com>'],
])('the user is read from a person with %s', async (_, person) => {
  const { faults } = await test_hook(
    'submit',
    (git) => git.fault(String(git.authenticated_user())),
    {
      args: [{ '--submitter': person }],
    },
  );
  expect(faults).toEqual(['bo@example.com']);
});

/** Lets a hook vote at a server on this machine, and gives the requests that the server got. */
async function review(
  repo: Sandbox,
  args: string[],
  status = 200,
  answer?: string,
  hook = 'patchset-created',
) {
  const requests: unknown[] = [];
  const server = createServer(async (request, response) => {
    const body = JSON.parse(await text(request));
    requests.push([request.method, request.url, request.headers.authorization, body]);
    if (body.message?.length > 2000) {
      response.writeHead(400).end('Comment size exceeds limit');
    } else {
      response
        .writeHead(status, { location: '/login' })
        .end(answer ?? `)]}'\n${JSON.stringify({ labels: body.labels })}`);
    }
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/r/`;
  repo.config({
    'githooks.gerrit.url': url,
    'githooks.gerrit.username': 'bot',
    'githooks.gerrit.password': 's3cret',
  });
  const call = [
    COMMAND,
    'hook',
    ...hook.split(' '),
    '--project',
    'a/b',
    '--branch',
    'main',
    '--change',
    'I1',
    '--patchset',
    '2',
    ...args,
  ];
  return new Promise<Finished & { requests: unknown[] }>((resolve) => {
    execFile(
      process.execPath,
      call,
      { cwd: repo.dir, env: plainEnvironment() },
      (error, stdout, stderr) => {
        const status = Number(error?.code ?? 0);
        resolve({ command: call.join(' '), status, signal: null, stdout, stderr, requests });
      },
    );
  });
}

test('patchset-created votes for, against, or on a draft not at all', async () => {
  const { repo, bad, good } = underReview();
  repo.config({
    'githooks.gerrit.votes-to-approve': 'Verified+1,Style+2',
    'githooks.gerrit.comment-ok': 'Fine.',
  });
  const request = (body) => [
    'POST',
    '/r/a/changes/a%2Fb~main~I1/revisions/2/review',
    'Basic Ym90OnMzY3JldA==',
    { tag: 'autogenerated:git-footer', ...body },
  ];
  const against = await review(repo, ['--commit', bad]);
  expect(against).toExit(0, { stderr: '' });
  expect(against.requests).toEqual([
    request({ labels: { 'Code-Review': -1 }, message: expect.stringContaining('period') }),
  ]);
  expect((await review(repo, ['--commit', bad, '--is-draft', 'true'])).requests).toEqual([]);
  const inFavour = await review(repo.config({ 'githooks.gerrit.auto-submit': 'true' }), [
    '--commit',
    good,
  ]);
  expect(inFavour).toExit(0, { stderr: /auto-submit is not supported/ });
  expect(inFavour.requests).toEqual([
    request({ labels: { Verified: 1, Style: 2 }, message: 'Fine.' }),
  ]);
});

test('a warning is posted with a vote for the change', async () => {
  const { repo, good } = underReview();
  const rules =
    "import * as r from 'git-footer/rules'; export default r.asWarning(r.requireFooter('Bug'));";
  withPackages(repo).write('r.mjs', rules);
  const { requests } = await review(
    repo,
    ['--commit', good],
    200,
    undefined,
    '--rules=r.mjs patchset-created',
  );
  expect(requests[0][3]).toMatchObject({
    labels: { 'Code-Review': 1 },
    message: expect.stringContaining('warning'),
  });
});

test.each([
  ['a refusal that echoes the password', 401, 'Wrong: s3cret'],
  ['a redirect', 302, ''],
  ['a login page', 200, '<html>'],
])('%s is an error with the status, and without the password', async (_, status, answer) => {
  const { repo, good } = underReview();
  const hook = await review(repo, ['--commit', good], status, answer);
  expect(hook).toExit(128, { stderr: expect.stringContaining(`status ${status}`) });
  expect(hook.stderr).not.toContain('s3cret');
});

test('a server that never answers is an error once the time limit is over', async () => {
  const server = createServer(() => {}).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const soon = AbortSignal.timeout(50);
  const timeout = vi.spyOn(AbortSignal, 'timeout').mockReturnValue(soon);
  onTestFinished(() => {
    timeout.mockRestore();
    server.close().closeAllConnections();
  });
  const config = new GitConfig([
    ['githooks.gerrit.url', `http://127.0.0.1:${(server.address() as { port: number }).port}`],
    ['githooks.gerrit.username', 'bot'],
    ['githooks.gerrit.password', 's3cret'],
  ]);
  await expect(
    vote(undefined, { '--change': 'a~main~I1', '--patchset': '2' }, config, false),
  ).rejects.toThrow('no answer came within 20 seconds');
  expect(timeout).toHaveBeenCalledWith(20_000);
});

/** Turns on a plugin of the user's own, in place of CheckLog. */
function withPlugin(repo: Sandbox, code: string) {
  withPackages(repo).write('plugins/Mine.mjs', `import * as h from 'git-footer/githooks'; ${code}`);
  return repo.config({ 'githooks.plugin': '!CheckLog Mine', 'githooks.plugins': 'plugins' });
}

test.each([
  ['COMMIT_RECEIVED', 'commit-received'],
  ['REF_UPDATE', 'ref-update'],
  ['SUBMIT', 'submit'],
])("%s gets Gerrit's arguments, and its fault refuses", (directive, hook) => {
  const repo = withPlugin(
    repository(),
    `h.${directive}((git, given) => git.fault('Not in ' + given['--project']));`,
  );
  expect(repo.cli(['hook', hook, '--project', 'a/b'])).toExit(1, {
    stderr: expect.stringContaining('Not in a/b'),
  });
});

test.each([
  ['PATCHSET_CREATED', 'patchset-created'],
  ['DRAFT_PUBLISHED', 'draft-published'],
])('the faults of %s and of GITHOOKS_CHECK_PATCHSET become the vote', async (directive, hook) => {
  const { repo, good } = underReview();
  withPlugin(
    repo,
    `h.${directive}((git, given) => git.fault('Set ' + given['--patchset']));
    h.GITHOOKS_CHECK_PATCHSET((git, branch, commit) => git.fault(commit.subject + ' on ' + branch), {
      destroy: () => console.error('Cleaned up.'),
    });`,
  );
  const result = await review(repo, ['--commit', good], 200, undefined, hook);
  expect(result).toExit(0, { stderr: 'Cleaned up.\n' });
  expect(result.requests.map((request) => request[3])).toMatchObject([
    {
      labels: { 'Code-Review': -1 },
      message: expect.stringMatching(/Set 2.*Good on refs\/heads\/main/s),
    },
  ]);
});

test('a label that the server dropped is an error', async () => {
  const { repo, good } = underReview();
  expect(await review(repo, ['--commit', good], 200, `)]}'\n{"labels":{}}`)).toExit(128, {
    stderr: expect.stringContaining('dropped the vote on Code-Review'),
  });
});

test.each([
  [16_384, false],
  [16_385, true],
])("a comment of %i bytes keeps its vote, also under a site's lower limit", async (size, isCut) => {
  const { repo, good } = underReview();
  const result = await review(repo.config({ 'githooks.gerrit.comment-ok': 'x'.repeat(size) }), [
    '--commit',
    good,
  ]);
  const [long, short] = result.requests.map((request) => request[3]);
  expect(long.message).toHaveLength(16_384);
  expect(long.message.includes('cut to fit')).toBe(isCut);
  expect(short.labels).toEqual({ 'Code-Review': 1 });
  expect(result).toExit(0);
});

test("a plugin's crash is logged, and not posted", async () => {
  const { repo, good } = underReview();
  withPlugin(
    repo,
    "import fs from 'node:fs'; h.PATCHSET_CREATED(() => fs.readFileSync('/absent/secret'));",
  );
  const result = await review(repo, ['--commit', good]);
  expect(result.requests[0][3]).toMatchObject({
    labels: { 'Code-Review': -1 },
    message: expect.not.stringContaining('/absent'),
  });
  expect(result).toExit(1, { stderr: expect.stringContaining('/absent/secret') });
});
