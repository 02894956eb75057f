// Findings as text for people. Only this step makes text of them.

import type { Finding } from '../rule/findings.js';
import { isError, REPAIRABLE, reasonOf } from '../rule/findings.js';
import { counted } from '../support/printable.js';
import type { Paint } from '../terminal/colour.js';
import type { CheckResult } from './judge.js';
import { commitName } from './judge.js';

const MARKS = { error: '✗ ', warning: '! warning: ' };

/** Breaks a line at its blanks. A word that is longer than the width stays whole. */
function wrap(line: string, width: number): string[] {
  const rows: string[] = [];
  let start = 0;
  for (let blank = line.indexOf(' '), last = -1; line.length - start > width; blank = line.indexOf(' ', blank + 1)) {
    const end = blank === -1 ? line.length : blank;
    if (end - start > width && last > start) {
      rows.push(line.slice(start, last));
      start = last + 1;
    }
    if (blank === -1) break;
    last = blank;
  }
  return [...rows, line.slice(start)];
}

function findingLines(findings: readonly Finding[], columns: number): string[] {
  return findings.map((finding) => {
    const rows = (MARKS[finding.level] + reasonOf(finding)).split('\n').flatMap((line) => wrap(line, columns - 4));
    return `  ${rows.join('\n    ')}`;
  });
}

/** The report on one message. `subject` is what to call it, and `columns` is the width of the terminal. */
export function describeFindings(subject: string, findings: readonly Finding[], columns: number): string[] {
  if (findings.length === 0) return [];
  return [
    `${subject} ${findings.some(isError) ? 'is refused' : 'passes, with warnings'}:`,
    ...findingLines(findings, columns),
  ];
}

/** The report on commits. `refOf` gives the ref that brings one, in a push. */
export function describeCommits(
  { refusals, warned = [] }: CheckResult,
  columns: number,
  refOf?: (id: string) => string | undefined,
): string[] {
  const described = [...warned, ...refusals].flatMap((commit) => [
    commitName(commit) + (refOf ? ` (${refOf(commit.id)})` : ''),
    ...findingLines(commit.findings ?? [], columns),
  ]);
  return refusals.length === 0 ? described : [...described, `Refused ${counted(refusals.length, 'commit')}.`];
}

/** The line that says how to repair these commits, if a rule can. `commandOf` gives the command, where it is known exactly. */
export function repairHint({ refusals }: CheckResult, commandOf: () => string | undefined): string[] {
  const isRepairable = (finding: Finding): boolean => isError(finding) && finding.text.endsWith(REPAIRABLE);
  if (!refusals.some(({ findings }) => findings?.some(isRepairable))) return [];
  const command = commandOf();
  return [
    command === undefined
      ? 'To repair commits, switch to their branch in your clone, and run check --fix on them.'
      : `To repair: ${command}`,
  ];
}

/** A report with its marks in colour. */
export function paintMarks(text: string, paint: Paint): string {
  return text.replace(
    /^ {2}(✗|! warning:)/gm,
    (_, mark: string) => `  ${paint(mark === '✗' ? 'red' : 'yellow', mark)}`,
  );
}
