// Tells the lines that their author meant as footer fields from prose that has a colon in it.
import type { Field } from '../../src/message/index.js';
import { idOf, isIndent, keyEnd, type Line, lines, textStart, trim } from '../../src/message/internal.js';
import { CAUSES, type Cause } from './causes.js';
import { fitsKey, isKnownKey, isReference, namesPerson, pairOf } from './known-fields.js';
import { quotedLines } from './quotations.js';
import type { Paragraph, Readings } from './readings.js';

const SPACED_KEY = /^\w[\w-]{0,30}(?: [\w-]{1,30}){1,3}(?=:)/;
const ASIDES = /^(?:notes?|nb|todo|example|warning|p\.?s|conflicts|breaking-change)$/i;

function fieldOf(text: string): Field | undefined {
  const end = keyEnd(text, 0);
  const mark = /^[ \t]*:[ \t]+(?=\S)/.exec(text.slice(end, end + 200));
  return end > 0 && mark ? { key: text.slice(0, end), value: trim(text, end + mark[0].length) } : undefined;
}

/** `true` if a line is a good field in a bad place, its fault if it is a bad field, and `undefined` if it is prose. */
export type Lookalike = (line: Line) => Cause | true | undefined;

/** Judges the lines of a message that neither the model nor git reads. */
export function lookalikesIn(readings: Readings): (paragraph: Paragraph) => Lookalike {
  const { paragraphs, fields, text: whole, model } = readings;
  const quoted = quotedLines(lines(whole, textStart(whole)));
  const inFooter = new Set(fields.model.map(pairOf));
  const hasId = fields.model.some((field) => idOf(field) !== undefined);
  const isKnown = (field: Field | undefined): boolean =>
    field !== undefined &&
    (isKnownKey(field.key, model.options.trailers?.keys) || namesPerson(field.key)) &&
    fitsKey(field.key, field.value, model.options.trailers?.keys);

  return (paragraph) => {
    const isLast = paragraph === paragraphs.at(-1);
    const nearEnd = paragraph.index > 0 && paragraph.index >= paragraphs.length - 2;
    const hasKnown = paragraph.lines.some(({ text }) => isKnown(fieldOf(text)));
    const allFields =
      nearEnd &&
      paragraph.lines.every(({ text }) => fieldOf(text) || SPACED_KEY.test(text) || isIndent(text.charCodeAt(0)));
    const followsQuote = quoted.has(paragraphs[paragraph.index - 1]?.lines.at(-1)?.start ?? -1);

    const isMeant = (field: Field): boolean => {
      // A repeat is read in the footer, and the id of a squashed commit must stay out of it.
      if (inFooter.has(pairOf(field)) || (hasId && idOf(field) !== undefined)) return false;
      if (isKnown(field)) return true;
      const looksMade = /^[A-Z]/.test(field.key) && !ASIDES.test(field.key);
      return (
        allFields &&
        looksMade &&
        (hasKnown || field.key.includes('-') || (isKnownKey(field.key) && isLast) || isReference(field.value))
      );
    };

    return (line) => {
      const { text } = line;
      const field = fieldOf(trim(text));
      const isPerson = field !== undefined && namesPerson(field.key) && isKnown(field);
      if (paragraph.index === 0 && line === paragraph.lines[0])
        return (isPerson && field.key.includes('-')) || undefined;
      if (isIndent(text.charCodeAt(0))) return isLast && isPerson && !followsQuote ? CAUSES.indented() : undefined;
      if (quoted.has(line.start) && !(isLast && isPerson)) return undefined;
      if (field !== undefined) return isMeant(field) || undefined;

      const spaced = SPACED_KEY.exec(text)?.[0];
      if (spaced !== undefined) {
        const key = spaced.replaceAll(' ', '-');
        const value = trim(text, spaced.length + 1);
        const spoilsFooter = isLast && allFields && hasKnown && fields.model.length === 0 && value !== '';
        const isMisspelt = /^[A-Z]|^\S+ \S+ by$/.test(spaced) && isKnownKey(key) && isKnown({ key, value });
        return isMisspelt || spoilsFooter ? CAUSES.spaceInKey(key) : undefined;
      }
      return isLast && /-by$/i.test(text.slice(0, keyEnd(text, 0))) && text.includes('<')
        ? CAUSES.noColon()
        : undefined;
    };
  };
}
