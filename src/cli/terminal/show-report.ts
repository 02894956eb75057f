// The output of `git-footer show`, for people.

import { match } from 'ts-pattern';
import { DIALECT_NAMES, type Difference } from '../../../compat/compare/compare-dialects.js';
import type { Dialect } from '../../../compat/compare/readings.js';
import type { ConventionalCommit } from '../../../compat/conventional/read.js';
import type { Label } from '../../labels/read-labels.js';
import type { CommitMessage, FooterEntry } from '../../message/index.js';
import { printable, printableLines } from '../../support/printable.js';
import type { Paint } from '../../terminal/colour.js';
import { labelText } from '../labelled-commits.js';

function indent(text: string): string {
  return text === '' ? '' : `  ${printableLines(text, '\n  ').replaceAll('\n  \n', '\n\n')}\n`;
}

function entryText(entry: FooterEntry): string {
  return match(entry)
    .with({ kind: 'field' }, ({ key, value }) => `${key}: ${value}`)
    .with({ kind: 'comment' }, { kind: 'text' }, ({ text }) => text)
    .exhaustive();
}

function names(dialects: readonly Dialect[]): string {
  return dialects.map((dialect) => DIALECT_NAMES[dialect]).join(', ');
}

function verdict({ code, readBy, missedBy }: Difference): string {
  if (code === 'cut-by-git-am') return 'Lost by git am.';
  if (readBy.length === 0) {
    return missedBy.length === 4
      ? 'Nobody reads this as a footer.'
      : `Missed by ${names(missedBy)}.`;
  }
  return missedBy.length === 0
    ? `Read, but not alike, by ${names(readBy)}.`
    : `Read by ${names(readBy)}; missed by ${names(missedBy)}.`;
}

/** Lines that suffer from the same cause are listed together. */
function formatDifferences(differences: readonly Difference[], paint: Paint): string {
  const groups = new Map<string, string>();
  for (const difference of differences) {
    const { line, text, reason, mend } = difference;
    const rows = [
      paint('yellow', verdict(difference)),
      printable(reason),
      `${paint('green', 'Fix:')} ${printable(mend)}`,
    ];
    const explanation = rows.map((row) => `    ${row}\n`).join('');
    const listed = `  ${paint('dim', `line ${line}:`)} ${printable(text)}\n`;
    groups.set(explanation, (groups.get(explanation) ?? '') + listed);
  }
  return Array.from(groups, ([explanation, listed]) => listed + explanation).join('\n');
}

function formatConventional({
  type,
  scope,
  description,
  breakingChanges,
}: ConventionalCommit): string {
  const rows = [
    ['type', type],
    ['scope', scope],
    ['description', description],
    ...breakingChanges.map((text) => ['breaking', text]),
  ];
  return indent(
    rows.flatMap(([name, value]) => (value === undefined ? [] : [`${name}: ${value}`])).join('\n'),
  );
}

export interface Findings {
  readonly labels: readonly Label[];
  readonly conventional: ConventionalCommit | undefined;
  readonly differences: readonly Difference[];
  /** How many of the differences `git-footer fix` would end. */
  readonly fixes: 'all' | 'some' | undefined;
}

export function formatReport(
  message: CommitMessage,
  { labels, conventional, differences, fixes }: Findings,
  paint: Paint,
): string {
  const section = (heading: string, content: string): string =>
    `${paint('bold', heading)}\n${content || `  ${paint('dim', '(none)')}\n`}`;
  const sections = [
    section('Title', indent(message.title ?? '')),
    section('Body', indent(message.body ?? '')),
    section('Footer', indent(message.footer.entries.map(entryText).join('\n'))),
  ];
  if (message.tail !== undefined) sections.push(section('Tail', indent(message.tail)));
  if (conventional) {
    sections.push(section('Conventional Commits', formatConventional(conventional)));
  }
  if (labels.length > 0) sections.push(section('Labels', indent(labels.map(labelText).join('\n'))));
  if (differences.length > 0) {
    sections.push(section('Differences', formatDifferences(differences, paint)));
  }
  if (fixes) {
    const extent = fixes === 'all' ? 'this' : 'some of this';
    sections.push(`${paint('green', 'git-footer fix')} would repair ${extent}.\n`);
  }
  return sections.join('\n');
}
