/**
 * Typed git hooks: {@link runHook} speaks git's protocol, and your function sees a message. Node only.
 *
 * @module git-footer/hooks
 */
export type { HookOutcome } from './call.js';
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
