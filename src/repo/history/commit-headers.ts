// Reads the headers of a commit object. The headers are held as one text that ends in a newline.

import { lineEnd } from '../../message/internal.js';
import { type GitOptions, withRealHistory } from '../git/environment.js';
import { checkRevision } from '../git/refs.js';
import { asLines, runGit, runGitBytes } from '../git/run-git.js';

/** Returns the object of the commit that a ref or an id names, or `''` if there is none. */
function objectOf(name: string, options: GitOptions): string {
  const input = `${checkRevision(name)}^{commit}\n`;
  const answer = runGit(['cat-file', '--batch'], { ...options, input });
  // The first line describes the object. For a missing commit, nothing follows that line.
  return answer.slice(lineEnd(answer, 0), -1);
}

function headersIn(object: string): string {
  return object.slice(0, object.indexOf('\n\n') + 1);
}

/**
 * Returns the headers of the commit that a ref or an id names, or `''` if there is no such commit.
 */
export function headersOf(name: string, options: GitOptions = {}): string {
  return headersIn(objectOf(name, options));
}

/** Returns a commit's message, read as UTF-8, or `''` if there is no such commit. */
export function messageOf(name: string): string {
  const object = objectOf(name, {});
  return object.slice(headersIn(object).length + 1);
}

export function header(headers: string, name: string): string | undefined {
  const start = headers.indexOf(`\n${name} `);
  return start === -1
    ? undefined
    : headers.slice(start + name.length + 2, headers.indexOf('\n', start + 1));
}

/** The value of a `gpgsig` header, with the indented lines that continue it. */
const SIGNATURE = /\ngpgsig(?:-sha256)? ([^\n]*(?:\n [^\n]*)*)/;

export function signatureOf(headers: string): string | undefined {
  return SIGNATURE.exec(headers)?.[1]?.replaceAll('\n ', '\n');
}

/** Returns the id of the tree. The `tree` line is the first. */
export function treeOf(headers: string): string {
  return headers.slice('tree '.length, lineEnd(headers, 0) - 1);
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

/** Returns the headers of these commits, in order, from one git process. */
export function headersOfAll(ids: readonly string[], options: GitOptions): string[] {
  const args = ['cat-file', '--buffer', '--batch=%(objectsize)'];
  const call = { ...withRealHistory(options), input: asLines(ids) };
  const output = runGitBytes(args, call).toString('latin1');
  let at = 0;
  return ids.map(() => {
    const start = lineEnd(output, at);
    const object = output.slice(start, start + Number.parseInt(output.slice(at, start), 10));
    at = start + object.length + 1;
    return headersIn(object);
  });
}

/**
 * Returns the test for whether Jujutsu made a stored commit. A git process for each commit would be
 * slow, so the test reads the commit's whole batch, and remembers that batch.
 */
export function jujutsuReader(
  options: GitOptions,
): (id: string, batch: () => Iterable<string>) => boolean {
  let known = new Map<string, boolean>();
  return (id, batch) => {
    if (!known.has(id)) {
      const ids = [...batch()];
      const headers = headersOfAll(ids, options);
      known = new Map(ids.map((one, index) => [one, hasJujutsuHeader(headers[index] ?? '')]));
    }
    return known.get(id) ?? false;
  };
}
