import type { CommitMessage } from '../message/index.js';
import { brand } from '../support/class-marks.js';
import { GitFooterError } from '../support/errors.js';
import type { Finding } from './findings.js';
import { isError, reasonOf } from './findings.js';
import { servicesOf } from './services.js';

/** What {@link reject} throws. */
export class Rejection extends GitFooterError<'rejected'> {
  /** The name of the error's class. */
  override readonly name: string = 'Rejection';
  /** Each fault, in words for the commit's author. */
  readonly reasons: readonly string[];
  /** @internal The same as data, with any warnings. `reject` gives none. */
  declare findings?: readonly Finding[];
  /** @internal The edits of the rules that passed, where one rule stands for several. */
  declare edited?: CommitMessage | undefined;

  static {
    brand(Rejection, 'Rejection');
  }

  /** Makes a refusal from its reasons. */
  constructor(reasons: readonly string[]) {
    const said = reasons.map((reason) => String(reason ?? '')).filter((reason) => reason.trim() !== '');
    if (said.length === 0) said.push('The hook refused, but no reason was given.');
    super('rejected', said.join('\n'));
    this.reasons = Object.freeze(said);
  }
}

/**
 * Refuses the commit, for one reason or several. {@link runHook} prints them without a stack trace.
 *
 * @example
 * ```ts
 * import { reject, runHook } from 'git-footer/hooks';
 *
 * await runHook('commit-msg', (message) => {
 *   if (message.title?.startsWith('WIP')) reject('Finish the work first.');
 * });
 * ```
 */
export function reject(reason: string | readonly string[]): never {
  throw new Rejection([reason].flat());
}

/** @internal Makes a rule's findings known: it refuses if there is an error among them, and otherwise warns. */
export function raise(findings: readonly Finding[], context: unknown, edited?: CommitMessage): void {
  if (findings.some(isError))
    throw Object.assign(new Rejection(findings.filter(isError).map(reasonOf)), { findings, edited });
  for (const warning of findings) servicesOf(context)?.warnings.push(warning);
}
