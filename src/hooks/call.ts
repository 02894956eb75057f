import { CommitMessage } from '../message/commit-message.js';
import type { HookContexts, HookFunction, HookName } from './protocol.js';
import { Rejection } from './rejection.js';

/** What came of calling a hook's function on one message. */
export interface HookOutcome {
  /** Whether the function let the message pass. */
  readonly accepted: boolean;
  /** The message with the function's edits; the original one if it refused. */
  readonly message: CommitMessage;
  /** Why it refused. */
  readonly reasons: readonly string[];
}

/** An author's function, with its refusal caught. */
export type Call = (message: CommitMessage, context: HookContexts[HookName]) => Promise<HookOutcome>;

export async function callHook<Name extends HookName>(
  run: HookFunction<Name>,
  message: CommitMessage,
  context: HookContexts[Name],
): Promise<HookOutcome> {
  try {
    const result: unknown = (await run(message, context)) ?? message;
    if (result instanceof CommitMessage) return { accepted: true, message: result, reasons: [] };
    throw new TypeError(
      `a hook's function returns a CommitMessage or nothing, not a ${typeof result}; to refuse, call reject()`,
    );
  } catch (error) {
    if (error instanceof Rejection) return { accepted: false, message, reasons: error.reasons };
    throw error;
  }
}
