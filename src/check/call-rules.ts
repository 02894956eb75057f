import { CommitMessage } from '../message/index.js';
import { Rejection } from './rejection.js';
import type { HookResult } from './rule.js';

/** What came of calling a hook's function on one message. */
export interface HookOutcome {
  /** Whether the function let the message pass. */
  readonly accepted: boolean;
  /** The message with the edits of every function that did not refuse. */
  readonly message: CommitMessage;
  /** Why it refused. */
  readonly reasons: readonly string[];
}

/** A function of a message and of a context of this kind. */
export type MessageFunction<Context> = (message: CommitMessage, context: Context) => HookResult | Promise<HookResult>;

export function checkResult(result: unknown): CommitMessage | undefined {
  if (result instanceof CommitMessage || result === undefined || result === null) return result ?? undefined;
  throw new TypeError(
    `a hook's function returns a CommitMessage or nothing, not a ${typeof result}; to refuse, call reject()`,
  );
}

/**
 * Calls each function in turn, even after one has refused. With `edits`, each gets the message as
 * the ones before it left it.
 */
export async function callAll<Context>(
  functions: readonly MessageFunction<Context>[],
  given: CommitMessage,
  context: Context,
  edits = true,
): Promise<HookOutcome> {
  const reasons: string[] = [];
  let message = given;
  for (const run of functions) {
    try {
      const result = checkResult(await run(message, context));
      if (edits) message = result ?? message;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      reasons.push(...error.reasons);
    }
  }
  return { accepted: reasons.length === 0, message, reasons };
}
