import { counted, printable, printableLines } from '../../support/printable.js';
import type { Paint } from '../../terminal/colour.js';
import { formatChanges } from '../terminal/changed-lines.js';
import { type Comparison, SIDES, type Sides } from './compare.js';
import type { Verdict } from './verdicts.js';

/** How many commits a hook refused, and how many it edited. */
export type Counts = Record<'refused' | 'edited', number>;

export interface Summary extends Sides<Counts> {
  compared: number;
  differing: number;
}

function describeVerdict(side: string, { verdict, status, output }: Verdict): string {
  if (verdict !== 'refused') return `The ${side} hook ${verdict} the message.\n`;
  const how = status === 0 ? 'deleted the file' : `ended with ${status}`;
  const printed = output.trimEnd().replaceAll('\r\n', '\n');
  const quoted = printed === '' ? '' : `    ${printableLines(printed, '\n    ')}\n`;
  return `The ${side} hook refused the message, and ${how}.\n${quoted}`;
}

export function describeDisagreement(comparison: Comparison, paint: Paint): string {
  const { id, title, changes = [] } = comparison;
  const heading = `${paint('yellow', id.slice(0, 12))} ${printable(title)}\n`;
  const verdicts = SIDES.map((side) => describeVerdict(side, comparison[side]));
  return `${heading}${verdicts.join('')}${formatChanges(changes, paint)}\n`;
}

export function describeSummary(summary: Summary): string {
  const { compared, differing } = summary;
  const result = differing === 0 ? 'agree on all' : `disagree on ${differing}`;
  const deeds = SIDES.map((side) => {
    const { refused, edited } = summary[side];
    return `The ${side} hook refused ${refused}, and edited ${edited}.\n`;
  });
  return `Compared ${counted(compared, 'commit')}. The hooks ${result}.\n${deeds.join('')}`;
}

/** Returns why an agreement proves little, if it does. */
export function doubtAbout({ compared, differing, old }: Summary): string | undefined {
  if (differing > 0) return undefined;
  if (old.refused === compared) return 'both hooks refused every commit, so this proves little';
  const didNothing = old.refused === 0 && old.edited === 0;
  return didNothing ? 'neither hook refused or edited a commit, so this proves little' : undefined;
}
