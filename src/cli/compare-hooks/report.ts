import { counted, printable, printableLines } from '../../support/printable.js';
import type { Paint } from '../../terminal/colour.js';
import { formatChanges } from '../terminal/changed-lines.js';
import { type Comparison, SIDES } from './compare.js';
import type { Reason } from './reasons.js';
import type { Tally } from './tally.js';
import type { Verdict } from './verdicts.js';

const MOST_REASONS = 20;
const MOST_LINES_OF_REASON = 6;

function indented(text: string, indent: string): string {
  return `${indent}${printableLines(text, `\n${indent}`)}\n`;
}

function describeVerdict(side: string, { verdict, status, output }: Verdict): string {
  if (verdict !== 'refused') return `The ${side} hook ${verdict} the message.\n`;
  const printed = output.trimEnd().replaceAll('\r\n', '\n');
  const quoted = printed === '' ? '' : indented(printed, '    ');
  if (status === 0) return `The ${side} hook passed, but git then refused the message.\n${quoted}`;
  return `The ${side} hook refused the message, and ended with ${status}.\n${quoted}`;
}

export function describeDisagreement(comparison: Comparison, paint: Paint): string {
  const { id, title, probe, changes = [] } = comparison;
  const shortId = paint('yellow', id.slice(0, 12));
  const heading = probe
    ? `${shortId} with ${printable(probe.change)}:\n${indented(probe.message.replace(/\n$/, ''), '  | ')}`
    : `${shortId} ${printable(title)}\n`;
  const verdicts = SIDES.map((side) => describeVerdict(side, comparison[side]));
  return `${heading}${verdicts.join('')}${formatChanges(changes, paint)}\n`;
}

function describeReasons(reasons: readonly Reason[]): string {
  const rows = reasons.slice(0, MOST_REASONS).map(({ text, count }) => {
    const shown = text.split('\n', MOST_LINES_OF_REASON).join('\n');
    const number = `${String(count).padStart(6)}  `;
    return `${number}${printableLines(shown, `\n${' '.repeat(number.length)}`)}\n`;
  });
  const hidden = reasons.length - rows.length;
  if (hidden > 0) rows.push(`    --json lists ${counted(hidden, 'more reason')}.\n`);
  return rows.join('');
}

/** `noun` is what the tally counts. */
export function describeTally(tally: Tally, noun: 'commit' | 'probe'): string {
  const { compared, differing } = tally;
  const result = differing === 0 ? 'agree on all' : `disagree on ${differing}`;
  const deeds = SIDES.map((side) => {
    const { refused, edited, reasons } = tally[side];
    const counts = `The ${side} hook refused ${refused}, and edited ${edited}.\n`;
    return counts + describeReasons(reasons.toJSON());
  });
  return `Compared ${counted(compared, noun)}. The hooks ${result}.\n${deeds.join('')}`;
}

/** Returns why an agreement proves little, if it does. */
export function doubtAbout(history: Tally, probes: Tally | undefined): string | undefined {
  const tallies = probes ? [history, probes] : [history];
  if (tallies.some(({ differing }) => differing > 0)) return undefined;
  if (history.old.refused === history.compared) {
    return 'both hooks refused every commit, so this proves little';
  }
  const didNothing = tallies.every(({ old }) => old.refused + old.edited === 0);
  return didNothing ? 'neither hook refused or edited a commit, so this proves little' : undefined;
}
