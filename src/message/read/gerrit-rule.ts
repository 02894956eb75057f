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

/** The id that a field gives, valid or not. */
export function idOf({ key, value }: Field): string | undefined {
  const name = key.toLowerCase();
  if (name === 'change-id') return trim(value);
  return name === 'link' ? /\/id\/(I[0-9a-f]{40})$/.exec(trim(value))?.[1] : undefined;
}

/** The footers that give an id, with the id as their value. */
export function idFields(text: string): PlacedField[] {
  return readGerrit(text).flatMap((field) => {
    const id = idOf(field);
    return id === undefined ? [] : [{ ...field, value: id }];
  });
}
