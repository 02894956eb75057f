// What a hook did to a commit, and whether two hooks agree.

import { type LineChange, lineChanges } from '../terminal/changed-lines.js';
import type { Recording } from './recorder.js';

export interface Verdict extends Recording {
  readonly verdict: 'accepted' | 'edited' | 'refused';
  /** The message that git stored. A refusal has none. */
  readonly message?: string;
}

const CHANGE_ID = /\bI[0-9a-f]{40}\b/g;

/** Returns a message's lines, with one placeholder for each Change-Id that a hook has made up. */
function comparableLines(message: string, original: string): string[] {
  const masked = message.replace(CHANGE_ID, (id) => (original.includes(id) ? id : '<a new id>'));
  // Each line keeps its trailing blanks, and a missing final newline makes a line too.
  const lines = masked.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : [...lines, '<no final newline>'];
}

/**
 * Returns `undefined` if two hooks agree. Otherwise returns the lines in which their messages
 * differ, which are none if one hook refused.
 */
export function disagreement(
  old: Verdict,
  fresh: Verdict,
  original: string,
): LineChange[] | undefined {
  if (old.message === undefined || fresh.message === undefined) {
    return old.message === fresh.message ? undefined : [];
  }
  const changes = lineChanges(
    comparableLines(old.message, original),
    comparableLines(fresh.message, original),
  );
  return changes.length === 0 ? undefined : changes;
}
