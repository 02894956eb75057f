// One edit, made to standard input or to files.

import { defeatsAbort } from '../../hooks/commit/empty-message.js';
import { hookInScriptName } from '../../hooks/commit/parent-processes.js';
import type { CommitMessage } from '../../message/index.js';
import { isAscii } from '../../repo/encoding/codecs.js';
import { quotePath } from '../../repo/errors.js';
import { gitConverts } from '../../repo/files/cleanup.js';
import type { FileSettings } from '../../repo/files/message-file.js';
import { fileSettings } from '../../repo/files/message-file.js';
import {
  isInHook,
  messagesIn,
  readMessages,
  refuseGuess,
} from '../../repo/files/message-source.js';
import type { Source } from '../../repo/files/read-bytes.js';
import { placeOf } from '../../repo/files/read-bytes.js';
import { replaceFile } from '../../repo/files/replace-file.js';
import type { GitConfig } from '../../repo/git/config.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';
import { painter } from '../../terminal/colour.js';
import { reportAs } from '../../terminal/report.js';
import { editAroundHunks } from '../../text-kinds/quoted-diff.js';
import { UsageError } from '../arguments.js';
import { toSource } from '../input.js';
import { changedLines } from '../terminal/changed-lines.js';
import { print } from '../terminal/output.js';
import { uninterrupted } from '../uninterrupted.js';
import type { Edit } from './edit.js';
import { allHints } from './edit.js';
import { hintsInFile, withMailNumber } from './file-hints.js';
import { reportHints } from './hints.js';
import { editPatch, patchHints } from './patch-edit.js';

interface FileFlags {
  encoding?: string;
  dryRun?: boolean;
  force?: boolean;
}

interface Planned {
  readonly source: Source;
  readonly bytes: Buffer;
  /** A file of mails has several messages. */
  readonly edits: readonly { before: CommitMessage; after: CommitMessage }[];
  readonly hints: readonly string[];
}

function plan(source: Source, edit: Edit, settings: FileSettings, force = false): Planned {
  const { kind, doubt, found, toBytes } = readMessages(source, settings);
  if (doubt) reportAs('warning', doubt);
  const edits = found.map((inFile) => {
    const before = inFile.message;
    const after = kind === 'patch' ? editPatch(before, edit) : editAroundHunks(before, edit.apply);
    // Text beyond ASCII cannot be compared with bytes of an unknown encoding. It can still be added
    // to a file whose bytes git will convert.
    const joins = after !== before && source !== 0 && gitConverts(source, inFile.encoding);
    if (!joins && !edit.given.every(isAscii)) refuseGuess(inFile, source);
    const mayDefeatAbort = !force && after !== before && kind !== 'patch' && isInHook();
    const wouldDefeatAbort = mayDefeatAbort && defeatsAbort(before, after, settings);
    if (!wouldDefeatAbort || hookInScriptName() === 'prepare-commit-msg') return { before, after };
    reportAs(
      'warning',
      'the message is empty, so it was left for git to abort; in prepare-commit-msg, pass --force',
    );
    return { before, after: before };
  });
  const bytes = toBytes(edits.map(({ after }) => after));

  // A hint gives the line's number in the edited file.
  const hasFrames = found.some(({ frame }) => frame !== undefined);
  const written = hasFrames ? messagesIn(bytes, source, settings) : { kind, found };
  const hints = edits.flatMap(({ before, after }, index) => {
    const own = kind === 'patch' ? patchHints(edit, before, after) : allHints(edit, before, after);
    const inFile = written.found[index];
    const texts = inFile ? hintsInFile(inFile, written.kind, edit.given[0], own) : [];
    return withMailNumber(texts, index, edits.length);
  });
  return { source, edits, bytes, hints };
}

/** Returns the error with one more line, which says what happened to the other files. */
function withRest(error: unknown, rest: string): unknown {
  return error instanceof GitFooterError
    ? new GitFooterError(error.code, `${error.message}\n${rest}`, { cause: error })
    : error;
}

function writeAllOf(changed: readonly Planned[], isSeveral: boolean): Promise<void> {
  const writes = changed.map(({ source, bytes }, index) => (): void => {
    try {
      replaceFile(String(source), bytes);
    } catch (error) {
      const left = changed.slice(index).map((one) => placeOf(one.source));
      throw isSeveral ? withRest(error, `These were not changed: ${left.join(', ')}`) : error;
    }
  });
  return uninterrupted(writes);
}

/**
 * Edits files, or stdin if there are no paths. Every file is read and edited before the first file
 * is written.
 */
export async function editFiles(
  paths: readonly string[],
  edit: Edit,
  config: GitConfig,
  { encoding, dryRun, force }: FileFlags,
): Promise<void> {
  const isSeveral = paths.length > 1;
  if (isSeveral && paths.includes('-')) {
    throw new UsageError('standard input cannot be one of several files');
  }
  const settings = fileSettings(config, encoding);
  const planned = (isSeveral ? paths : [paths[0]]).map((path) => {
    try {
      return plan(toSource(path), edit, settings, force);
    } catch (error) {
      throw isSeveral
        ? withRest(error, `No file was changed, because of ${quotePath(path ?? '')}.`)
        : error;
    }
  });
  const changed = planned.filter(({ edits }) =>
    edits.some(({ before, after }) => before !== after),
  );
  const paint = painter();
  const preview = ({ source, edits }: Planned): string =>
    (isSeveral ? `${paint('bold', printable(String(source)))}\n` : '') +
    edits.map(({ before, after }) => changedLines(before, after, paint)).join('');
  if (dryRun) print(changed.map(preview).join(''));
  else if (planned[0]?.source === 0) print(planned[0].bytes);
  else await writeAllOf(changed, isSeveral);
  const hintsOf = ({ source, hints }: Planned): readonly string[] =>
    isSeveral ? hints.map((hint) => `${placeOf(source)}: ${hint}`) : hints;
  reportHints(planned.flatMap(hintsOf));
}
