// Finds the stranded fields: lines above the footer that their author surely meant as footer
// fields. A run is a group of such lines that stand together.

import type { CommitMessage, Field } from '../message/index.js';
import {
  type FooterScan,
  idOf,
  lineCounter,
  paragraphAboveTail,
  readKey,
  readValue,
  scanOf,
  strandedIds,
  textStart,
} from '../message/internal.js';
import { groupBy } from '../support/group-by.js';
import { type Candidate, footerItems, type Item, type Run, runsAbove } from './field-runs.js';
import { isOneWord, isSignOff, looksLikeField, pairOf } from './known-fields.js';
import { isKnownField, isSureField, standsAlone } from './meant-as-field.js';

function lowerKey({ key }: Field): string {
  return key.toLowerCase();
}

function idsIn(fields: readonly Field[]): Set<string> {
  return new Set(fields.flatMap((field) => idOf(field) ?? []));
}

/**
 * Leaves out each run that would give the message a second Change-Id. The run of a squashed commit
 * has such an id.
 */
function withoutSecondIds(runs: readonly Run[], own: readonly Field[]): Run[] {
  const ownIds = idsIn(own);
  const idsInRuns = idsIn(runs.flat());
  const hasOnlyOneStrandedId = ownIds.size === 0 && idsInRuns.size === 1;
  const allowed = hasOnlyOneStrandedId ? idsInRuns : ownIds;
  // Gerrit counts a Link and a Change-Id as two ids, even if both name the same change.
  const keyOfId = new Map(own.map((field) => [idOf(field), lowerKey(field)]));
  const addsNoSecondId = (item: Item): boolean => {
    const id = idOf(item);
    if (id === undefined) return true;
    if (!keyOfId.has(id)) keyOfId.set(id, lowerKey(item));
    return allowed.has(id) && keyOfId.get(id) === lowerKey(item);
  };
  return runs.filter((run) => run.every(addsNoSecondId));
}

/** Answers questions about the lines above the footer of one message. */
class Judge {
  /** The ids that Gerrit reads, although the message has no footer. */
  readonly readIds: readonly Field[];
  readonly #idStarts: ReadonlySet<number>;
  readonly #configuredKeys: readonly string[] | undefined;
  /** In a message without a footer, Gerrit reads every field from this offset on. */
  readonly #gerritStart: number;

  constructor(scan: FooterScan) {
    const { text, options } = scan;
    const ids = strandedIds(scan);
    this.readIds = ids.map((span) => ({
      key: readKey(text, span),
      value: readValue(text, span, options.comments),
    }));
    this.#idStarts = new Set(ids.map((span) => span.start));
    this.#configuredKeys = options.trailers?.keys;
    this.#gerritStart =
      scan.spans.length > 0
        ? text.length
        : paragraphAboveTail(text, textStart(text), scan.contentEnd, options).start;
  }

  isKnown(field: Field): boolean {
    return isKnownField(field, this.#configuredKeys);
  }

  /** An id that Gerrit reads is a sure field, wherever it stands. */
  isSure(field: Candidate): boolean {
    return this.#idStarts.has(field.start) || isSureField(field, this.#configuredKeys);
  }

  /**
   * Whether Gerrit reads a real field in this run. Gerrit would lose that field if a new footer
   * were opened below the run.
   */
  isReadByGerrit(run: Run): boolean {
    const isReal = (field: Candidate): boolean =>
      this.isSure(field) || (looksLikeField(field) && !field.isQuoted);
    const isInSight = (field: Candidate): boolean =>
      field.start >= this.#gerritStart && !field.isSquashed;
    return run.some((field) => isInSight(field) && isReal(field));
  }

  /**
   * Whether every line of the run can go into the footer, without tearing a sentence or a
   * quotation.
   */
  canMove(run: Run): boolean {
    const last = run.at(-1);
    if (last === undefined) return false;
    const isRead = this.isReadByGerrit(run);
    const holdsId = run.some((field) => this.#idStarts.has(field.start));
    if (!holdsId && run.some((field) => field.isQuoted)) return false;
    // Gerrit already reads the fields that close a message as its footer, whatever their keys and
    // values are.
    if (isRead && !last.isAboveProse) return true;
    const endsWhole = this.isSure(last) || standsAlone(last) || (isRead && isOneWord(last.value));
    return (
      endsWhole &&
      run.every((field) => this.isSure(field) || this.isKnown(field) || looksLikeField(field))
    );
  }
}

/**
 * Leaves out each run that seems to describe another commit, as after a squash.
 *
 * The sign is a key that is not well known, and that has a different value in another run or in the
 * footer. For example, two different `PR-URL` lines show that two runs are about two pull requests.
 */
function withoutForeignBlocks(runs: readonly Run[], footer: readonly Item[], judge: Judge): Run[] {
  const byKey = groupBy([...runs.flat(), ...footer], lowerKey);
  const disputed = new Set<string>();
  for (const [key, fields] of byKey) {
    if (new Set(fields.map((field) => field.value)).size > 1) disputed.add(key);
  }
  return runs.filter((run) => {
    const own = groupBy(run, lowerKey);
    const standsElsewhere = (key: string): boolean =>
      own.get(key)?.length !== byKey.get(key)?.length;
    const isDisputed = (field: Item): boolean =>
      !judge.isKnown(field) && disputed.has(lowerKey(field)) && standsElsewhere(lowerKey(field));
    return judge.isReadByGerrit(run) || !run.some(isDisputed);
  });
}

/**
 * Leaves out each run whose sign-off would overtake another person's sign-off that stays. The order
 * of sign-offs records who passed a patch on.
 */
function withoutOvertaking(moving: readonly Run[], all: readonly Run[]): Run[] {
  const kept = new Set(moving);
  const stayingBelow = new Set<string>();
  for (const run of all.toReversed()) {
    // A maintainer signs below a remark such as `Fixed the build:`, and is a link of the chain too.
    const signers = run.filter((field) => isSignOff(field) && !field.isMarkedAsQuote).map(pairOf);
    const overtakes = (signer: string): boolean =>
      stayingBelow.size > (stayingBelow.has(signer) ? 1 : 0);
    if (signers.some(overtakes)) kept.delete(run);
    if (kept.has(run)) continue;
    for (const signer of signers) stayingBelow.add(signer);
  }
  return [...kept];
}

/**
 * Returns the fields that belong in the footer. Fields that stand together are all returned, or
 * none of them is.
 */
export function findStranded(scan: FooterScan, footer: readonly Item[]): Item[] {
  const judge = new Judge(scan);
  const isSure = (run: Run): boolean => run.some((field) => judge.isSure(field));
  const all = runsAbove(scan);
  const wanted = all.filter((run) => isSure(run) || judge.isReadByGerrit(run));
  const withOneId = withoutSecondIds(wanted, [...footer, ...judge.readIds]);
  const movable = withoutForeignBlocks(withOneId, footer, judge).filter((run) =>
    judge.canMove(run),
  );
  const moving = withoutOvertaking(movable, all);

  // Moving only some of the runs that Gerrit reads would hide the others from Gerrit.
  const readByGerrit = (runs: readonly Run[]): number =>
    runs.filter((run) => judge.isReadByGerrit(run)).length;
  const hidesFromGerrit = readByGerrit(moving) < readByGerrit(wanted);
  return moving.some(isSure) && !hidesFromGerrit ? moving.flat() : [];
}

/** Returns the first line of the fields that `fixFooter` would move into the footer. */
export function firstStrandedLine(message: CommitMessage): number | undefined {
  const scan = scanOf(message);
  const [first] = findStranded(scan, footerItems(scan));
  return first && lineCounter(message.text)(first.start);
}

/**
 * Returns the sure fields above the footer, each with its line. A repeat of a field of the footer
 * loses nothing, and a second id must stay out of the footer, so repeats and ids are left out.
 */
export function sureFieldsAbove(message: CommitMessage): (Field & { line: number })[] {
  const scan = scanOf(message);
  const footerPairs = new Set(message.footer.fields().map(pairOf));
  const isLost = (field: Candidate): boolean =>
    isSureField(field, scan.options.trailers?.keys) &&
    !footerPairs.has(pairOf(field)) &&
    idOf(field) === undefined;
  const lineOf = lineCounter(message.text);
  return runsAbove(scan)
    .flat()
    .filter(isLost)
    .map(({ key, value, start }) => ({ key, value, line: lineOf(start) }));
}
