import { expect, test } from 'vitest';
import { withPackages, withRemote } from '../../../support/sandbox.js';

const DEMANDS =
  "r.conventional(), r.signedOff(), r.requireFooter('Bug'), r.issueFromBranch({ required: true }), r.noFixups()";

/** Pushes one commit to `origin`, with these rules. */
function pushToFork(rules: string, { committer = 'forge@example.com', isUpstream = true } = {}) {
  const { local } = withRemote();
  withPackages(local).write(
    'r.mjs',
    `import * as r from 'git-footer/rules'; import { reject } from 'git-footer/hooks'; export default [${rules}];`,
  );
  local.git('commit', '-q', '--allow-empty', '-m', 'chore: start');
  local.git('push', '-q', 'origin', 'main', 'main:refs/heads/old');
  local.git('update-ref', 'refs/remotes/upstream/main', 'HEAD');
  local.tryCommit(['-m', 'fixup! By the forge\n\nSecret: 1'], { env: { GIT_COMMITTER_EMAIL: committer } });
  if (isUpstream) local.git('update-ref', 'refs/remotes/upstream/main', 'HEAD');
  local.cli(['install', '--rules=r.mjs', 'pre-push']);
  return local.run('git', ['push', '-q', 'origin', 'main']).status;
}

test("the rules that demand something pass upstream's commit", () => expect(pushToFork(DEMANDS)).toBe(0));
test("they refuse one's own commit that another remote has", () =>
  expect(pushToFork(DEMANDS, { committer: 'ANN@example.com' })).toBe(1));
test("they refuse somebody else's commit that no remote has", () =>
  expect(pushToFork(DEMANDS, { isUpstream: false })).toBe(1));
test.each(["r.withoutFooter('Secret')", "() => reject('No.')"])("%s still sees upstream's commit", (rule) =>
  expect(pushToFork(rule)).toBe(1),
);
