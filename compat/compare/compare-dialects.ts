import type { CommitMessage, Field } from '../../src/message/index.js';
import { type Line, opensConflicts, toMessage, trimEnd } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import { type GitBehaviour, gitReader } from '../git/version.js';
import { Adviser } from './advice.js';
import { CAUSES, type Cause, type DifferenceCode } from './causes.js';
import { type Lookalike, lookalikesIn } from './lookalikes.js';
import { DIALECTS, type Dialect, lineNumberAt, type Paragraph, readInAllDialects } from './readings.js';
import { REMEDIES } from './remedies.js';
import { MissExplainer } from './why-missed.js';

/** A field as one dialect reads it. */
export interface Reading extends Field {
  /** Its line in the given text, from 1. */
  readonly line: number;
}

/** One reason for which a line is not the same field to everybody. A line can have several. */
export interface Difference {
  /** The line in the given text, from 1. */
  readonly line: number;
  /** The line itself. */
  readonly text: string;
  /** The kind of reason, for programs. */
  readonly code: DifferenceCode;
  /** Who reads the line as a field. If nobody does, this is empty. */
  readonly readBy: readonly Dialect[];
  /** Who misses it for this reason. If all read it, but not alike, this is empty. */
  readonly missedBy: readonly Dialect[];
  /** The reason, for people. */
  readonly reason: string;
  /** How to fix it. The advice was tried on this message: the readers that missed the line then see it. */
  readonly mend: string;
}

/** The result of {@link compareDialects}. */
export interface Comparison {
  /** The fields that each dialect finds. `perl` is the real Git::Message, with its defects. */
  readonly readings: Readonly<Record<Dialect, readonly Reading[]>>;
  /** Where they disagree, and the footer-like lines that nobody reads, by line. */
  readonly differences: readonly Difference[];
}

/** Options of {@link compareDialects} and {@link fixFooter}. The result of `fixFooter` suits every version of git. */
export interface CompareOptions extends GitBehaviour {}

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
  const first = fields[0]?.[1];
  const causes: Cause[] = [];
  const gitKey = fields.find(([dialect]) => dialect === 'git')?.[1].key;
  if (gitKey !== undefined && fields.some(([, { key }]) => key.toLowerCase() !== gitKey.toLowerCase()))
    causes.push(CAUSES.respelled(gitKey));
  if (fields.some(([, { value }]) => value.replace(/\r$/, '') !== first?.value.replace(/\r$/, ''))) {
    causes.push(
      CAUSES.differentValue(
        fields.map(([dialect, { value }]) => `${DIALECT_NAMES[dialect]} reads ${quote(value)}`).join(', '),
      ),
    );
  } else if (fields.some(([, { value }]) => value !== first?.value)) causes.push(CAUSES.valueEndsInCr());
  return causes;
}

/**
 * Answers "why is my sign-off not seen?". It gives each dialect's reading of a message, each
 * difference with its reason and a way to fix it, and the footer-like lines that nobody will read.
 * A hook's message is compared as git will store it.
 *
 * @param message - The message, or its text.
 * @param options - git's trailer settings and version.
 * @example
 * ```ts
 * import { compareDialects } from 'git-footer/compare';
 *
 * const { differences } = compareDialects('Fix it\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n');
 * differences.map(({ line, code, readBy }) => [line, code, readBy]); // => [[3, 'not-last-paragraph', []]]
 * differences[0]?.mend; // => 'Remove line 4, or move this line into the last paragraph.'
 * ```
 */
export function compareDialects(message: CommitMessage | string, options: CompareOptions = {}): Comparison {
  const parsed = toMessage(message);
  const readings = readInAllDialects(parsed, gitReader(options));
  const explainer = new MissExplainer(readings);
  const adviser = new Adviser(parsed, readings);
  const lookalikes = lookalikesIn(readings);
  const fieldsAt = byDialect((dialect) => new Map(readings.fields[dialect].map((field) => [field.start, field])));

  const explain = (line: Line, paragraph: Paragraph, dialect: Dialect): Cause => {
    const blamesCr = line.text.endsWith('\r') && adviser.helps(REMEDIES.useLineFeeds(), line.number, [dialect]);
    return blamesCr ? CAUSES.carriageReturn() : explainer.explain(line, paragraph, dialect);
  };

  const compareLine = (line: Line, paragraph: Paragraph, lookalike: Lookalike): Difference[] => {
    const fields = DIALECTS.flatMap((dialect) => {
      const field = fieldsAt[dialect].get(line.start);
      return field ? [[dialect, field] as const] : [];
    });
    const readBy = fields.map(([dialect]) => dialect);
    // Git::Message and Gerrit take much prose for fields, which harms nobody and is not worth a report.
    const isField = (readBy.includes('model') || readBy.includes('git')) && !opensConflicts(line.text, 0);
    const fault = isField || lookalike(line);
    if (fault === undefined) return [];
    const groups = new Map<string, { cause: Cause; missedBy: Dialect[] }>();
    for (const dialect of DIALECTS.filter((other) => !readBy.includes(other))) {
      const cause = fault === true ? explain(line, paragraph, dialect) : fault;
      if (!groups.get(cause.reason)?.missedBy.push(dialect)) groups.set(cause.reason, { cause, missedBy: [dialect] });
    }
    return [...groups.values(), ...readingCauses(fields).map((cause) => ({ cause, missedBy: [] }))].map(
      ({ cause, missedBy }) => ({
        line: line.number,
        text: trimEnd(line.text),
        code: cause.code,
        readBy,
        missedBy,
        reason: cause.reason,
        mend: adviser.advise(cause, line.number, paragraph, missedBy),
      }),
    );
  };

  return {
    readings: byDialect((dialect) =>
      readings.fields[dialect].map(({ key, value, start }) => ({ key, value, line: lineNumberAt(readings, start) })),
    ),
    differences: readings.paragraphs.flatMap((paragraph) => {
      const lookalike = lookalikes(paragraph);
      return paragraph.lines.flatMap((line) => compareLine(line, paragraph, lookalike));
    }),
  };
}
