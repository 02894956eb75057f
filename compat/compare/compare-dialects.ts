import type { CommitMessage, Field } from '../../src/message/index.js';
import { type Line, opensConflicts, toMessage, trimEnd } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import { gitReader } from '../git/reader.js';
import { Adviser } from './advice.js';
import { CAUSES, type Cause, type DifferenceCode } from './causes.js';
import { explainCuts } from './cuts.js';
import { findEscapedFields, type Lookalike, lookalikesIn } from './lookalikes.js';
import type { CompareOptions } from './options.js';
import {
  DIALECTS,
  type Dialect,
  lineNumberAt,
  type Paragraph,
  readInAllDialects,
} from './readings.js';
import { REMEDIES } from './remedies.js';
import { MissExplainer } from './why-missed.js';

/** A field as one dialect reads it. */
export interface Reading extends Field {
  /** The field's line in the given text, counted from 1. */
  readonly line: number;
}

/**
 * One reason why the dialects do not all read a line as the same field. A line can have several
 * differences.
 */
export interface Difference {
  /** The line in the given text, from 1. */
  readonly line: number;
  /** The line itself. */
  readonly text: string;
  /** The kind of reason, for programs. */
  readonly code: DifferenceCode;
  /** The dialects that read the line as a field. The list is empty if no dialect does. */
  readonly readBy: readonly Dialect[];
  /**
   * The dialects that miss the line for this reason. The list is empty if all dialects read the
   * line, but read it differently. It is also empty for a line that only `git am` would lose.
   */
  readonly missedBy: readonly Dialect[];
  /** The reason, for people. */
  readonly reason: string;
  /**
   * How to fix the line. Advice about a missed line has been tried on a copy of this message. The
   * advice is general if no specific advice helps, or if the message has hundreds of differences.
   */
  readonly mend: string;
}

/** The result of {@link compareDialects}. */
export interface Comparison {
  /** The fields that each dialect finds. `perl` is the real Git::Message, with its defects. */
  readonly readings: Readonly<Record<Dialect, readonly Reading[]>>;
  /**
   * Where the dialects disagree, and the lines that look like fields but that no dialect reads. The
   * list is ordered by line.
   */
  readonly differences: readonly Difference[];
}

export const DIALECT_NAMES: Readonly<Record<Dialect, string>> = {
  model: 'git-footer',
  git: 'git',
  perl: 'Git::Message',
  gerrit: 'Gerrit',
};

function byDialect<Value>(make: (dialect: Dialect) => Value): Record<Dialect, Value> {
  return { model: make('model'), git: make('git'), perl: make('perl'), gerrit: make('gerrit') };
}

function readingCauses(fields: readonly (readonly [Dialect, Field])[]): Cause[] {
  const causes: Cause[] = [];
  const gitKey = fields.find(([dialect]) => dialect === 'git')?.[1].key;
  const isRespelled =
    gitKey !== undefined &&
    fields.some(([, { key }]) => key.toLowerCase() !== gitKey.toLowerCase());
  if (isRespelled) causes.push(CAUSES.respelled(gitKey));

  const values = fields.map(([, { value }]) => value);
  const valuesWithoutCr = values.map((value) => value.replace(/\r$/, ''));
  if (new Set(valuesWithoutCr).size > 1) {
    const readings = fields.map(
      ([dialect, { value }]) => `${DIALECT_NAMES[dialect]} reads ${quote(value)}`,
    );
    causes.push(CAUSES.differentValue(readings.join(', ')));
  } else if (new Set(values).size > 1) {
    causes.push(CAUSES.valueEndsInCr());
  }
  return causes;
}

/**
 * Explains why a field such as a sign-off is not seen.
 *
 * The result has the fields that each dialect reads, and each difference with its reason and a way
 * to fix it. It also lists the lines that look like fields, but that no dialect reads. A hook's
 * message is compared as git will store it.
 *
 * - `readings` is complete.
 * - `differences` leaves out prose that only Git::Message or Gerrit takes for a field, such as the
 *   title `fix: a typo`.
 * - That a line which no dialect reads is meant as a field is a guess, made from the key, the value
 *   and the line's place.
 * - A known field behind a literal `\n`, which a script may write in place of a line break, gets the
 *   code `escaped-newline`.
 *
 * Advice about a missed line is proved: it is applied to a copy of the message, and the copy is read
 * again. The advice is general if no specific advice helps, or if there are hundreds of differences.
 *
 * @param message - The message, or its text.
 * @param options - git's trailer settings and version.
 * @throws A `TypeError` if `gitVersion` is not a version such as `'2.56'`.
 * @example
 * ```ts
 * import { compareDialects } from 'git-footer/compare';
 *
 * const { differences } = compareDialects('Fix it\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n');
 * differences.map(({ line, code, readBy }) => [line, code, readBy]); // => [[3, 'not-last-paragraph', []]]
 * differences[0]?.mend; // => 'Remove line 4, or move this line into the last paragraph.'
 * ```
 */
export function compareDialects(
  message: CommitMessage | string,
  options: CompareOptions = {},
): Comparison {
  const parsed = toMessage(message);
  const readings = readInAllDialects(parsed, gitReader(parsed, options));
  const cuts = explainCuts(readings);
  const explainer = new MissExplainer(readings, cuts);
  const adviser = new Adviser(parsed, readings);
  const lookalikes = lookalikesIn(readings);
  const escaped = findEscapedFields(readings);
  const fieldsAt = byDialect(
    (dialect) => new Map(readings.fields[dialect].map((field) => [field.start, field])),
  );

  const explain = (line: Line, paragraph: Paragraph, dialect: Dialect): Cause => {
    const blamesCr =
      line.text.endsWith('\r') && adviser.helps(REMEDIES.useLineFeeds(), line.number, [dialect]);
    return blamesCr ? CAUSES.carriageReturn() : explainer.explain(line, paragraph, dialect);
  };

  const toDifference = (
    line: Line,
    paragraph: Paragraph,
    cause: Cause,
    readBy: readonly Dialect[],
    missedBy: readonly Dialect[],
  ): Difference => ({
    line: line.number,
    text: trimEnd(line.text),
    code: cause.code,
    readBy,
    missedBy: [...missedBy],
    reason: cause.reason,
    mend: adviser.advise(cause, line.number, paragraph, missedBy),
  });

  const compareLine = (line: Line, paragraph: Paragraph, lookalike: Lookalike): Difference[] => {
    const fields = DIALECTS.flatMap((dialect) => {
      const field = fieldsAt[dialect].get(line.start);
      return field ? [[dialect, field] as const] : [];
    });
    const readBy = fields.map(([dialect]) => dialect);
    // Git::Message and Gerrit take much prose for fields, which harms nobody and is not worth a
    // report.
    const isField =
      (readBy.includes('model') || readBy.includes('git')) && !opensConflicts(line.text, 0);
    const meant = isField ? undefined : lookalike(line);
    if (!isField && meant === undefined) return [];
    const groups = new Map<string, { cause: Cause; missedBy: Dialect[] }>();
    for (const dialect of DIALECTS.filter((other) => !readBy.includes(other))) {
      const cause = meant?.faultOfForm ?? explain(line, paragraph, dialect);
      const group = groups.get(cause.reason) ?? { cause, missedBy: [] };
      group.missedBy.push(dialect);
      groups.set(cause.reason, group);
    }
    const amCause = isField ? cuts.forAm(line.start) : undefined;
    const others = [...readingCauses(fields), ...(amCause ? [amCause] : [])];
    return [...groups.values(), ...others.map((cause) => ({ cause, missedBy: [] }))].map(
      ({ cause, missedBy }) => toDifference(line, paragraph, cause, readBy, missedBy),
    );
  };

  return {
    readings: byDialect((dialect) =>
      readings.fields[dialect].map(({ key, value, start }) => ({
        key,
        value,
        line: lineNumberAt(readings, start),
      })),
    ),
    differences: readings.paragraphs.flatMap((paragraph) => {
      const lookalike = lookalikes(paragraph);
      return paragraph.lines.flatMap((line) => {
        const differences = compareLine(line, paragraph, lookalike);
        if (!escaped.has(line.start)) return differences;
        return [
          toDifference(line, paragraph, CAUSES.escapedNewline(), [], DIALECTS),
          ...differences,
        ];
      });
    }),
  };
}
