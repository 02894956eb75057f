import type { LabelFile } from '../labels/label-file.js';
import { type FoundLabels, type Label, readLabels } from '../labels/read-labels.js';
import type { Commit } from '../repo/history/commit.js';
import { type LogOptions, logBatches } from '../repo/history/log.js';
import { Progress } from '../terminal/progress.js';
import { print } from './terminal/output.js';

export const LABELS_NOTES = 'labels';

/** Returns the notes that can hold labels or payloads. */
export function labelNotes(file: LabelFile | undefined): string[] {
  const withOwnNotes = file?.labels.filter((label) => label.payload?.dislocated) ?? [];
  return [LABELS_NOTES, ...withOwnNotes.flatMap((label) => label.aliases)];
}

export function labelsOf(
  { message, notes }: Pick<Commit, 'message' | 'notes'>,
  file: LabelFile | undefined,
): FoundLabels {
  return readLabels(message, file, { note: notes[LABELS_NOTES], payloads: notes });
}

export function labelText({ name, payload }: Label): string {
  return payload === undefined ? name : `${name}:${payload}`;
}

/** Prints what `describe` returns for each commit. Stops when `describe` returns `undefined`. */
export async function printCommits(
  revisions: readonly string[],
  file: LabelFile | undefined,
  options: LogOptions,
  describe: (commit: Commit, found: FoundLabels) => string | undefined,
): Promise<void> {
  const progress = new Progress();
  let read = 0;
  try {
    for await (const commits of logBatches(revisions, { ...options, notes: labelNotes(file) })) {
      let output = '';
      let done = false;
      for (const commit of commits) {
        const text = describe(commit, labelsOf(commit, file));
        done = text === undefined;
        if (done) break;
        output += text;
      }
      if (output !== '') {
        progress.clear();
        print(output);
      }
      if (done) return;
      read += commits.length;
      progress.show(`Reading commits: ${read}`);
    }
  } finally {
    progress.clear();
  }
}
