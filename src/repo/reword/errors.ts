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
