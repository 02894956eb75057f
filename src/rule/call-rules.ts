import { CommitMessage } from '../message/index.js';
import type { Finding } from './findings.js';
import { isError, reasonOf, toWarning } from './findings.js';
import { Rejection, raise } from './rejection.js';
import type { HookResult } from './rule.js';
import { servicesOf } from './services.js';

/** What came of calling a hook's function on one message. */
export interface HookOutcome {
  /** Whether the function let the message pass. */
  readonly accepted: boolean;
  /** The message with the edits of every function that did not refuse. */
  readonly message: CommitMessage;
  /** Why the message was refused. */
  readonly reasons: readonly string[];
  /** The reasons as data, and any warnings. The property is missing if there are none. */
  readonly findings?: readonly Finding[];
}

/** A function of a message and of a context of this kind. */
export type MessageFunction<Context> = (
  message: CommitMessage,
  context: Context,
) => HookResult | Promise<HookResult>;

export function checkResult(result: unknown): CommitMessage | undefined {
  if (result instanceof CommitMessage || result === undefined || result === null) {
    return result ?? undefined;
  }
  const aboutTests =
    typeof result === 'boolean'
      ? '. A test such as isBot is no rule, so call it through unless()'
      : '';
  throw new TypeError(
    `a hook's function returns a CommitMessage or nothing, not a ${typeof result}; to refuse, call reject()${aboutTests}`,
  );
}

/**
 * Calls each function in turn, even after one has refused. With `edits`, each function gets the
 * message with the edits of the functions before it.
 */
export async function callAll<Context>(
  functions: readonly MessageFunction<Context>[],
  given: CommitMessage,
  context: Context,
  edits = true,
): Promise<HookOutcome> {
  const findings: Finding[] = [];
  let message = given;
  for (const run of functions) {
    let result: CommitMessage | undefined;
    let raised: readonly Finding[] = [];
    try {
      result = checkResult(await run(message, context));
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      raised = error.findings ?? error.reasons.map((text) => ({ level: 'error', text }));
      result = error.edited;
    }
    if (edits) message = result ?? message;
    for (const warning of servicesOf(context)?.warnings.splice(0) ?? []) findings.push(warning);
    for (const finding of raised) findings.push(finding);
  }
  if (findings.length === 0) return { accepted: true, message, reasons: [] };
  const reasons = findings.filter(isError).map(reasonOf);
  return { accepted: reasons.length === 0, message, reasons, findings };
}

/** @internal Returns a function like `run`, whose refusals are only warnings. */
export function onlyWarning<Context>(run: MessageFunction<Context>): MessageFunction<Context> {
  return async (given, context) => {
    const excused = servicesOf(context)?.excused ?? [];
    const excusedBefore = excused.length;
    const { message, findings = [] } = await callAll([run], given, context);
    // An error that would only have been a warning needs no excuse.
    excused.splice(excusedBefore);
    raise(findings.map(toWarning), context);
    return message;
  };
}
