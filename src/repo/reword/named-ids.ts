// The commit ids that messages name, as in "This reverts commit …" and "Fixes: …".

import type { GitOptions } from '../git/environment.js';
import { asLines, gitLines } from '../git/run-git.js';
import type { CommitObject } from './objects.js';

const SHORTEST_ID = 7;
const HEX_WORD = /\b[0-9a-f]{7,64}\b/g;

/** For each word in these commits' messages that is the id of one of them, whole or abbreviated, the full id. */
export function findNamedIds(objects: ReadonlyMap<string, CommitObject>, options: GitOptions): Map<string, string> {
  const starts = new Set(Array.from(objects.keys(), (id) => id.slice(0, SHORTEST_ID)));
  const words = [...new Set([...objects.values()].flatMap(({ message }) => message.match(HEX_WORD) ?? []))].filter(
    (word) => starts.has(word.slice(0, SHORTEST_ID)),
  );
  if (words.length === 0) return new Map();
  // git decides, as an abbreviation may also fit a commit outside the range.
  const input = asLines(words.map((word) => `${word}^{commit}`));
  const ids = gitLines(['cat-file', '--batch-check=%(objectname)'], { ...options, input });
  const pairs = words.map((word, index) => [word, ids[index] ?? ''] as const);
  return new Map(pairs.filter(([word, id]) => objects.has(id) && id.startsWith(word)));
}

/** The full ids of the commits that a message names. */
export function idsNamedIn(message: string, named: ReadonlyMap<string, string>): string[] {
  return named.size === 0 ? [] : (message.match(HEX_WORD) ?? []).flatMap((word) => named.get(word) ?? []);
}

/** The message with each rewritten commit's new id, at the old one's length. */
export function withNewIds(
  message: string,
  named: ReadonlyMap<string, string>,
  newIds: ReadonlyMap<string, string>,
): string {
  return message.replace(HEX_WORD, (word) => newIds.get(named.get(word) ?? '')?.slice(0, word.length) ?? word);
}

/**
 * Orders commits so that each follows those that it `needs`: a message may name a commit on another line
 * of history. `ids` has parents first, which decides where an abbreviation happens to fit a descendant.
 */
export function inWritingOrder(ids: readonly string[], needs: (id: string) => readonly string[]): string[] {
  const waiting = new Set(ids);
  const ordered: string[] = [];
  const take = (id: string): void => {
    waiting.delete(id);
    ordered.push(id);
  };
  while (waiting.size > 0) {
    const before = waiting.size;
    for (const id of waiting) if (!needs(id).some((other) => waiting.has(other))) take(id);
    const [first] = waiting;
    if (first !== undefined && waiting.size === before) take(first);
  }
  return ordered;
}
