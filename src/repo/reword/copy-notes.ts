// Copies notes to the new commits, without moving a notes ref yet.

import { completeLine } from '../../message/internal.js';
import type { GitConfig } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { listRefs, type RefUpdate } from '../git/refs.js';
import { gitLines, runGit, runGitBytes } from '../git/run-git.js';
import { rangeInput } from '../history/range.js';

// fast-import needs a name for its commit, but writes no ref that it has been told to reset.
const SCRATCH_REF = 'refs/git-footer/notes';
const TITLE = 'Notes added by git-footer reword\n';

/**
 * Whether a ref holds a remote's notes, as fetched to `refs/notes/<remote>/`. Such a ref must stay
 * a copy of the remote's.
 */
function isFetched(ref: string, config: GitConfig): boolean {
  const [, remote] = /^refs\/notes\/(?:remotes\/)?([^/]+)\//.exec(ref) ?? [];
  return remote !== undefined && config.get(`remote.${remote}.url`) !== undefined;
}

/**
 * Returns the fast-import command that copies a note to a commit. If the commit already has a note,
 * the two notes are joined, as in git's own rewrites.
 */
function noteCommand(
  commit: string,
  note: string,
  existing: string | undefined,
  options: GitOptions,
): string {
  if (existing === undefined) return `N ${note} ${commit}\n`;
  if (existing === note) return '';
  const read = (blob: string): string =>
    completeLine(runGitBytes(['cat-file', 'blob', blob], options).toString('latin1'));
  const kept = read(existing);
  const added = read(note);
  const holds = (whole: string, part: string): boolean => `\n${whole}`.includes(`\n${part}`);
  if (holds(kept, added)) return '';
  const text = holds(added, kept) ? added : `${kept}\n${added}`;
  return `N inline ${commit}\ndata ${text.length}\n${text}\n`;
}

/** Writes a notes commit on top of `parent`, and returns its id. */
function writeNotes(commands: string, parent: string, options: GitOptions): string {
  const committer = runGitBytes(['var', 'GIT_COMMITTER_IDENT'], options).toString('latin1');
  const commit = `commit ${SCRATCH_REF}\nmark :1\ncommitter ${committer}data ${TITLE.length}\n${TITLE}from ${parent}\n`;
  const input = Buffer.from(
    `${commit}${commands}\nget-mark :1\nreset ${SCRATCH_REF}\n\n`,
    'latin1',
  );
  // The objects are written loose. A repack spares loose objects, so they stay until the caller has
  // put them in a kept pack.
  return runGit(['-c', 'fastimport.unpackLimit=1g', 'fast-import', '--quiet'], {
    ...options,
    input,
  }).trim();
}

/**
 * Copies the notes, and returns how each notes ref has to move. The old commits keep their notes,
 * so that undoing the rewording loses no note.
 */
export function copyNotes(
  newIds: ReadonlyMap<string, string>,
  config: GitConfig,
  store: (pack: Buffer) => void,
  options: GitOptions,
): RefUpdate[] {
  // A symbolic ref stays as it is, and its target moves.
  const byTarget = new Map(
    listRefs(['refs/notes/'], options).map((ref) => [ref.target ?? ref.name, ref]),
  );
  return [...byTarget].flatMap(([ref, { name, commit: oldId }]) => {
    if (isFetched(ref, config)) return [];
    const listed = gitLines(['notes', `--ref=${name}`, 'list'], options);
    const notes = new Map(
      listed.map((line) => line.split(' ').reverse() as [commit: string, note: string]),
    );
    const commands = Array.from(newIds, ([from, to]) => {
      const note = notes.get(from);
      return note === undefined ? '' : noteCommand(to, note, notes.get(to), options);
    }).join('');
    if (commands === '') return [];
    const newId = writeNotes(commands, oldId, options);
    const input = rangeInput({ tips: [newId], bases: [oldId] });
    store(runGitBytes(['pack-objects', '--quiet', '--revs', '--stdout'], { ...options, input }));
    return [{ ref, oldId, newId }];
  });
}
