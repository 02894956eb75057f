/**
 * Write a git hook as a function of a message. {@link runHook} deals with git, the file and the
 * exit code. It needs Node.
 *
 * ```ts
 * import { reject, runHook } from 'git-footer/hooks';
 *
 * await runHook('commit-msg', (message, { branch, isMerge }) => {
 *   if (!isMerge && !message.footer.has('Signed-off-by')) reject('Add a sign-off: git commit -s');
 *   const issue = branch?.match(/[A-Z]+-\d+/)?.[0];
 *   return issue ? message.ensureFooter('Issue', issue) : message;
 * });
 * ```
 *
 * @module git-footer/hooks
 */

export { type CheckOptions, checkCommits } from '../check/check-commits.js';
export type { CheckResult, Refusal } from '../check/judge.js';
export type { HookOutcome } from '../rule/call-rules.js';
export type { Finding } from '../rule/findings.js';
export { type Reason, Rejection, reject } from '../rule/rejection.js';
export type {
  CommitContext,
  HookName,
  HookResult,
  MessageHookName,
  PushHookName,
  Rule,
  RuleContext,
} from '../rule/rule.js';
export type {
  HookContexts,
  HookFunction,
  MessageContext,
  MessageSource,
  PrepareContext,
  PushContext,
} from './protocol.js';
export { type RunHookOptions, runHook } from './run-hook.js';
export { type TestContext, type TestedFunction, type TestFacts, testHook } from './test-hook.js';
