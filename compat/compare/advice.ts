// Picks the advice for a difference. Each candidate is applied to a copy of the message, and the
// result is read.

import { CommitMessage, type Field } from '../../src/message/index.js';
import { lines, skipSpaceBack, textStart } from '../../src/message/internal.js';
import type { Cause } from './causes.js';
import {
  DIALECTS,
  type Dialect,
  lineNumberAt,
  type Paragraph,
  type Readings,
  readInAllDialects,
} from './readings.js';
import { type Draft, REMEDIES, type Remedy, sentence } from './remedies.js';

// How many characters all trials together may read. Each trial reads the whole message, so this
// limit bounds the time for a huge message.
const TRIAL_BUDGET = 2_000_000;
const LEAST_TRIAL = 2000;
const UNPROVED =
  'End the message with a paragraph of plain "Key: value" lines, and put this field there.';

function both(first: Remedy, second: Remedy): Remedy {
  return {
    advice: `${first.advice}, and ${second.advice}`,
    apply(draft, at, end) {
      first.apply(draft, at, end);
      second.apply(draft, at, end);
    },
  };
}

/** A line's number between two private-use characters. */
const TAG = /\ue000(\d+)\ue000/;

/**
 * Writes a line's number into the line's value, so that the field can be recognised after an edit.
 */
function tag(line: string, number: number): string {
  const end = skipSpaceBack(line, 0, line.length);
  const at = line[end - 1] === ']' ? end - 1 : end;
  return `${line.slice(0, at)}\ue000${number}\ue000${line.slice(at)}`;
}

/**
 * Whether a field is worth keeping. Some readers take a URL or the list of conflicts for a field,
 * and losing such a field does no harm.
 */
function isReal({ key, value }: Field): boolean {
  return key !== 'Conflicts' && !value.startsWith('//');
}

export class Adviser {
  readonly #message: CommitMessage;
  readonly #readings: Readings;
  #budget = TRIAL_BUDGET;

  constructor(message: CommitMessage, readings: Readings) {
    this.#message = message;
    this.#readings = readings;
  }

  /**
   * Returns advice after which each reader in `missedBy` reads the line, and no reader loses
   * another field.
   */
  advise(cause: Cause, line: number, paragraph: Paragraph, missedBy: readonly Dialect[]): string {
    if (typeof cause.remedies === 'string') return cause.remedies;
    const own = cause.remedies;
    const works = (remedy: Remedy): boolean => this.helps(remedy, line, missedBy);
    if (this.#budget <= 0) return UNPROVED;
    const proved = own.filter(works);
    const choices = proved.slice(0, 2).map((remedy) => remedy.advice);
    if (choices.length > 0) return sentence(choices.join(', or '));

    const general = [
      ...this.#withinParagraph(paragraph),
      REMEDIES.intoLastParagraph(),
      REMEDIES.intoNewParagraph(),
      REMEDIES.gather(this.#fieldLines()),
    ];
    const combined = [...own, REMEDIES.useLineFeeds()].flatMap((first) =>
      general.map((second) => both(first, second)),
    );
    const found = [...general, ...combined].find(works);
    return found ? sentence(found.advice) : UNPROVED;
  }

  /** Whether the readers see the line once the remedy is applied, and keep all that they saw. */
  helps(remedy: Remedy, line: number, readers: readonly Dialect[]): boolean {
    const { text, options } = this.#message;
    if (this.#budget <= 0) return false;
    this.#budget -= Math.max(this.#readings.text.length, LEAST_TRIAL);
    const last = this.#readings.paragraphs.at(-1)?.lines.at(-1)?.number ?? 1;
    const draft: Draft = [];
    const tracked = new Set([line, ...this.#fieldLines()]);
    for (const { text: content, number } of lines(text, textStart(text))) {
      if (number > last) break;
      draft.push([tracked.has(number) ? tag(content, number) : content]);
    }
    remedy.apply(draft, line - 1, last - 1);
    const mended = CommitMessage.parse(`${draft.flat().join('\n')}\n`, options);
    const after = readInAllDialects(mended, this.#readings.config);
    return DIALECTS.every((dialect) => {
      const read = new Set(
        after.fields[dialect].map((field) => Number(TAG.exec(field.value)?.[1])),
      );
      const kept = this.#readings.fields[dialect]
        .filter(isReal)
        .every((field) => read.has(lineNumberAt(this.#readings, field.start)));
      return kept && (!readers.includes(dialect) || read.has(line));
    });
  }

  #fieldLines(): number[] {
    const fields = DIALECTS.flatMap((dialect) => this.#readings.fields[dialect].filter(isReal));
    return fields.map((field) => lineNumberAt(this.#readings, field.start));
  }

  /** Returns ways to get the prose out of a paragraph of fields. */
  #withinParagraph({ lines: own }: Paragraph): Remedy[] {
    // The model's reader would also take `Bug : 7` and a key beyond ASCII, which other readers miss.
    const isField = own.map(({ text }) => /^[\w-]+:(?!\/\/)/.test(text.slice(0, 200)));
    const firstProse = own[isField.indexOf(false)];
    const lastProse = own[isField.lastIndexOf(false)];
    const top = own[0];
    if (!top || !firstProse || !lastProse) return [];
    const remedies: Remedy[] = [];
    // A line that opens with `<` or `("` is the rest of a value that was wrapped.
    const isWrappedValue = firstProse !== top && /^(?:<|\(")/.test(firstProse.text);
    if (isWrappedValue) remedies.push(REMEDIES.unfold(firstProse.number));
    const below = own[own.indexOf(lastProse) + 1];
    if (below) remedies.push(REMEDIES.emptyLineAbove(below.number));
    remedies.push(REMEDIES.moveAbove(firstProse.number, lastProse.number, top.number));
    return remedies;
  }
}
