import type { CommitMessage } from '../../src/message/commit-message.js';
import type { Field } from '../../src/message/entry.js';
import { asciiKeyEnd, COLON } from '../../src/message/keys.js';
import { LF, lineEnd, lineStart, type Range, SPACE } from '../../src/message/lines.js';
import { storedText } from '../../src/message/views.js';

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

/**
 * The footers as Gerrit's server reads them: each `key:` line of the last paragraph, untrimmed.
 * A string is read as it is, and a hook's message as git will store it.
 *
 * @example
 * ```ts
 * import { gerritFooters } from 'git-footer/gerrit';
 *
 * gerritFooters('Fix it\n\nSome prose.\nBug: 7\n'); // => [{ key: 'Bug', value: '7' }]
 * ```
 */
export function gerritFooters(message: CommitMessage | string): Field[] {
  return readGerrit(storedText(message)).map(({ key, value }) => ({ key, value }));
}
