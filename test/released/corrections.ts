// The results that may differ from the last release's. At the next release, empty the list.

/** One call that the two releases answer differently. A thrown error is `{ error }`. */
interface Difference {
  readonly args;
  /** The messages from which the arguments were made. */
  readonly sources;
  readonly before;
  readonly after;
  /** The exports of the last release, with which to judge both results. */
  readonly released;
  /** Returns the last release's result for other arguments. */
  releasedGives(...args): Promise<unknown>;
  /**
   * Whether today's result is that of a twin call, which has `to` in place of `from` in every text,
   * and which has no unlisted difference itself. `pick` chooses the part that is compared.
   */
  isLikeTwin(from: string, to: string, pick?: (outcome) => unknown): Promise<boolean>;
}

interface Correction {
  readonly kind: string;
  /** Why the released result was wrong. */
  readonly why: string;
  readonly calls: readonly string[] | 'any';
  /** Whether the released result has this very fault, and today's result does not. */
  matches(difference: Difference): boolean | Promise<boolean>;
}

export const CORRECTIONS: Correction[] = [];
