// The commit ids that messages name, as in "This reverts commit …" and "Fixes: …".

import type { GitOptions } from '../git/environment.js';
import { asLines, gitLines } from '../git/run-git.js';
import type { CommitObject } from './objects.js';

const SHORTEST_ID = 7;

/** A word that may be a commit id, such as `1a2b3c4`. */
const HEX_WORD = /\b[0-9a-f]{7,64}\b/g;

/**
 * Finds the words in these commits' messages that are the id of one of these commits, whole or
 * abbreviated. Returns a map from each such word to the full id.
 */
export function findNamedIds(
  objects: ReadonlyMap<string, CommitObject>,
  options: GitOptions,
): Map<string, string> {
  const starts = new Set(Array.from(objects.keys(), (id) => id.slice(0, SHORTEST_ID)));
  const hexWords = new Set(
    [...objects.values()].flatMap(({ message }) => message.match(HEX_WORD) ?? []),
  );
  const words = [...hexWords].filter((word) => starts.has(word.slice(0, SHORTEST_ID)));
  if (words.length === 0) return new Map();
  // git resolves each word, because an abbreviation may also fit a commit outside the range.
  const input = asLines(words.map((word) => `${word}^{commit}`));
  const ids = gitLines(['cat-file', '--batch-check=%(objectname)'], { ...options, input });
  const pairs = words.map((word, index) => [word, ids[index] ?? ''] as const);
  return new Map(pairs.filter(([word, id]) => objects.has(id) && id.startsWith(word)));
}

/** Returns the full ids of the commits that a message names. */
export function idsNamedIn(message: string, named: ReadonlyMap<string, string>): string[] {
  if (named.size === 0) return [];
  const words = message.match(HEX_WORD) ?? [];
  return words.flatMap((word) => named.get(word) ?? []);
}

/**
 * Returns the message with the new id of each rewritten commit. A new id is as long as the id that
 * it replaces.
 */
export function withNewIds(
  message: string,
  named: ReadonlyMap<string, string>,
  newIds: ReadonlyMap<string, string>,
): string {
  return message.replace(HEX_WORD, (word) => {
    const newId = newIds.get(named.get(word) ?? '');
    return newId === undefined ? word : newId.slice(0, word.length);
  });
}

/**
 * Orders commits so that each commit comes after the commits that it `needs`. Parents first is not
 * enough, because a message may name a commit on another line of history.
 */
export function inWritingOrder(
  ids: readonly string[],
  needs: (id: string) => readonly string[],
): string[] {
  const waiting = new Set(ids);
  const ordered: string[] = [];
  const take = (id: string): void => {
    waiting.delete(id);
    ordered.push(id);
  };
  while (waiting.size > 0) {
    const before = waiting.size;
    for (const id of waiting) {
      const isReady = needs(id).every((other) => !waiting.has(other));
      if (isReady) take(id);
    }
    // A word that happens to fit a descendant's id makes a cycle. `ids` has parents first, so
    // taking the first waiting commit breaks the cycle safely.
    const [first] = waiting;
    if (first !== undefined && waiting.size === before) take(first);
  }
  return ordered;
}
