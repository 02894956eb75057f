/** One thing that a rule has found wrong with a message. */
export interface Finding {
  /** The ready rule that found it, or a plugin's setting. A rule of your own has no name. */
  readonly rule?: string;
  /** Which of the rule's checks failed, such as `first-letter`. */
  readonly code?: string;
  /**
   * The line that holds the fault, counted from 1 as in `message.lines`. A missing field has no
   * line.
   */
  readonly line?: number;
  /** True if `git-footer check --fix` would repair the fault. */
  readonly repairable?: boolean;
  /** An error refuses the commit. A warning refuses nothing. */
  readonly level: 'error' | 'warning';
  /** What is wrong, in words for the commit's author. */
  readonly text: string;
}

/** @internal */
export function isError({ level }: Finding): boolean {
  return level === 'error';
}

/** @internal */
export function toWarning(finding: Finding): Finding {
  return { ...finding, level: 'warning' };
}

/** @internal */
export function reasonOf({ text, rule }: Finding): string {
  return rule === undefined ? text : `${text} [${rule}]`;
}
