import type { CommitMessage } from '../message/index.js';
import { callOne, type Memory, type MessageFunction, type Turn, toMemory } from './call-one.js';
import type { Finding } from './findings.js';
import { isError, reasonOf, toWarning } from './findings.js';
import { readinessOf, standingFor } from './ready-mark.js';
import { raise } from './rejection.js';
import { servicesOf } from './services.js';
import { ReadyTurns } from './settle.js';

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

/** Returns the memory of the rule at this place of a list. */
function innerMemory(memory: Memory, index: number): Memory {
  memory.inner ??= [];
  memory.inner[index] ??= {};
  return memory.inner[index];
}

/**
 * Calls each function in turn, even after one has refused. With `edits`, each function gets the
 * message with the edits of the functions before it, and the ready rules settle. `memory` is that of
 * the rule which stands for this list, if there is such a rule.
 */
export async function callAll<Context>(
  functions: readonly MessageFunction<Context>[],
  given: CommitMessage,
  context: Context,
  edits = true,
  memory: Memory = {},
): Promise<HookOutcome> {
  const turns: Turn<Context>[] = [];
  const ready = new ReadyTurns(context);
  let message = given;
  for (const [index, run] of functions.entries()) {
    const isReady = readinessOf(run) !== undefined;
    if (!isReady && !ready.isSettled) message = await ready.settle(message);

    const ownMemory = isReady ? innerMemory(memory, index) : undefined;
    const turn: Turn<Context> = { run, memory: ownMemory, findings: [], seen: message };
    const answer = await callOne(turn, message, context);
    turn.findings = answer.findings;
    turn.seen = answer.message;
    turns.push(turn);
    if (!edits) continue;

    const hasEdited = answer.message.text !== message.text;
    message = answer.message;
    if (isReady) ready.add(turn, hasEdited);
    else if (hasEdited) ready.noteUsersEdit(message);
  }
  if (!ready.isSettled) message = await ready.settle(message);

  const findings = turns.flatMap((turn) => turn.findings);
  if (findings.length === 0) return { accepted: true, message, reasons: [] };
  const reasons = findings.filter(isError).map(reasonOf);
  return { accepted: reasons.length === 0, message, reasons, findings };
}

/** @internal Returns a function like `run`, whose refusals are only warnings. */
export function onlyWarning<Context>(run: MessageFunction<Context>): MessageFunction<Context> {
  return standingFor([run], async (given, context, memory) => {
    const excused = servicesOf(context)?.excused ?? [];
    const excusedBefore = excused.length;
    const { message, findings = [] } = await callAll([run], given, context, true, toMemory(memory));
    // An error that would only have been a warning needs no excuse.
    excused.splice(excusedBefore);
    raise(findings.map(toWarning), context);
    return message;
  });
}
