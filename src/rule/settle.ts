// A ready rule's edit may give an earlier ready rule new work, or repair a fault that an earlier
// ready rule has found. So the ready rules are called again, and their order does not matter.

import type { CommitMessage } from '../message/index.js';
import { callOne, type Turn } from './call-one.js';
import { type Finding, isError } from './findings.js';
import { readinessOf } from './ready-mark.js';

/** Rules that undo each other's edits never settle, so the rounds have a limit. */
const MOST_ROUNDS = 4;

function kindOf({ rule, code, level }: Finding): string {
  return `${rule} ${code} ${level}`;
}

/** Returns the findings that the others do not match. Each of the others matches one at most. */
function unmatched(
  findings: readonly Finding[],
  others: readonly Finding[],
  keyOf: (finding: Finding) => string,
): Finding[] {
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return findings.filter((finding) => {
    const left = counts.get(keyOf(finding)) ?? 0;
    counts.set(keyOf(finding), left - 1);
    return left <= 0;
  });
}

function wordsOf(finding: Finding): string {
  return `${kindOf(finding)} ${finding.text}`;
}

/**
 * Returns a rule's findings without those that an edit has repaired. `before` and `after` are what
 * the rule finds on both sides of the edit. A fault that takes the place of a repaired one is added.
 */
function withoutRepaired(
  findings: readonly Finding[],
  before: readonly Finding[],
  after: readonly Finding[],
): readonly Finding[] {
  // An edit that only moves a fault to another line has repaired nothing.
  if (unmatched(before, after, kindOf).length === 0) return findings;
  const standing = unmatched(findings, unmatched(before, after, wordsOf), wordsOf);
  const known = [...before, ...unmatched(findings, before, wordsOf)];
  return [...standing, ...unmatched(after, known, wordsOf)];
}

/** Adds what a rule has found in another call. A refusal stands, and nothing is said twice. */
function addFindings<Context>(turn: Turn<Context>, latest: Finding[], seen: CommitMessage): void {
  if (turn.findings.some(isError)) return;
  // The field that such a rule has warned of may have moved by now.
  const standing = readinessOf(turn.run) === 'only-moves' ? [] : turn.findings;
  const said = new Set(standing.map(({ rule, code }) => `${rule} ${code}`));
  const unsaid = latest.filter(({ rule, code }) => !said.has(`${rule} ${code}`));
  turn.findings = [...standing, ...unsaid];
  if (unsaid.length > 0) turn.seen = seen;
}

/** The ready rules of a list that have had their first turn. */
export class ReadyTurns<Context> {
  /** False once a ready rule has edited the message behind another ready rule. */
  isSettled = true;
  readonly #context: Context;
  readonly #all: Turn<Context>[] = [];
  /** The rules that may still edit or refuse the message. */
  #active: Turn<Context>[] = [];

  constructor(context: Context) {
    this.#context = context;
  }

  add(turn: Turn<Context>, hasEdited: boolean): void {
    if (hasEdited && this.#all.length > 0) this.isSettled = false;
    this.#all.push(turn);
    this.#active.push(turn);
  }

  /**
   * A user's edit is meant to come after the earlier rules, which must not undo or refuse it. Such an
   * edit withdraws no refusal either.
   */
  noteUsersEdit(message: CommitMessage): void {
    this.#active = this.#active.filter(({ run }) => readinessOf(run) === 'only-moves');
    for (const turn of this.#all) turn.seen = message;
  }

  /** Calls the rules again, until a whole round leaves the message as it is. */
  async settle(given: CommitMessage): Promise<CommitMessage> {
    let message = given;
    // A rule that is alone has seen its own edit.
    for (let round = 0; round < MOST_ROUNDS && this.#active.length > 1; round++) {
      const before = message.text;
      for (const turn of this.#active) {
        const answer = await callOne(turn, message, this.#context);
        message = answer.message;
        addFindings(turn, answer.findings, message);
      }
      if (message.text === before) break;
    }
    for (const turn of this.#all) await this.#withdrawRepaired(turn, message);
    this.isSettled = true;
    return message;
  }

  async #withdrawRepaired(turn: Turn<Context>, message: CommitMessage): Promise<void> {
    const { findings, seen } = turn;
    turn.seen = message;
    if (findings.length === 0 || seen.text === message.text) return;
    const before = await callOne(turn, seen, this.#context);
    const after = await callOne(turn, message, this.#context);
    turn.findings = withoutRepaired(findings, before.findings, after.findings);
  }
}
