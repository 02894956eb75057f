// Decides whether a line that nobody reads was meant as a footer field, or is only prose with a
// colon in it.
import type { Field } from '../../src/message/index.js';
import {
  idOf,
  isIndent,
  keyEnd,
  type Line,
  lines,
  textStart,
  trim,
} from '../../src/message/internal.js';
import {
  hasAddress,
  isKnownKey,
  looksLikeField,
  namesPerson,
  pairOf,
} from '../../src/stranded/known-fields.js';
import {
  type Company,
  hidesEscapedField,
  isFamiliar,
  isPossibleField,
  SPACED_KEY,
  typedField,
} from '../../src/stranded/meant-as-field.js';
import { type Quoting, quotedLines } from '../../src/stranded/quotations.js';
import { CAUSES, type Cause } from './causes.js';
import type { Paragraph, Readings } from './readings.js';

/**
 * How a misspelt key is written: `Reviewed by` or `signed off by`, but not `reviewed by` in a
 * sentence.
 */
const WRITTEN_AS_KEY = /^[A-Z]|^\S+ \S+ by$/;

/** A line that was meant as a field. Without a fault of form, the field is only in the wrong place. */
export interface MeantField {
  readonly faultOfForm?: Cause;
}

/** Judges one line. Returns `undefined` for prose. */
export type Lookalike = (line: Line) => MeantField | undefined;

const WELL_FORMED: MeantField = {};

/** The facts about the whole message that decide how a line is judged. */
interface MessageFacts {
  /** The offsets of the lines that stand in a quotation. */
  readonly quotedStarts: ReadonlyMap<number, Quoting>;
  readonly footerPairs: ReadonlySet<string>;
  readonly footerHasId: boolean;
  /**
   * Whether the key is well known, configured or names a person, and the value is of the kind that
   * it takes.
   */
  isKnown(field: Field | undefined): boolean;
}

/** The facts about a paragraph that decide how its lines are judged. */
interface ParagraphFacts extends Company {
  /** Whether the paragraph above ends in a quotation, which an indented line may continue. */
  readonly followsQuote: boolean;
}

function messageFacts({ fields, text, model }: Readings): MessageFacts {
  const configured = model.options.trailers?.keys;
  return {
    quotedStarts: quotedLines(lines(text, textStart(text))),
    footerPairs: new Set(fields.model.map(pairOf)),
    footerHasId: fields.model.some((field) => idOf(field) !== undefined),
    isKnown: (field) => field !== undefined && isFamiliar(field, configured),
  };
}

function paragraphFacts(
  paragraph: Paragraph,
  { paragraphs, fields }: Readings,
  message: MessageFacts,
): ParagraphFacts {
  const texts = paragraph.lines.map((line) => line.text);
  const ownFields = texts.flatMap((text) => typedField(text) ?? []);
  const isLast = paragraph === paragraphs.at(-1);
  const isNearEnd = paragraph.index > 0 && paragraph.index >= paragraphs.length - 2;
  const hasFieldForm = (text: string): boolean =>
    typedField(text) !== undefined || SPACED_KEY.test(text) || isIndent(text.charCodeAt(0));
  const looksLikeFooter = isNearEnd && texts.every(hasFieldForm);
  const hasKnownField = ownFields.some(message.isKnown);
  // Tools write keys with hyphens, such as `ghstack-source-id`.
  const hasToolsField = ownFields.some((field) => field.key.includes('-') && looksLikeField(field));
  const lineAbove = paragraphs[paragraph.index - 1]?.lines.at(-1);
  const couldBeFooter = isLast && looksLikeFooter && fields.model.length === 0;
  return {
    isLast,
    hasKnownField,
    looksLikeFooter,
    isSpoiltFooter: couldBeFooter && (hasKnownField || hasToolsField),
    followsQuote: lineAbove !== undefined && message.quotedStarts.has(lineAbove.start),
  };
}

/** Whether a well-formed field outside the footer was meant to be in it. */
function isMisplaced(field: Field, message: MessageFacts, paragraph: ParagraphFacts): boolean {
  // A line that repeats a field of the footer loses nothing.
  if (message.footerPairs.has(pairOf(field))) return false;
  // A second id belongs to a squashed commit, and must stay out of the footer.
  if (message.footerHasId && idOf(field) !== undefined) return false;
  return message.isKnown(field) || isPossibleField(field, paragraph);
}

/**
 * Returns what is wrong with a badly written field, such as `Reviewed by: Bo`. Returns `undefined`
 * for prose.
 */
function findFaultOfForm(
  text: string,
  message: MessageFacts,
  paragraph: ParagraphFacts,
): Cause | undefined {
  const spacedKey = SPACED_KEY.exec(text)?.[0];
  if (spacedKey === undefined) {
    const opensWithRole = /-by$/i.test(text.slice(0, keyEnd(text, 0)));
    const lacksOnlyColon = paragraph.isLast && opensWithRole && text.includes('<');
    return lacksOnlyColon ? CAUSES.noColon() : undefined;
  }
  const key = spacedKey.replaceAll(' ', '-');
  const value = trim(text, spacedKey.length + 1);
  const spoilsFooter = paragraph.isSpoiltFooter && value !== '';
  // `Approved By: Bo` is a field, and `Caused by: Timeout` is a piece of a stack trace.
  const namesRole = / By$/.test(spacedKey) || hasAddress(value);
  const isMisspelt =
    WRITTEN_AS_KEY.test(spacedKey) &&
    (isKnownKey(key) || namesRole) &&
    message.isKnown({ key, value });
  return isMisspelt || spoilsFooter ? CAUSES.spaceInKey(key) : undefined;
}

/**
 * Returns a function that makes the judge for a paragraph's lines. The judge is meant for lines
 * that neither the model nor git reads as fields.
 */
export function lookalikesIn(readings: Readings): (paragraph: Paragraph) => Lookalike {
  const message = messageFacts(readings);
  const titleLine = readings.paragraphs[0]?.lines[0];
  return (paragraph) => {
    const facts = paragraphFacts(paragraph, readings, message);
    return (line) => {
      const field = typedField(trim(line.text));
      const isPerson = field !== undefined && namesPerson(field.key) && message.isKnown(field);
      if (line === titleLine) return isPerson && field.key.includes('-') ? WELL_FORMED : undefined;

      const isClosingPerson = facts.isLast && isPerson;
      if (isIndent(line.text.charCodeAt(0))) {
        return isClosingPerson && !facts.followsQuote
          ? { faultOfForm: CAUSES.indented() }
          : undefined;
      }
      if (message.quotedStarts.has(line.start) && !isClosingPerson) return undefined;
      if (field !== undefined) return isMisplaced(field, message, facts) ? WELL_FORMED : undefined;
      const faultOfForm = findFaultOfForm(line.text, message, facts);
      return faultOfForm && { faultOfForm };
    };
  };
}

/** Returns the starts of the lines in which a field stands behind a literal backslash and `n`. */
export function findEscapedFields({ text, model }: Readings): Set<number> {
  if (!text.includes('\\n')) return new Set();
  const all = [...lines(text, textStart(text))];
  const quoted = quotedLines(all);
  const configured = model.options.trailers?.keys;
  const found = all.filter(
    (line) => !quoted.has(line.start) && hidesEscapedField(line.text, configured),
  );
  return new Set(found.map((line) => line.start));
}
