import { brand } from '../support/class-marks.js';
import { GitFooterError } from '../support/errors.js';

/** What {@link reject} throws. */
export class Rejection extends GitFooterError<'rejected'> {
  /** The name of the error's class. */
  override readonly name: string = 'Rejection';
  /** Each fault, in words for the commit's author. */
  readonly reasons: readonly string[];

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
