// Calls one rule, and turns its answer or its refusal into data.

import { CommitMessage } from '../message/index.js';
import type { Finding } from './findings.js';
import { Rejection } from './rejection.js';
import type { HookResult } from './rule.js';
import { servicesOf } from './services.js';

/** What a ready rule keeps between the engine's calls about one commit. */
export interface Memory {
  /** The answer of the test of `unless`, which is asked only once. */
  skips?: boolean;
  /** For a rule that stands for a list, the memory of each rule in the list. */
  inner?: Memory[];
}

/**
 * Returns a rule's third argument as its memory. A user's code may call the rule with another third
 * argument, as `reduce` does with an index. The rule then gets a new, empty memory.
 */
export function toMemory(argument: unknown): Memory {
  return typeof argument === 'object' && argument !== null ? argument : {};
}

/**
 * A function of a message and of a context of this kind. Only a ready rule gets a memory, and a
 * wrapper around a rule has to pass that memory on.
 */
export type MessageFunction<Context> = (
  message: CommitMessage,
  context: Context,
  memory?: Memory,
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

/** One function of a list, with what it has found. */
export interface Turn<Context> {
  readonly run: MessageFunction<Context>;
  readonly memory: Memory | undefined;
  findings: readonly Finding[];
  /** The message that the findings are about. */
  seen: CommitMessage;
}

export async function callOne<Context>(
  { run, memory }: Turn<Context>,
  given: CommitMessage,
  context: Context,
): Promise<{ message: CommitMessage; findings: Finding[] }> {
  let result: CommitMessage | undefined;
  let raised: readonly Finding[] = [];
  try {
    const answer = memory ? run(given, context, memory) : run(given, context);
    result = checkResult(await answer);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    raised = error.findings ?? error.reasons.map((text) => ({ level: 'error', text }));
    result = error.edited;
  }
  const warnings = servicesOf(context)?.warnings.splice(0) ?? [];
  return { message: result ?? given, findings: [...warnings, ...raised] };
}
