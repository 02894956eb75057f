// How Gerrit's server finds footers and ids. The model uses these rules so that no edit hides an
// id, and the Gerrit view is built on them.
import type { Field } from '../entry.js';
import { asciiKeyEnd, COLON } from './keys.js';
import { LF, lineEnd, lineStart, type Range, SPACE, trim } from './lines.js';

export interface PlacedField extends Field {
  readonly start: number;
}

/**
 * Returns the last paragraph as the server sees it. To the server, a line of blanks does not end a
 * paragraph.
 */
export function gerritParagraph(text: string): Range {
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === LF || text.charCodeAt(end - 1) === SPACE)) end--;
  let start = lineStart(text, end + 1);
  while (start > 0 && text.charCodeAt(start - 2) !== LF) start = lineStart(text, start);
  return { start, end };
}

export function readGerrit(text: string): PlacedField[] {
  const fields: PlacedField[] = [];
  const paragraph = gerritParagraph(text);
  for (let start = paragraph.start, end = start; start < paragraph.end; start = end) {
    end = lineEnd(text, start);
    const colon = asciiKeyEnd(text, start);
    if (start === 0 || text.charCodeAt(colon) !== COLON) continue;
    // A line that starts with a space continues the value.
    while (end < text.length && text.charCodeAt(end) === SPACE) end = lineEnd(text, end);
    let valueStart = colon + 1;
    while (text.charCodeAt(valueStart) === SPACE) valueStart++;
    const value = text.slice(valueStart, text.charCodeAt(end - 1) === LF ? end - 1 : end);
    fields.push({ key: text.slice(start, colon), value: value.replace(/\n +/g, ' '), start });
  }
  return fields;
}

/**
 * Says whether a `Link` with this address leads to the server itself. The server takes no id from
 * any other link.
 */
export type IsOwnServer = (url: string) => boolean;

/** Returns the id that a field gives, valid or not. Unlike a Change-Id, a link is not trimmed. */
export function idOf({ key, value }: Field, isOwn?: IsOwnServer): string | undefined {
  const name = key.toLowerCase();
  if (name === 'change-id') return trim(value);
  if (name !== 'link') return undefined;
  const link = /\/id\/(I[0-9a-f]{40})$/.exec(value);
  if (link === null) return undefined;
  const server = value.slice(0, link.index);
  return isOwn === undefined || isOwn(server) ? link[1] : undefined;
}

/** Returns the footers that give an id, with the id as their value. */
export function idFields(text: string, isOwn?: IsOwnServer): PlacedField[] {
  return readGerrit(text).flatMap((field) => {
    const id = idOf(field, isOwn);
    return id === undefined ? [] : [{ ...field, value: id }];
  });
}
