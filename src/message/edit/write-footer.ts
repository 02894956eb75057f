// Writes a list of entries as the footer, and proves by reading it back that no other field is
// harmed.

import { MessageError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import type { DraftEntry } from '../entry.js';
import { type FooterScan, readEntries, scanFooter } from '../read/footer-scan.js';
import { type GitReaders, gitReaders, includesReaders } from '../read/git-readers.js';
import { CHERRY_PICKED, isWrittenByGit } from '../read/git-rule.js';
import { opensWithUrl } from '../read/keys.js';
import { lineEnding } from '../read/lines.js';
import { isSameEntry, type PlannedEntry, planFooter } from './plan-footer.js';
import { spliceFooter } from './splice.js';

const SIGN_OFF = 'Signed-off-by';

type Plan = readonly PlannedEntry[];

/** A way to write the footer, and the entries that the footer is then meant to hold. */
interface Attempt {
  readonly result: FooterScan;
  readonly plan: Plan;
}

function isField({ entry }: PlannedEntry): boolean {
  return entry.kind === 'field';
}

function isNew({ lines }: PlannedEntry): boolean {
  return lines !== undefined;
}

function isUrl(planned: PlannedEntry | undefined): boolean {
  return planned?.entry.kind === 'text' && opensWithUrl(planned.entry.text, 0);
}

/**
 * Returns the old fields that have no value and stand directly above a URL line, as `See:` does.
 */
function headingsIn(plan: Plan): Set<PlannedEntry> {
  const isHeading = (planned: PlannedEntry, index: number): boolean => {
    const { entry } = planned;
    return (
      entry.kind === 'field' && entry.value === '' && !isNew(planned) && isUrl(plan[index + 1])
    );
  };
  return new Set(plan.filter(isHeading));
}

function asPlanned(scan: FooterScan, plan: Plan): Attempt {
  return { result: scanFooter(spliceFooter(scan, plan), scan.options), plan };
}

/** Writes the entries that `goesAbove` picks as a paragraph of their own, above the others. */
function parted(
  scan: FooterScan,
  plan: Plan,
  goesAbove: (planned: PlannedEntry, index: number) => boolean,
): Attempt {
  const above = plan.filter(goesAbove);
  const below = plan.filter((planned, index) => !goesAbove(planned, index));
  const emptyLine = above.length === 0 ? [] : [{ slot: undefined, lines: lineEnding(scan.text) }];
  const text = spliceFooter(scan, [...above, ...emptyLine, ...below]);
  return { result: scanFooter(text, scan.options), plan: below };
}

/**
 * Writes new sign-offs as `Signed-off-by`, the only spelling that lets git read a footer with prose
 * in it.
 */
function respell(scan: FooterScan, plan: Plan): Plan {
  const isNewSignOff = (planned: PlannedEntry): boolean =>
    isNew(planned) &&
    planned.entry.kind === 'field' &&
    planned.entry.key.toLowerCase() === SIGN_OFF.toLowerCase();
  const wanted = plan.map((planned) =>
    isNewSignOff(planned) ? { ...planned.entry, key: SIGN_OFF } : planned.entry,
  );
  const respelled = planFooter(scan, wanted);
  return plan.map((planned, index) =>
    isNewSignOff(planned) ? (respelled[index] ?? planned) : planned,
  );
}

/** Yields the ways to write the plan, starting with the one that changes least. */
function* attempts(scan: FooterScan, plan: Plan, onlyRemoves: boolean): Generator<Attempt> {
  yield asPlanned(scan, plan);
  if (!onlyRemoves) yield asPlanned(scan, respell(scan, plan));

  const firstField = plan.findIndex(isField);
  yield parted(scan, plan, (_, index) => index < firstField);
  const headings = headingsIn(plan);
  const firstTrueField = plan.findIndex((planned) => isField(planned) && !headings.has(planned));
  if (firstTrueField === -1) return;
  if (firstTrueField > firstField) yield parted(scan, plan, (_, index) => index < firstTrueField);
  if (onlyRemoves) return;

  const isUnreadable = (planned: PlannedEntry): boolean =>
    planned.entry.kind === 'text' || headings.has(planned);
  const isGitsOwn = ({ entry }: PlannedEntry): boolean =>
    entry.kind === 'text' && isWrittenByGit(entry.text, 0);
  // The line of a cherry-pick helps git to recognise the footer, so that line stays if it can.
  yield parted(scan, plan, (planned) => isUnreadable(planned) && !isGitsOwn(planned));
  yield parted(scan, plan, isUnreadable);
  if (!plan.some(isUrl)) return;

  // Without a sign-off, an annotation hides the footer from git as the URL line does.
  yield parted(scan, plan, (planned, index) => isUnreadable(planned) || index < firstTrueField);
  // An annotation is parted from its own field only for the sake of a new field.
  if (!plan.some(isNew)) return;
  yield parted(scan, plan, (planned) => isUnreadable(planned) || !isField(planned));
}

/**
 * Returns the first entry that does not read back as planned. With `onlyFields`, other entries do
 * not count.
 */
function findLost({ result, plan }: Attempt, onlyFields: boolean): DraftEntry | undefined {
  const counts = (entry: DraftEntry): boolean => !onlyFields || entry.kind === 'field';
  const expected = plan.map(({ entry }) => entry).filter(counts);
  const found = readEntries(result).filter(counts);
  const differing = expected.find((entry, index) => !isSameEntry(entry, found[index]));
  return differing ?? found[expected.length];
}

function whyLost({ result, plan }: Attempt, lost: DraftEntry): string {
  const shown = lost.kind === 'field' ? `${lost.key}: ${lost.value}` : lost.text;
  if (result.spans.length > 0) return `${quote(shown)} would not read back as a ${lost.kind} entry`;
  if (!plan.some(isField) && shown.startsWith(CHERRY_PICKED)) {
    return "a cherry-pick line without a field is body text; add the line with addCherryPick from 'git-footer/git'";
  }
  return 'with too few lines that git recognises, the paragraph would be body text';
}

function cannotStore(tried: Attempt, lost: DraftEntry): MessageError {
  return new MessageError(
    'invalid-value',
    `the footer cannot be stored as given: ${whyLost(tried, lost)}`,
  );
}

/**
 * Returns the first attempt whose fields read back, and that the wanted versions of git read.
 * If git cannot be satisfied, the attempt with the most readers wins.
 */
function findBest(tries: Iterable<Attempt>, wanted: GitReaders): FooterScan | undefined {
  let best: { result: FooterScan; readers: GitReaders } | undefined;
  for (const tried of tries) {
    if (findLost(tried, true) !== undefined) continue;
    const { result } = tried;
    const readers = gitReaders(result);
    if (includesReaders(readers, wanted)) return result;
    if (best === undefined || !includesReaders(best.readers, readers)) best = { result, readers };
  }
  return best?.result;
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
