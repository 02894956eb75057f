import { CommitMessage } from '../message/index.js';
import type { Finding } from './findings.js';
import { isError, reasonOf, toWarning } from './findings.js';
import { readinessOf, standingFor } from './ready-mark.js';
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

/** One function of the list, with what it has found. */
interface Turn<Context> {
  readonly run: MessageFunction<Context>;
  findings: readonly Finding[];
}

/** Rules that undo each other's edits never settle, so the rounds have a limit. */
const MOST_ROUNDS = 4;

async function callOne<Context>(
  run: MessageFunction<Context>,
  given: CommitMessage,
  context: Context,
): Promise<{ message: CommitMessage; findings: Finding[] }> {
  let result: CommitMessage | undefined;
  let raised: readonly Finding[] = [];
  try {
    result = checkResult(await run(given, context));
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    raised = error.findings ?? error.reasons.map((text) => ({ level: 'error', text }));
    result = error.edited;
  }
  const warnings = servicesOf(context)?.warnings.splice(0) ?? [];
  return { message: result ?? given, findings: [...warnings, ...raised] };
}

/** Returns a rule's findings after another call. A refusal stands, and nothing is said twice. */
function updatedFindings<Context>(turn: Turn<Context>, latest: Finding[]): readonly Finding[] {
  if (turn.findings.some(isError)) return turn.findings;
  // The field that such a rule has warned of may have moved by now.
  if (readinessOf(turn.run) === 'only-moves') return latest;
  const said = new Set(turn.findings.map(({ rule, code }) => `${rule} ${code}`));
  return [...turn.findings, ...latest.filter(({ rule, code }) => !said.has(`${rule} ${code}`))];
}

/** Calls these ready rules again, until a whole round leaves the message as it is. */
async function settle<Context>(
  turns: readonly Turn<Context>[],
  given: CommitMessage,
  context: Context,
): Promise<CommitMessage> {
  let message = given;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = message.text;
    for (const turn of turns) {
      const answer = await callOne(turn.run, message, context);
      message = answer.message;
      turn.findings = updatedFindings(turn, answer.findings);
    }
    if (message.text === before) break;
  }
  return message;
}

/**
 * Calls each function in turn, even after one has refused. With `edits`, each function gets the
 * message with the edits of the functions before it. A ready rule's edit may give an earlier ready
 * rule new work, so the ready rules are then called again.
 */
export async function callAll<Context>(
  functions: readonly MessageFunction<Context>[],
  given: CommitMessage,
  context: Context,
  edits = true,
): Promise<HookOutcome> {
  const turns: Turn<Context>[] = [];
  let repeatable: Turn<Context>[] = [];
  let isSettled = true;
  let message = given;
  for (const run of functions) {
    const isReady = readinessOf(run) !== undefined;
    if (!isReady && !isSettled) {
      message = await settle(repeatable, message, context);
      isSettled = true;
    }
    const answer = await callOne(run, message, context);
    const turn = { run, findings: answer.findings };
    turns.push(turn);
    if (!edits) continue;

    const hasEdited = answer.message.text !== message.text;
    message = answer.message;
    if (isReady) {
      if (hasEdited && repeatable.length > 0) isSettled = false;
      repeatable.push(turn);
    } else if (hasEdited) {
      // A user's edit is meant to come after the earlier rules, which must not undo or refuse it.
      repeatable = repeatable.filter((earlier) => readinessOf(earlier.run) === 'only-moves');
    }
  }
  if (!isSettled) message = await settle(repeatable, message, context);

  const findings = turns.flatMap((turn) => turn.findings);
  if (findings.length === 0) return { accepted: true, message, reasons: [] };
  const reasons = findings.filter(isError).map(reasonOf);
  return { accepted: reasons.length === 0, message, reasons, findings };
}

/** @internal Returns a function like `run`, whose refusals are only warnings. */
export function onlyWarning<Context>(run: MessageFunction<Context>): MessageFunction<Context> {
  return standingFor([run], async (given, context) => {
    const excused = servicesOf(context)?.excused ?? [];
    const excusedBefore = excused.length;
    const { message, findings = [] } = await callAll([run], given, context);
    // An error that would only have been a warning needs no excuse.
    excused.splice(excusedBefore);
    raise(findings.map(toWarning), context);
    return message;
  });
}
