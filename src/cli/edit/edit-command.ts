// What add, set, remove and fix share: one edit, made to a file, to standard input or to commits.

import { type TrailerConfig, trailerConfig } from '../../../compat/git/config.js';
import type { CommitMessage } from '../../message/index.js';
import { isAscii } from '../../repo/encoding/codecs.js';
import { findStray } from '../../repo/encoding/stray-bytes.js';
import { RepoError } from '../../repo/errors.js';
import { readConfigOrWarn } from '../../repo/git/config.js';
import { withRealHistory } from '../../repo/git/environment.js';
import { findCommit, resolveCommit } from '../../repo/git/refs.js';
import { askGit } from '../../repo/git/run-git.js';
import type { Commit } from '../../repo/history/commit.js';
import { headersOf, parentsOf } from '../../repo/history/commit-headers.js';
import { RewordError } from '../../repo/reword/errors.js';
import { quote } from '../../support/printable.js';
import { reportAs } from '../../terminal/report.js';
import type { FlagsOf } from '../arguments.js';
import { UsageError } from '../arguments.js';
import { ENCODING } from '../command.js';
import type { Edit } from './edit.js';
import { allHints } from './edit.js';
import { editFiles } from './edit-files.js';
import { hintText, reportHints } from './hints.js';
import { FOLLOW_OPTIONS, rewordAndReport } from './reword-report.js';

export const EDIT_OPTIONS = {
  commit: { isNewer: true, value: '<rev>', help: 'reword this one commit of the current branch' },
  commits: { value: '<range>', help: 'reword these commits, such as main..topic' },
  dryRun: { help: 'only show the lines that would change' },
  force: { help: "also edit pushed or signed commits, and a hook's empty message" },
  ...FOLLOW_OPTIONS,
  encoding: ENCODING,
} as const;

type Flags = FlagsOf<typeof EDIT_OPTIONS>;

/** Returns the range from one commit of the current branch up to HEAD. */
function rangeAbove(id: string, revision: string): string[] {
  const git = withRealHistory({});
  if (askGit(['merge-base', '--is-ancestor', id, 'HEAD'], git) === undefined) {
    throw new RewordError(
      'bad-range',
      `${quote(revision)} is not on the current branch; switch to its branch, or pass --commits with a range`,
    );
  }
  return [...parentsOf(headersOf(id, git)).map((parent) => `^${parent}`), 'HEAD'];
}

/**
 * Whether the value of `--commit` is a range. A revision such as ':/fix..it' is a search, and not a
 * range.
 */
function namesRange(revision: string): boolean {
  const hasRangeSyntax = /\.\.|\^[!@-]/.test(revision);
  return (hasRangeSyntax && findCommit(revision) === undefined) || revision.endsWith('^!');
}

/**
 * Whether a stored message has bytes that we cannot read: stray bytes, or the escapes of ISO-2022.
 */
function hasUnknownEncoding({ text }: CommitMessage): boolean {
  return findStray(text) !== -1 || text.includes('\x1b$');
}

async function editCommits(revision: string, edit: Edit, flags: Flags): Promise<void> {
  const isRange = flags.commit === undefined || namesRange(revision);
  const only = isRange
    ? undefined
    : resolveCommit(revision, { onWarning: (warning) => reportAs('warning', warning) });
  const hints: string[] = [];
  const editOne = (message: CommitMessage, { id }: Commit): CommitMessage => {
    if (only !== undefined && id !== only) return message;
    // In such a message, a value beyond ASCII may be there and only seem to be absent.
    if (!edit.given.every(isAscii) && hasUnknownEncoding(message)) {
      throw new RepoError(
        'not-text',
        'the encoding of the message is undeclared or not supported, so an edit can use only ASCII',
      );
    }
    const edited = edit.apply(message);
    for (const hint of allHints(edit, message, edited)) {
      hints.push(`${id.slice(0, 12)}: ${hintText(hint)}`);
    }
    return edited;
  };
  const range = only === undefined ? [revision] : rangeAbove(only, revision);
  await rewordAndReport(range, editOne, flags, only !== undefined);
  reportHints(hints);
}

/**
 * Returns the forms of an edit's call. `start` is its name and its own words, as in
 * `add <key> <value>`.
 */
export function editUsage(start: string): string[] {
  return ['[<file>...]', '--commit <rev>', '--commits <range>'].map(
    (target) => `${start} [<options>] ${target}`,
  );
}

export async function runEdit(
  makeEdit: (config: TrailerConfig) => Edit,
  paths: readonly string[],
  flags: Flags,
): Promise<number> {
  const revision = flags.commit ?? flags.commits;
  const targets = [paths[0], flags.commit, flags.commits].filter((target) => target !== undefined);
  if (targets.length > 1) throw new UsageError('give only one of files, --commit and --commits');
  if (revision === undefined && (flags.updateRefs || flags.updateIds)) {
    throw new UsageError('--update-refs and --update-ids need --commit or --commits');
  }
  const config = readConfigOrWarn();
  const edit = makeEdit(trailerConfig(config.entries.filter(([, value]) => value !== null)));
  if (findStray(edit.given.join()) !== -1) {
    throw new RepoError(
      'not-text',
      "an argument is not valid UTF-8; check the terminal's encoding",
    );
  }
  if (revision === undefined) await editFiles(paths, edit, config, flags);
  else await editCommits(revision, edit, flags);
  return 0;
}
