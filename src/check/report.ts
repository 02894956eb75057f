// Findings as lines for people. Only this file makes text of a finding.

import type { Finding } from '../rule/findings.js';
import { isError, reasonOf } from '../rule/findings.js';
import { counted, printableLines } from '../support/printable.js';
import type { Paint } from '../terminal/colour.js';
import { noPaint } from '../terminal/colour.js';
import type { CheckResult } from './judge.js';
import { commitName } from './judge.js';

/** A part of a report: plain text, or the text of a finding, which gets the mark of its level. */
export type ReportLine = string | Pick<Finding, 'level' | 'text'>;

const MARKS = {
  error: { sign: '✗', colour: 'red' },
  warning: { sign: '! warning:', colour: 'yellow' },
} as const;

/** Stands before each row of a finding but the first. */
const INDENT = '    ';

/**
 * Breaks a line into rows at its blanks. A word that is longer than the width stays whole.
 * The first row has `taken` columns less than the others.
 */
function wrap(line: string, width: number, taken: number): string[] {
  if (line.length <= width - taken) return [line];
  const rows: string[] = [];
  const [firstWord = '', ...words] = line.split(' ');
  let row = firstWord;
  let room = width - taken;
  for (const word of words) {
    const fits = row.length + 1 + word.length <= room;
    if (fits || row === '') {
      row += ` ${word}`;
      continue;
    }
    rows.push(row);
    row = word;
    room = width;
  }
  return [...rows, row];
}

function findingLine(finding: Finding, columns: number): ReportLine {
  const { level } = finding;
  const markWidth = MARKS[level].sign.length + 1;
  // Most findings are about the title, and say so, which makes "line 1" noise.
  const showsLine = finding.line !== undefined && finding.line > 1;
  const text = showsLine ? `${finding.text} (line ${finding.line})` : finding.text;
  const rows = reasonOf({ ...finding, text })
    .split('\n')
    .flatMap((line, index) => wrap(line, columns - INDENT.length, index === 0 ? markWidth : 0));
  return { level, text: rows.join(`\n${INDENT}`) };
}

/** Returns the report on one message, which `subject` names. `columns` is the terminal's width. */
export function describeFindings(
  subject: string,
  findings: readonly Finding[],
  columns: number,
  isRefused = findings.some(isError),
): ReportLine[] {
  if (findings.length === 0) return [];
  const verdict = isRefused ? 'is refused' : 'passes, with warnings';
  return [`${subject} ${verdict}:`, ...findings.map((finding) => findingLine(finding, columns))];
}

/** Returns the report on commits. In a push, `refOf` returns the ref that brings a commit. */
export function describeCommits(
  { refusals, warned = [] }: CheckResult,
  columns: number,
  refOf?: (id: string) => string | undefined,
): ReportLine[] {
  const lines: ReportLine[] = [];
  for (const commit of [...warned, ...refusals]) {
    const name = commitName(commit);
    lines.push(refOf ? `${name} (${refOf(commit.id)})` : name);
    for (const finding of commit.findings ?? []) lines.push(findingLine(finding, columns));
  }
  if (refusals.length > 0) lines.push(`Refused ${counted(refusals.length, 'commit')}.`);
  return lines;
}

/**
 * Returns the line that says how to repair the refused commits, if a rule can repair any.
 * `commandOf` returns the command, or `undefined` if the command is not known exactly.
 */
export function repairHint(
  { refusals }: CheckResult,
  commandOf: () => string | undefined,
  isStrict = false,
): string[] {
  const isRepairable = (finding: Finding): boolean =>
    (isStrict || isError(finding)) && finding.repairable === true;
  if (!refusals.some(({ findings }) => findings?.some(isRepairable))) return [];
  const command = commandOf();
  if (command !== undefined) return [`To repair: ${command}`];
  return ['To repair commits, switch to their branch in your clone, and run check --fix on them.'];
}

/** Returns a report as text that is safe to show, without a final newline. */
export function renderReport(lines: readonly ReportLine[], paint: Paint = noPaint): string {
  const render = (line: ReportLine): string => {
    if (typeof line === 'string') return printableLines(line);
    const { sign, colour } = MARKS[line.level];
    return `  ${paint(colour, sign)} ${printableLines(line.text)}`;
  };
  return lines.map(render).join('\n');
}
