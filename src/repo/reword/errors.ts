import { brand } from '../../support/class-marks.js';
import { GitFooterError } from '../../support/errors.js';

/** Why a history was not reworded. `force` overrides `published` and `signed`. */
export type RewordErrorCode = 'bad-range' | 'being-rebased' | 'published' | 'signed' | 'cannot-sign' | 'ref-moved';

/** {@link reword} refused, and changed nothing. */
export class RewordError extends GitFooterError<RewordErrorCode> {
  /** The name of the error's class. */
  override readonly name: string = 'RewordError';

  static {
    brand(RewordError, 'RewordError');
  }
}

/** A refusal that `force` overrides. The command and the library each say in their own words how to force it. */
export class ForcibleError extends RewordError {
  /** What stands in the way, and what to do instead of forcing. */
  readonly problem: string;

  constructor(code: RewordErrorCode, problem: string) {
    super(code, `${problem}; or force it`);
    this.problem = problem;
  }
}
