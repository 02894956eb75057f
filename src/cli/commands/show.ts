import { type Comparison, compareDialects } from '../../../compat/compare/compare-dialects.js';
import { fixFooter } from '../../../compat/compare/fix.js';
import { conventionalOf } from '../../../compat/conventional/read.js';
import { trailerConfig } from '../../../compat/git/config.js';
import type { Label } from '../../labels/read-labels.js';
import { CommitMessage } from '../../message/index.js';
import { lineCounter, scanOf, textStart } from '../../message/internal.js';
import { RepoError } from '../../repo/errors.js';
import type { MessageInFile } from '../../repo/files/found-messages.js';
import { readLabelFile } from '../../repo/files/label-file.js';
import { fileSettings, textAboveScissors } from '../../repo/files/message-file.js';
import { readMessages, refuseGuess } from '../../repo/files/message-source.js';
import type { Source } from '../../repo/files/read-bytes.js';
import { type GitConfig, readConfigOrWarn } from '../../repo/git/config.js';
import { ifInRepository } from '../../repo/git/folders.js';
import type { Commit } from '../../repo/history/commit.js';
import { readCommit } from '../../repo/history/log.js';
import { jsonLine } from '../../support/printable.js';
import { painter } from '../../terminal/colour.js';
import { reportAs } from '../../terminal/report.js';
import type { Call, FlagsOf } from '../arguments.js';
import { UsageError } from '../arguments.js';
import { defineCommand, ENCODING } from '../command.js';
import { hintText, lookalikeHints, reportHints } from '../edit/hints.js';
import { gitVersionFor } from '../git-version.js';
import { toSource } from '../input.js';
import { labelNotes, labelsOf } from '../labelled-commits.js';
import { print } from '../terminal/output.js';
import { formatReport } from '../terminal/show-report.js';

const OPTIONS = {
  json: { help: 'print one JSON object' },
  commit: { value: '<rev>', help: "show a commit's message" },
  comments: { help: "skip comment lines (the default if the text ends in git's hints)" },
  encoding: ENCODING,
} as const;

type Flags = FlagsOf<typeof OPTIONS>;

/** A message to report on. */
type Shown = Pick<Commit, 'message' | 'notes'> & Pick<MessageInFile, 'lineInPatch'>;

function readSource(source: Source, config: GitConfig, flags: Flags): Shown[] {
  const settings = fileSettings(config, flags.encoding);
  const { doubt, found } = readMessages(source, settings, flags.comments);
  if (doubt) reportAs('warning', doubt);
  return found.map((inFile) => {
    refuseGuess(inFile, source);
    // How a file was saved is no difference between the dialects.
    const { text, options } = inFile.message;
    const plain = text.slice(textStart(text)).replaceAll('\r\n', '\n');
    const message = CommitMessage.parse(plain, options);
    return { message, notes: {}, lineInPatch: inFile.lineInPatch };
  });
}

// Both limits are far beyond any real message. They keep the report within what Node can hold.
const MOST_COMPARED_LINES = 250_000;
const MOST_FOOTER_ENTRIES = 1_000_000;

function compareUnlessHuge(message: CommitMessage, config: GitConfig): Partial<Comparison> {
  const text = textAboveScissors(message);
  if (lineCounter(text)(text.length) <= MOST_COMPARED_LINES) {
    return compareDialects(message, {
      config: trailerConfig(config),
      gitVersion: gitVersionFor([text]),
    });
  }
  if (scanOf(message).spans.length > MOST_FOOTER_ENTRIES) {
    throw new RepoError(
      'too-large',
      `the footer has more entries than the limit of ${MOST_FOOTER_ENTRIES}`,
    );
  }
  reportAs(
    'warning',
    `the dialects are not compared, as the message has over ${MOST_COMPARED_LINES} lines`,
  );
  return {};
}

/**
 * A patch's description of fields alone is no message to the other readers. So no difference between
 * them is a fault of the patch.
 */
function forOnlyFields(
  { readings }: Partial<Comparison>,
  lineInPatch: (line: number) => number,
): Partial<Comparison> {
  if (readings === undefined) return {};
  const inPatch = Object.entries(readings).map(([reader, fields]) => [
    reader,
    fields.map((field) => ({ ...field, line: lineInPatch(field.line) })),
  ]);
  return { readings: Object.fromEntries(inPatch), differences: [] };
}

function describe(
  { message, lineInPatch }: Shown,
  labels: readonly Label[],
  config: GitConfig,
  { json }: Flags,
): string {
  const compared = compareUnlessHuge(message, config);
  const comparison = lineInPatch ? forOnlyFields(compared, lineInPatch) : compared;
  const differences = comparison.differences ?? [];
  const fixed = differences.length > 0 ? fixFooter(message) : message;
  const left =
    fixed === message
      ? differences.length
      : (compareUnlessHuge(fixed, config).differences?.length ?? 0);
  const fixable = left < differences.length;
  const conventional = conventionalOf(message);
  if (json) {
    return jsonLine({
      ...message.toJSON(),
      entries: message.footer.entries.map((entry) => ({
        ...entry,
        line: lineInPatch?.(entry.line) ?? entry.line,
      })),
      labels,
      ...comparison,
      fixable,
      conventional,
    });
  }
  const extent = left === 0 ? 'all' : 'some';
  const fixes = fixable ? extent : undefined;
  return formatReport(message, { labels, conventional, differences, fixes }, painter());
}

async function run({ flags, words: [path] }: Call<typeof OPTIONS>): Promise<number> {
  if (path !== undefined && flags.commit !== undefined) {
    throw new UsageError('give a file or --commit, not both');
  }
  const config = readConfigOrWarn();
  const file = ifInRepository(() => readLabelFile({ config }));
  const commits: Shown[] =
    flags.commit === undefined
      ? readSource(toSource(path), config, flags)
      : [await readCommit(flags.commit, { notes: labelNotes(file), config })];
  const reports = commits.map((commit) =>
    describe(commit, labelsOf(commit, file).labels, config, flags),
  );
  print(reports.join(flags.json ? '' : '\n'));
  reportHints(commits.flatMap(({ message }) => lookalikeHints(message).map(hintText)));
  return 0;
}

export const showCommand = defineCommand({
  name: 'show',
  summary: "print a message's parts, and its misplaced fields",
  example: '--commit HEAD',
  usage: ['show [<options>] [<file>]', 'show [--json] --commit <rev>'],
  mostWords: 1,
  options: OPTIONS,
  run,
});
