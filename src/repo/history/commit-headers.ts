// Reads the headers of a commit object. The headers are held as one text that ends in a newline.

import { lineEnd } from '../../message/internal.js';
import type { GitOptions } from '../git/environment.js';
import { checkRevision } from '../git/refs.js';
import { runGit } from '../git/run-git.js';

/**
 * Returns the headers of the commit that a ref or an id names, or `''` if there is no such commit.
 */
export function headersOf(name: string, options: GitOptions = {}): string {
  const input = `${checkRevision(name)}^{commit}\n`;
  const answer = runGit(['cat-file', '--batch'], { ...options, input });
  // The first line describes the object. For a missing commit, nothing follows that line.
  const object = answer.slice(lineEnd(answer, 0));
  return object.slice(0, object.indexOf('\n\n') + 1);
}

export function header(headers: string, name: string): string | undefined {
  const start = headers.indexOf(`\n${name} `);
  return start === -1
    ? undefined
    : headers.slice(start + name.length + 2, headers.indexOf('\n', start + 1));
}

const PARENT = 'parent ';

/** Returns the ids of the parents. Their lines follow the `tree` line, which is the first. */
export function parentsOf(headers: string): string[] {
  const parents: string[] = [];
  for (let at = lineEnd(headers, 0); headers.startsWith(PARENT, at); at = lineEnd(headers, at)) {
    parents.push(headers.slice(at + PARENT.length, lineEnd(headers, at) - 1));
  }
  return parents;
}

export function withParents(headers: string, newIds: ReadonlyMap<string, string>): string {
  return headers.replace(/(?<=\nparent )\w+/g, (id) => newIds.get(id) ?? id);
}

/**
 * Whether Jujutsu made a commit. Jujutsu keeps the change's id in a header, which an amend carries
 * over.
 */
export function hasJujutsuHeader(headers: string): boolean {
  return header(headers, 'change-id') !== undefined;
}
