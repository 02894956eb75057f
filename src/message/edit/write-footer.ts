// Writes a list of entries as the footer, and proves by reading it back that no other field is
// harmed.

import { MessageError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import type { DraftEntry } from '../entry.js';
import { type FooterScan, readEntries } from '../read/footer-scan.js';
import { type GitReaders, gitReaders, keepsFooter } from '../read/git-readers.js';
import { CHERRY_PICKED } from '../read/git-rule.js';
import { asPlanned, attempts, type Written } from './attempts.js';
import { isField, isNew, isSameEntry, isUrl, type Plan, planFooter } from './plan-footer.js';

/**
 * Returns the first entry that does not read back as planned. With `onlyFields`, other entries do
 * not count.
 */
function findLost({ result, plan }: Written, onlyFields: boolean): DraftEntry | undefined {
  const counts = (entry: DraftEntry): boolean => !onlyFields || entry.kind === 'field';
  const expected = plan.map(({ entry }) => entry).filter(counts);
  const found = readEntries(result).filter(counts);
  const differing = expected.find((entry, index) => !isSameEntry(entry, found[index]));
  return differing ?? found[expected.length];
}

function whyLost({ result, plan }: Written, lost: DraftEntry): string {
  const shown = lost.kind === 'field' ? `${lost.key}: ${lost.value}` : lost.text;
  if (result.spans.length > 0) return `${quote(shown)} would not read back as a ${lost.kind} entry`;
  if (!plan.some(isField) && shown.startsWith(CHERRY_PICKED)) {
    return "a cherry-pick line without a field is body text; add the line with addCherryPick from 'git-footer/git'";
  }
  return 'with too few lines that git recognises, the paragraph would be body text';
}

function cannotStore(tried: Written, lost: DraftEntry): MessageError {
  return new MessageError(
    'invalid-value',
    `the footer cannot be stored as given: ${whyLost(tried, lost)}`,
  );
}

/**
 * Returns the first attempt whose fields read back, and that the wanted versions of git read.
 * If git cannot be satisfied, the attempt with the most readers wins.
 */
function findBest(tries: Iterable<Written>, wanted: GitReaders): FooterScan | undefined {
  let best: FooterScan | undefined;
  for (const tried of tries) {
    if (findLost(tried, true) !== undefined) continue;
    const { result } = tried;
    if (keepsFooter(result, wanted)) return result;
    const hasMoreReaders = best === undefined || !keepsFooter(best, gitReaders(result));
    if (hasMoreReaders) best = result;
  }
  return best;
}

/** Moves the URL lines of a footer above it, if they keep git 2.56 from reading the fields. */
export function partUrlLines(scan: FooterScan): FooterScan {
  if (scan.sturdy) return scan;
  const plan = planFooter(scan, readEntries(scan));
  if (!plan.some(isUrl)) return scan;
  return findBest(attempts(scan, plan, false), 'every-git') ?? scan;
}

/**
 * Whether the plan has a field, and each of its new annotations and text lines comes from another
 * footer. Such a line may have been held in that footer only by the settings of its repository.
 */
function hasOnlyCopiedProse(plan: Plan): boolean {
  const newProse = plan.filter((planned) => isNew(planned) && !isField(planned));
  return plan.some(isField) && newProse.every(({ isCopy }) => isCopy);
}

/**
 * Writes a plan that has a new annotation or text line. Such a line must read back as given, so the
 * entries are rearranged only for a copied line.
 */
function writeExactly(scan: FooterScan, plan: Plan): FooterScan {
  const exact = asPlanned(scan, plan);
  const lost = findLost(exact, false);
  if (lost !== undefined) {
    const rearranged = hasOnlyCopiedProse(plan) && findBest(attempts(scan, plan, false), 'no-git');
    if (rearranged) return rearranged;
    throw cannotStore(exact, lost);
  }
  const keepsOldField = plan.some((planned) => isField(planned) && !isNew(planned));
  const mustStayReadable = keepsOldField && gitReaders(scan) === 'every-git';
  return mustStayReadable ? partUrlLines(exact.result) : exact.result;
}

/** Whether the plan holds only old entries, in their old order. */
function isRemoval(plan: Plan): boolean {
  const slotAt = (index: number): number => plan[index]?.slot ?? -1;
  return plan.every((planned, index) => !isNew(planned) && slotAt(index) > slotAt(index - 1));
}

/**
 * Returns the message with these entries as its footer. A mere removal may leave a paragraph that
 * is no footer any more, unless `mustStay` is set.
 */
export function writeFooter(
  scan: FooterScan,
  wanted: readonly DraftEntry[],
  mustStay = false,
): FooterScan {
  const plan = planFooter(scan, wanted);
  if (plan.some((planned) => isNew(planned) && !isField(planned))) return writeExactly(scan, plan);
  if (!plan.some(isField)) return asPlanned(scan, plan).result;

  const onlyRemoves = !mustStay && isRemoval(plan);
  // A new field must reach git 2.56 too, even if a URL line has kept that git from reading the old
  // fields.
  const addsFieldBesideUrl = plan.some(isNew) && plan.some(isUrl);
  const wantedReaders = addsFieldBesideUrl ? 'every-git' : gitReaders(scan);
  const best = findBest(attempts(scan, plan, onlyRemoves), wantedReaders);
  if (best !== undefined) return best;

  const plain = asPlanned(scan, plan);
  const lost = findLost(plain, true);
  if (onlyRemoves || lost === undefined) return plain.result;
  throw cannotStore(plain, lost);
}
