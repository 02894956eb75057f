// Tells the lines that their author meant as footer fields from prose that has a colon in it.
import { keyEnd, WELL_KNOWN_KEYS } from '../../src/message/keys.js';
import { isIndent, type Line, trim } from '../../src/message/lines.js';
import { CAUSES, type Cause } from './causes.js';
import type { Paragraph, Subject } from './subject.js';

const KNOWN = new Set<string>([...WELL_KNOWN_KEYS, 'Breaking-change'].map((key) => key.toLowerCase()));
const SPACED_KEY = /^[\w-]{1,30}(?: [\w-]{1,30}){1,3}(?=:)/;
const ASIDES = /^(?:notes?|nb|todo|example|warning|p\.?s|conflicts)$/i;

function namesPerson(key: string): boolean {
  return /-by$/i.test(key);
}

function isKnown(key: string): boolean {
  return KNOWN.has(key.toLowerCase()) || namesPerson(key);
}

function keyOf(text: string): string | undefined {
  const end = keyEnd(text, 0);
  return end > 0 && /^[ \t]*:[ \t]+\S/.test(text.slice(end, end + 200)) ? text.slice(0, end) : undefined;
}

/**
 * For the lines of a paragraph that nobody reads: `true` if a line is a good field in a bad place,
 * its fault if it is a bad field, and `undefined` if it is prose.
 */
export function lookalikesIn(subject: Subject, paragraph: Paragraph): (line: Line) => Cause | true | undefined {
  const isLast = paragraph === subject.paragraphs.at(-1);
  const nearEnd = paragraph.index > 0 && paragraph.index >= subject.paragraphs.length - 2;
  const allFields =
    nearEnd && paragraph.lines.every(({ text }) => keyOf(text) !== undefined || isIndent(text.charCodeAt(0)));
  const isFooter =
    isLast &&
    paragraph.index > 0 &&
    paragraph.lines.every(({ text }) => keyOf(text) !== undefined || SPACED_KEY.test(text));
  const hasFooter = subject.fields.model.length > 0;

  return (line) => {
    const { text } = line;
    if (paragraph.index === 0 && line === paragraph.lines[0]) return namesPerson(keyOf(text) ?? '') || undefined;
    if (isIndent(text.charCodeAt(0)))
      return isLast && namesPerson(keyOf(trim(text)) ?? '') ? CAUSES.indented() : undefined;
    const key = keyOf(text);
    if (key !== undefined) return isKnown(key) || (allFields && !ASIDES.test(key)) || undefined;

    const spaced = SPACED_KEY.exec(text)?.[0];
    if (spaced !== undefined) {
      const mended = spaced.replaceAll(' ', '-');
      const hasValue = trim(text).length > spaced.length + 1 && !text.startsWith('://', spaced.length);
      const meant = (isKnown(mended) && /^[A-Z]|^\S+ \S+ by$/.test(spaced)) || isFooter || (isLast && hasFooter);
      return hasValue && meant ? CAUSES.spaceInKey(mended) : undefined;
    }
    return isLast && namesPerson(text.slice(0, keyEnd(text, 0))) && text.includes('<') ? CAUSES.noColon() : undefined;
  };
}
