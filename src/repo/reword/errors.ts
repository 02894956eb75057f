import { brand } from '../../support/class-marks.js';
import { GitFooterError } from '../../support/errors.js';

/**
 * Why {@link reword} refused. The option `force` overrides only `published` and `signed`.
 *
 * - `bad-range`: the range does not end at one branch or at HEAD.
 * - `being-rebased`: the branch is being rebased.
 * - `in-progress`: a merge, cherry-pick, revert, `git am` or bisect is under way on the branch.
 * - `shallow`: the range needs history that a shallow clone lacks.
 * - `replaced`: a replace ref or a graft changes the range.
 * - `published`: a remote-tracking ref has a commit that would be rewritten.
 * - `signed`: a commit would lose its signature.
 * - `cannot-sign`: `commit.gpgSign` is on, and signing failed.
 * - `not-whole`: the new history would not have as many commits as the old history.
 * - `ref-moved`: another process moved the branch in the meantime.
 */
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

/** The error that {@link reword} throws when it refuses. The repository is then unchanged. */
export class RewordError extends GitFooterError<RewordErrorCode> {
  /** The name of the error's class. */
  override readonly name: string = 'RewordError';

  static {
    brand(RewordError, 'RewordError');
  }
}

/**
 * @internal A refusal that `force` overrides. The command builds its own advice from `problem` and
 *   `hasBase`, so that the advice names the command's options.
 */
export class ForcibleError extends RewordError {
  /** What stands in the way. */
  readonly problem: string;
  /**
   * Whether the range has a base. A range without a base reaches down to the root commit, which its
   * author seldom meant.
   */
  readonly hasBase: boolean;

  constructor(code: RewordErrorCode, problem: string, hasBase: boolean) {
    const advice = hasBase
      ? ''
      : 'The range has no base, so it reaches the root: name one, as in main..topic. ';
    super(code, `${problem}. ${advice}To go on all the same, force it`);
    this.problem = problem;
    this.hasBase = hasBase;
  }
}
