// The results that may differ from the last release's. At the next release, empty the list.

/** One call that the two releases answer differently. A thrown error is `{ error }`. */
interface Difference {
  readonly name: string;
  readonly args;
  readonly before;
  readonly after;
  /** The exports of the last release, with which to judge both results. */
  readonly released;
}

interface Correction {
  readonly kind: string;
  /** Why the released result was wrong. */
  readonly why: string;
  readonly calls: readonly string[];
  /** Whether the released result has this very fault, and today's result does not. */
  matches(difference: Difference): boolean;
}

export const CORRECTIONS: Correction[] = [];
