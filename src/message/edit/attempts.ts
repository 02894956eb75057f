// The ways to write a planned footer. write-footer.ts tries them from top to bottom, and takes the
// first one after which every reader still finds its fields.
//
// Each row's comment shows the last lines of a message before and after an edit. In those comments,
// `/` is a line break, and `//` is an empty line.

import { type FooterScan, scanFooter } from '../read/footer-scan.js';
import { isWrittenByGit } from '../read/git-rule.js';
import { isSameKey } from '../read/keys.js';
import { lineEnding } from '../read/lines.js';
import { isField, isNew, isUrl, type Plan, type PlannedEntry, planFooter } from './plan-footer.js';
import { spliceFooter } from './splice.js';

/** A written message, and the entries that its footer is meant to hold. */
export interface Written {
  readonly result: FooterScan;
  readonly plan: Plan;
}

/** A footer that is to be written, with the facts that several attempts need. */
interface Task {
  readonly scan: FooterScan;
  readonly plan: Plan;
  /** Whether the edit only removes entries. Such an edit moves no line from between the fields. */
  readonly onlyRemoves: boolean;
  /** The old fields that have no value and stand directly above a URL line, as `See:` does. */
  readonly headings: ReadonlySet<PlannedEntry>;
  /** The index of the first field that is no heading, or -1. */
  readonly firstTrueField: number;
}

interface Attempt {
  readonly name: string;
  applies(task: Task): boolean;
  write(task: Task): Written;
}

const SIGN_OFF = 'Signed-off-by';

export function asPlanned(scan: FooterScan, plan: Plan): Written {
  return { result: scanFooter(spliceFooter(scan, plan), scan.options), plan };
}

/** Writes the entries that `goesAbove` picks as a paragraph of their own, above the others. */
function parted(
  { scan, plan }: Task,
  goesAbove: (planned: PlannedEntry, index: number) => boolean,
): Written {
  const above = plan.filter(goesAbove);
  const below = plan.filter((planned, index) => !goesAbove(planned, index));
  const emptyLine = above.length === 0 ? [] : [{ slot: undefined, lines: lineEnding(scan.text) }];
  const text = spliceFooter(scan, [...above, ...emptyLine, ...below]);
  return { result: scanFooter(text, scan.options), plan: below };
}

/** Writes the entries above this index as a paragraph of their own. */
function partedAt(task: Task, firstBelow: number): Written {
  return parted(task, (_, index) => index < firstBelow);
}

/**
 * Writes new sign-offs as `Signed-off-by`, the only spelling that lets git read a footer with prose
 * in it.
 */
function respelled({ scan, plan }: Task): Written {
  const isNewSignOff = (planned: PlannedEntry): boolean =>
    isNew(planned) && planned.entry.kind === 'field' && isSameKey(planned.entry.key, SIGN_OFF);
  const wanted = plan.map((planned) =>
    isNewSignOff(planned) ? { ...planned.entry, key: SIGN_OFF } : planned.entry,
  );
  const replanned = planFooter(scan, wanted);
  const withSpelling = plan.map((planned, index) =>
    isNewSignOff(planned) ? (replanned[index] ?? planned) : planned,
  );
  return asPlanned(scan, withSpelling);
}

/** Whether the entry is a line of prose, a URL line, or the heading of a URL line. */
function isText(planned: PlannedEntry, { headings }: Task): boolean {
  return planned.entry.kind === 'text' || headings.has(planned);
}

function isPickLine({ entry }: PlannedEntry): boolean {
  return entry.kind === 'text' && isWrittenByGit(entry.text, 0);
}

function mayMoveText({ onlyRemoves, firstTrueField }: Task): boolean {
  return !onlyRemoves && firstTrueField !== -1;
}

/** The rows, starting with the one that changes least. */
export const ATTEMPTS: readonly Attempt[] = [
  {
    // Remove the Bug from    Prose / Signed-off-by: Ann / Bug: 7
    // and get                Prose / Signed-off-by: Ann
    name: 'as planned',
    applies: () => true,
    write: ({ scan, plan }) => asPlanned(scan, plan),
  },
  {
    // Set signed-off-by in    Prose / Signed-off-by: Ann
    // and get                 Prose / Signed-off-by: Bo
    name: "with git's spelling of a sign-off",
    applies: ({ onlyRemoves }) => !onlyRemoves,
    write: respelled,
  },
  {
    // Remove the sign-off from    Prose / Bug: 7 / Signed-off-by: Ann
    // and get                     Prose // Bug: 7
    name: 'parted from the lines above the first field',
    applies: () => true,
    write: (task) => partedAt(task, task.plan.findIndex(isField)),
  },
  {
    // Remove the sign-off from    See: / <URL> / Bug: 7 / Signed-off-by: Ann
    // and get                     See: / <URL> // Bug: 7
    name: 'parted from an opening heading',
    applies: ({ plan, firstTrueField }) => firstTrueField > plan.findIndex(isField),
    write: (task) => partedAt(task, task.firstTrueField),
  },
  {
    // The line of a cherry-pick helps git to recognise the footer, so that line stays if it can.
    // Add a Cc to    Bug: 7 / <ten URLs> / (cherry picked from …)
    // and get        <ten URLs> // Bug: 7 / (cherry picked from …) / Cc: Bo
    name: "with the text above, but for a pick's line",
    applies: mayMoveText,
    write: (task) => parted(task, (planned) => isText(planned, task) && !isPickLine(planned)),
  },
  {
    // A pick's line is prose to Git::Message, so the model reads a footer with that line only if
    // git does. git takes a key such as my_key for prose.
    // Add seven my_key to    Bug: 7 / (cherry picked from …)
    // and get                (cherry picked from …) // Bug: 7 / <seven my_key>
    name: 'with all the text above',
    applies: mayMoveText,
    write: (task) => parted(task, (planned) => isText(planned, task)),
  },
  {
    // Without a sign-off, an annotation hides the footer from git as a URL line does.
    // Swap the fields, and drop the sign-off of    [bo: x] / Bug: 7 / <URL> / Cc: Bo / <sign-off>
    // and get                                      [bo: x] / <URL> // Cc: Bo / Bug: 7
    name: 'with the text and the opening annotations above',
    applies: (task) => mayMoveText(task) && task.plan.some(isUrl),
    write: (task) =>
      parted(task, (planned, index) => isText(planned, task) || index < task.firstTrueField),
  },
  {
    // An annotation is parted from its own field only for the sake of a new field.
    // Add a Cc to    Bug: 7 / [bo: x] / <URL>
    // and get        [bo: x] / <URL> // Bug: 7 / Cc: Bo
    name: 'with the text and all annotations above',
    applies: (task) => mayMoveText(task) && task.plan.some(isUrl) && task.plan.some(isNew),
    write: (task) => parted(task, (planned) => isText(planned, task) || !isField(planned)),
  },
];

function headingsIn(plan: Plan): Set<PlannedEntry> {
  const isHeading = (planned: PlannedEntry, index: number): boolean => {
    const { entry } = planned;
    const isOldAndEmpty = entry.kind === 'field' && entry.value === '' && !isNew(planned);
    return isOldAndEmpty && isUrl(plan[index + 1]);
  };
  return new Set(plan.filter(isHeading));
}

/** Yields the message as each row that applies would write it. */
export function* attempts(scan: FooterScan, plan: Plan, onlyRemoves: boolean): Generator<Written> {
  const headings = headingsIn(plan);
  const firstTrueField = plan.findIndex((planned) => isField(planned) && !headings.has(planned));
  const task = { scan, plan, onlyRemoves, headings, firstTrueField };
  for (const attempt of ATTEMPTS) {
    if (attempt.applies(task)) yield attempt.write(task);
  }
}
