import type { CommitMessage } from '../../src/message/commit-message.js';
import type { Field } from '../../src/message/entry.js';
import { type Line, trimEnd } from '../../src/message/lines.js';
import { quote } from '../../src/message/printable.js';
import { toMessage } from '../../src/message/views.js';
import { DEFAULT_CONFIG, type TrailerConfig } from '../git/config.js';
import { CAUSES, type Cause, type DifferenceCode } from './causes.js';
import { lookalikesIn } from './lookalikes.js';
import { DIALECTS, type Dialect, examine, lineNumberAt, type Paragraph } from './subject.js';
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
  /** What to do about it. */
  readonly mend: string;
}

/** The result of {@link compareDialects}. */
export interface Comparison {
  /** The fields that each dialect finds. `perl` is the real Git::Message, with its defects. */
  readonly readings: Readonly<Record<Dialect, readonly Reading[]>>;
  /** Where they disagree, and the footer-like lines that nobody reads, by line. */
  readonly differences: readonly Difference[];
}

/** Options of {@link compareDialects}. */
export interface CompareOptions {
  /** git's trailer settings. The default is none. */
  readonly config?: TrailerConfig | undefined;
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
  const first = fields[0]?.[1];
  const causes: Cause[] = [];
  const gitKey = fields.find(([dialect]) => dialect === 'git')?.[1].key;
  if (gitKey !== undefined && fields.some(([, { key }]) => key.toLowerCase() !== gitKey.toLowerCase()))
    causes.push(CAUSES.respelled(gitKey));
  if (fields.some(([, { value }]) => value !== first?.value)) {
    causes.push(
      CAUSES.differentValue(
        fields.map(([dialect, { value }]) => `${DIALECT_NAMES[dialect]} reads ${quote(value)}`).join(', '),
      ),
    );
  }
  return causes;
}

/**
 * Answers "why is my sign-off not seen?". It gives each dialect's reading of a message, each
 * difference with its reason and mend, and the footer-like lines that nobody will read.
 * A hook's message is compared as git will store it.
 *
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
  { config = DEFAULT_CONFIG }: CompareOptions = {},
): Comparison {
  const subject = examine(toMessage(message), config);
  const explainer = new MissExplainer(subject);
  const fieldsAt = byDialect((dialect) => new Map(subject.fields[dialect].map((field) => [field.start, field])));

  const compareLine = (line: Line, paragraph: Paragraph, lookalike: ReturnType<typeof lookalikesIn>): Difference[] => {
    const fields = DIALECTS.flatMap((dialect) => {
      const field = fieldsAt[dialect].get(line.start);
      return field ? [[dialect, field] as const] : [];
    });
    const readBy = fields.map(([dialect]) => dialect);
    const fault = readBy.length > 0 || lookalike(line);
    if (fault === undefined) return [];
    const groups = new Map<string, { cause: Cause; missedBy: Dialect[] }>();
    for (const dialect of DIALECTS.filter((other) => !readBy.includes(other))) {
      const cause = fault === true ? explainer.explain(line, paragraph, dialect) : fault;
      if (!groups.get(cause.reason)?.missedBy.push(dialect)) groups.set(cause.reason, { cause, missedBy: [dialect] });
    }
    return [...groups.values(), ...readingCauses(fields).map((cause) => ({ cause, missedBy: [] }))].map(
      ({ cause: { code, reason, mend }, missedBy }) => ({
        line: line.number,
        text: trimEnd(line.text),
        code,
        readBy,
        missedBy,
        reason,
        mend,
      }),
    );
  };

  return {
    readings: byDialect((dialect) =>
      subject.fields[dialect].map(({ key, value, start }) => ({ key, value, line: lineNumberAt(subject, start) })),
    ),
    differences: subject.paragraphs.flatMap((paragraph) => {
      const lookalike = lookalikesIn(subject, paragraph);
      return paragraph.lines.flatMap((line) => compareLine(line, paragraph, lookalike));
    }),
  };
}
