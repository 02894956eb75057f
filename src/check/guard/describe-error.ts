import { inspect } from 'node:util';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { withoutOwnFrames } from './stack.js';
import { guardState } from './state.js';

/** Returns a further line of a report, which names the commit that rules were running on. */
export function subjectLine(subject: string | undefined): string {
  return subject === undefined ? '' : `\nIt was checking the commit ${subject}`;
}

/**
 * Returns an error as text for people. A `GitFooterError` names its cause. Any other error is a
 * bug, and its author needs the stack.
 */
export function describeError(error: unknown): string {
  if (typeof error !== 'object' || error === null) return inspect(error);
  const { culprits, subjects } = guardState();
  const culprit = culprits.get(error);
  const where = subjectLine(subjects?.get(error));
  const isOurs = error instanceof GitFooterError;
  const text = isOurs ? error.message : ((error as Error).stack ?? inspect(error));
  const namesCulprit = isOurs && error.code === 'rule-failed';
  if (culprit === undefined || namesCulprit) return text + where;
  return `${culprit} failed: ${withoutOwnFrames(text)}${where}`;
}

export function firstLineOf(error: unknown): string {
  const [line = ''] = (error as Error).message.split('\n');
  return printable(line);
}
