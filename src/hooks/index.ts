/**
 * Write a git hook as a function of a message. {@link runHook} deals with git, the file and the exit
 * code. It needs Node.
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
export type { HookOutcome } from './call-functions.js';
export type {
  CommitContext,
  HookContexts,
  HookFunction,
  HookName,
  HookResult,
  MessageContext,
  MessageHookName,
  MessageSource,
  PrepareContext,
  PushContext,
  PushHookName,
  Rule,
  RuleContext,
} from './protocol.js';
export { Rejection, reject } from './rejection.js';
export { type RunHookOptions, runHook } from './run-hook.js';
export { type TestContext, testHook } from './test-hook.js';
