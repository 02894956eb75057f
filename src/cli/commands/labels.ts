import type { LabelDeclaration } from '../../labels/label-file.js';
import { readLabels } from '../../labels/read-labels.js';
import { formatLabel, LabelError } from '../../labels/with-labels.js';
import { readLabelFile } from '../../repo/files/label-file.js';
import { findCommit } from '../../repo/git/refs.js';
import { runGit } from '../../repo/git/run-git.js';
import { readCommit } from '../../repo/history/log.js';
import { resolveRange } from '../../repo/history/range.js';
import { GitFooterError } from '../../support/errors.js';
import { groupBy } from '../../support/group-by.js';
import { jsonLine, printable, quote } from '../../support/printable.js';
import { type Paint, painter } from '../../terminal/colour.js';
import { reportAs } from '../../terminal/report.js';
import type { Call } from '../arguments.js';
import { UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import { LABELS_NOTES, labelsOf, labelText, printCommits } from '../labelled-commits.js';
import { print } from '../terminal/output.js';

// Deeper levels are not indented further, so that the output grows in line with the file.
const DEEPEST_INDENT = 40;

function declarationLine(
  { aliases, payload, description }: LabelDeclaration,
  depth: number,
  paint: Paint,
): string {
  const [first, ...others] = aliases;
  let type = '';
  if (payload) type = payload.dislocated ? `:~${payload.type}` : `:<${payload.type}>`;
  const names = [`${first}${type}`, ...others].join(' ');
  const text = description === '' ? '' : ` ${printable(description)}`;
  const indent = '  '.repeat(Math.min(depth, DEEPEST_INDENT));
  return `${indent}- ${paint('cyan', `(${printable(names)})`)}${text}\n`;
}

function showTree(json: boolean): number {
  const file = readLabelFile();
  if (file === undefined) {
    throw new GitFooterError('no-label-file', 'this repository has no .gitlabels file at its top');
  }
  if (json) {
    print(jsonLine(file));
    return 0;
  }
  const children = groupBy(file.labels.toReversed(), (label) => label.parent);
  const paint = painter();
  const pending = (children.get(undefined) ?? []).map((label) => ({ label, depth: 0 }));
  let tree = '';
  for (let next = pending.pop(); next; next = pending.pop()) {
    tree += declarationLine(next.label, next.depth, paint);
    for (const label of children.get(next.label.name) ?? []) {
      pending.push({ label, depth: next.depth + 1 });
    }
  }
  print(tree);
  if (file.problems.length > 0) {
    reportAs('warning', ".gitlabels has problems; see 'git-footer labels check'");
  }
  return 0;
}

async function check(revisions: readonly string[], json: boolean): Promise<number> {
  const file = readLabelFile();
  let status = 0;
  const line = (place: string, problem: { code: string; message: string }, id?: string): string => {
    status = 1;
    return json
      ? jsonLine({ id, ...problem })
      : `${printable(`${place}: ${problem.message} [${problem.code}]`)}\n`;
  };
  print(
    (file?.problems ?? []).map((problem) => line(`.gitlabels:${problem.line}`, problem)).join(''),
  );
  // Before the first commit there is only the file to check.
  if (revisions.length === 0 && findCommit('HEAD') === undefined) return status;
  const range = resolveRange(revisions, {});
  for (const warning of range.warnings) reportAs('warning', warning);
  const ids = [...range.tips, ...range.bases.map((id) => `^${id}`)];
  await printCommits(ids, file, range.git, ({ id }, { problems }) =>
    problems
      .map((problem) => line(`${id.slice(0, 12)} ${problem.source}:${problem.line}`, problem, id))
      .join(''),
  );
  return status;
}

async function add(revision: string, labels: readonly string[]): Promise<number> {
  const file = readLabelFile();
  const words = labels.map((label) => formatLabel(label, file));
  const comment = words.find((word) => word.startsWith('#'));
  if (comment) {
    throw new LabelError(
      'invalid-label',
      `a note cannot hold ${quote(comment)}: a line that starts with '#' is a comment`,
    );
  }
  const commit = await readCommit(revision, { notes: [LABELS_NOTES] });
  const areLabelsOff = readLabels(commit.message, file, { note: words[0] }).labels.length === 0;
  if (areLabelsOff) {
    throw new LabelError(
      'invalid-label',
      `the title of ${commit.id.slice(0, 12)} starts with '()', which turns all labels off`,
    );
  }
  const present = new Set(labelsOf(commit, file).labels.map(labelText));
  const fresh: string[] = [];
  for (const word of words) {
    const canonical = readLabels('', file, { note: word }).labels.map(labelText).join();
    if (!present.has(canonical)) fresh.push(word);
    present.add(canonical);
  }
  if (fresh.length > 0) {
    runGit(['notes', `--ref=refs/notes/${LABELS_NOTES}`, 'append', '--file=-', commit.id], {
      input: `${fresh.join('\n')}\n`,
    });
  }
  return 0;
}

const OPTIONS = {
  json: { help: 'print JSON' },
} as const;

function run(call: Call<typeof OPTIONS>): number | Promise<number> {
  const { json = false } = call.flags;
  const [action, ...words] = call.words;
  if (action === undefined) return showTree(json);
  if (action === 'check') return check(words, json);
  if (action !== 'add') throw new UsageError(`${quote(action)} is not check or add`);
  const [revision, ...labels] = words;
  if (revision === undefined || labels.length === 0) {
    throw new UsageError('name a commit and at least one label');
  }
  return add(revision, labels);
}

export const labelsCommand = defineCommand({
  name: 'labels',
  summary: 'show and check .gitlabels, or label a commit',
  example: 'check main..',
  usage: ['labels [--json]', 'labels check [--json] [<revisions>]', 'labels add <rev> <label>...'],
  words: ['check', 'add'],
  options: OPTIONS,
  run,
});
