// How Gerrit's server finds footers and ids. The model needs it to keep an id in sight, and the
// Gerrit view is built on it.
import type { Field } from '../entry.js';
import { asciiKeyEnd, COLON } from './keys.js';
import { LF, lineEnd, lineStart, type Range, SPACE, trim } from './lines.js';

export interface PlacedField extends Field {
  readonly start: number;
}

/** The last paragraph to the server, for which only a truly empty line ends one. */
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
    while (end < text.length && text.charCodeAt(end) === SPACE) end = lineEnd(text, end);
    let valueStart = colon + 1;
    while (text.charCodeAt(valueStart) === SPACE) valueStart++;
    const value = text.slice(valueStart, text.charCodeAt(end - 1) === LF ? end - 1 : end);
    fields.push({ key: text.slice(start, colon), value: value.replace(/\n +/g, ' '), start });
  }
  return fields;
}

/** Whether a `Link` with this address leads to the server itself. It takes an id from no other. */
export type IsOwnServer = (url: string) => boolean;

/** The id that a field gives, valid or not. Unlike a Change-Id, a link is not trimmed. */
export function idOf({ key, value }: Field, isOwn?: IsOwnServer): string | undefined {
  const name = key.toLowerCase();
  if (name === 'change-id') return trim(value);
  const link = name === 'link' ? /\/id\/(I[0-9a-f]{40})$/.exec(value) : null;
  return link && (isOwn?.(value.slice(0, link.index)) ?? true) ? link[1] : undefined;
}

/** The footers that give an id, with the id as their value. */
export function idFields(text: string, isOwn?: IsOwnServer): PlacedField[] {
  return readGerrit(text).flatMap((field) => {
    const id = idOf(field, isOwn);
    return id === undefined ? [] : [{ ...field, value: id }];
  });
}
