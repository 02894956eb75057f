// Gathers what a hook prints when it refuses, into a short list of distinct reasons.

import { stripVTControlCharacters } from 'node:util';
import { groupBy } from '../../support/group-by.js';
import { quote } from '../../support/printable.js';

export interface Reason {
  /** The hook's words. What differs between the refusals is written as `<text>`, `<id>` or `<n>`. */
  readonly text: string;
  /** The number of refusals that gave this reason. */
  readonly count: number;
}

/** The lines that stand around a reason: a stack, and the frame of git-footer's own report. */
const FRAME = [
  /^at .*(?:\d|\))$/,
  /^(?:The commit message is refused:|Your message is still in |To (?:edit it|repair)\b)/,
  /^(?:Refused <n> commits?\.|<id> '.*' \(refs\/.*\))$/,
];

/** An object's id in full or in short, or a Change-Id. */
const ID = /\bI?(?=[a-f]*\d)[0-9a-f]{7,64}\b/g;

/** Returns the line with `<text>` in place of each line of the message that it quotes. */
function withoutQuotations(line: string, messageLines: readonly string[]): string {
  let masked = line;
  for (const quoted of messageLines) {
    if (masked === quoted) return '<text>';
    // One word, such as the title `WIP`, may be a word of the reason too.
    const isPhrase = quoted.includes(' ');
    const marks = isPhrase ? [''] : ["'", '"', '`'];
    for (const mark of marks)
      masked = masked.replaceAll(mark + quoted + mark, `${mark}<text>${mark}`);
    if (masked.endsWith(`: ${quoted}`)) masked = `${masked.slice(0, -quoted.length)}<text>`;
    // A long line is quoted only in part.
    masked = masked.replaceAll(quote(quoted), "'<text>'");
  }
  return masked;
}

function linesOf(text: string): string[] {
  const trimmed = text.split('\n').map((line) => line.trim());
  return [...new Set(trimmed)].filter((line) => line !== '');
}

/** One line of a hook's output, in the form that is the same for all messages. */
interface Said {
  readonly masked: string;
  /** The line as it was printed, while every refusal has printed the same. */
  exact: string | undefined;
  /** The numbers of the refusals that have the line. */
  readonly refusals: number[];
}

/** The reasons of one hook. */
export class Reasons {
  readonly #said = new Map<string, Said>();
  #refusals = 0;

  /** Notes what the hook printed when it refused this message. */
  add(output: string, message: string): void {
    const refusal = this.#refusals++;
    const quotable = linesOf(message).sort((left, right) => right.length - left.length);
    const printed = linesOf(stripVTControlCharacters(output)).map((exact) => {
      const masked = withoutQuotations(exact, quotable).replace(ID, '<id>').replace(/\d+/g, '<n>');
      return { exact, masked };
    });
    const hasOwnWords = ({ exact, masked }: (typeof printed)[number]): boolean =>
      /\p{L}/u.test(masked.replace(/<(?:text|id|n)>/g, '')) &&
      !FRAME.some((frame) => frame.test(masked) || frame.test(exact));
    const own = printed.filter(hasOwnWords);
    const silence = printed.length > 0 ? '(only a part of the message)' : '(no reason was printed)';

    for (const { exact, masked } of own.length > 0 ? own : [{ exact: silence, masked: silence }]) {
      const said = this.#said.get(masked) ?? { masked, exact, refusals: [] };
      this.#said.set(masked, said);
      if (said.exact !== exact) said.exact = undefined;
      if (said.refusals.at(-1) !== refusal) said.refusals.push(refusal);
    }
  }

  /** Returns the reasons, most common first. Lines that always come together are one reason. */
  toJSON(): Reason[] {
    const together = groupBy(this.#said.values(), ({ refusals }) => refusals.join());
    const reasons = Array.from(together.values(), (lines) => ({
      text: lines.map(({ exact, masked }) => exact ?? masked).join('\n'),
      count: lines[0]?.refusals.length ?? 0,
    }));
    return reasons.sort((left, right) => right.count - left.count);
  }
}
