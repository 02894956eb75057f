import type { LabelFile } from '../../src/labels/label-file.js';
import { type FoundLabels, type Label, readLabels } from '../../src/labels/read-labels.js';
import type { Commit } from '../../src/repo/history/commit.js';
import { type LogOptions, logBatches } from '../../src/repo/history/log.js';
import { Progress } from '../../src/terminal/progress.js';
import { print } from './terminal/output.js';

export const LABELS_NOTES = 'labels';

/** The notes that can hold labels or payloads. */
export function labelNotes(file: LabelFile | undefined): string[] {
  return [LABELS_NOTES, ...(file?.labels ?? []).flatMap((label) => (label.payload?.dislocated ? label.aliases : []))];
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

/** Prints what `describe` gives for each commit, a batch at a time, until it gives `undefined`. */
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
      const done = commits.some((commit) => {
        const text = describe(commit, labelsOf(commit, file));
        output += text ?? '';
        return text === undefined;
      });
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
