import { brand } from '../../support/class-marks.js';
import { GitFooterError } from '../../support/errors.js';

/** Why a history was not reworded. `force` overrides `published` and `signed`, and no other. */
export type RewordErrorCode =
  | 'bad-range'
  | 'being-rebased'
  | 'in-progress'
  | 'shallow'
  | 'replaced'
  | 'published'
  | 'signed'
  | 'cannot-sign'
  | 'not-whole'
  | 'ref-moved';

/** {@link reword} refused, and changed nothing. */
export class RewordError extends GitFooterError<RewordErrorCode> {
  /** The name of the error's class. */
  override readonly name: string = 'RewordError';

  static {
    brand(RewordError, 'RewordError');
  }
}

/** @internal A refusal that `force` overrides. The command and the library each word the ways out from these parts. */
export class ForcibleError extends RewordError {
  /** What stands in the way. */
  readonly problem: string;
  /** Without a base, a range reaches down to the root, which its author seldom meant. */
  readonly hasBase: boolean;

  constructor(code: RewordErrorCode, problem: string, hasBase: boolean) {
    const narrow = hasBase ? '' : 'The range has no base, so it reaches the root: name one, as in main..topic. ';
    super(code, `${problem}. ${narrow}To go on all the same, force it`);
    this.problem = problem;
    this.hasBase = hasBase;
  }
}
