import type { CommitMessage } from '../message/index.js';
import { brand } from '../support/class-marks.js';
import { GitFooterError } from '../support/errors.js';
import type { Finding } from './findings.js';
import { isError, reasonOf } from './findings.js';
import { servicesOf } from './services.js';

/** A reason for a refusal, with facts for the report and for `git-footer check --json`. */
export interface Reason {
  /** What is wrong, in words for the commit's author. */
  readonly text: string;
  /** A name for this kind of fault, such as `long-line`. */
  readonly code?: string | undefined;
  /** The line that holds the fault, counted from 1 as in `message.lines`. */
  readonly line?: number | undefined;
}

const NO_REASON = 'The hook refused, but no reason was given.';

/** Whether a value is meant as a {@link Reason}. An `Error`, say, stands for its own text. */
function isReason(value: unknown): value is Reason {
  if (typeof value !== 'object' || value === null) return false;
  return 'text' in value || String(value) === '[object Object]';
}

function toFinding(reason: unknown): Finding {
  if (!isReason(reason)) return { level: 'error', text: String(reason ?? '') };
  const { text, code, line } = reason;
  if (typeof text !== 'string') {
    throw new TypeError('a reason is a string, or an object with a string as its text');
  }
  if (code !== undefined && typeof code !== 'string') {
    throw new TypeError('the code of a reason must be a string');
  }
  if (line !== undefined && !(Number.isInteger(line) && line >= 1)) {
    throw new TypeError('the line of a reason must be a whole number, counted from 1');
  }
  const facts: { code?: string; line?: number } = {};
  if (code !== undefined) facts.code = code;
  if (line !== undefined) facts.line = line;
  return { ...facts, level: 'error', text };
}

/** The error that {@link reject} throws. */
export class Rejection extends GitFooterError<'rejected'> {
  /** The name of the error's class. */
  override readonly name: string = 'Rejection';
  /** Each fault, in words for the commit's author. */
  readonly reasons: readonly string[];
  /**
   * @internal The reasons as data, and any warnings. A refusal by an older copy of this package has
   * none.
   */
  declare findings?: readonly Finding[];
  /** @internal The edits of the rules that passed, where one rule stands for several. */
  declare edited?: CommitMessage | undefined;

  static {
    brand(Rejection, 'Rejection');
  }

  /**
   * Makes a refusal from its reasons.
   *
   * @throws A `TypeError` if a reason's `text`, `code` or `line` has the wrong type.
   */
  constructor(reasons: readonly (string | Reason)[]) {
    const findings = reasons.map(toFinding).filter(({ text }) => text.trim() !== '');
    if (findings.length === 0) findings.push(toFinding(NO_REASON));
    const texts = findings.map(({ text }) => text);
    super('rejected', texts.join('\n'));
    this.reasons = Object.freeze(texts);
    this.findings = findings;
  }
}

/**
 * Refuses the commit, for one reason or several. The author sees the reasons without a stack trace.
 *
 * @param reason - A text, a {@link Reason} with a code and a line, or a list of those.
 * @throws A {@link Rejection}, with the code `rejected`. The engine catches it.
 * @example
 * ```ts
 * import { type Rule, reject } from 'git-footer/rules';
 *
 * const rule: Rule = (message) => {
 *   if (message.title?.startsWith('WIP')) reject('Finish the work first.');
 *   const todo = message.lines.find(({ text }) => text.includes('TODO'));
 *   if (todo) reject({ text: 'Finish this.', code: 'todo', line: todo.line });
 * };
 * export default rule;
 * ```
 */
export function reject(reason: string | Reason | readonly (string | Reason)[]): never {
  throw new Rejection([reason].flat());
}

/** @internal Makes a rule's findings known. Throws if one is an error, and otherwise warns. */
export function raise(
  findings: readonly Finding[],
  context: unknown,
  edited?: CommitMessage,
): void {
  const errors = findings.filter(isError);
  if (errors.length > 0) {
    const rejection = new Rejection(errors.map(reasonOf));
    rejection.findings = findings;
    rejection.edited = edited;
    throw rejection;
  }
  for (const warning of findings) servicesOf(context)?.warnings.push(warning);
}
