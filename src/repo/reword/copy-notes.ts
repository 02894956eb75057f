// Copies notes to the new commits, without moving a notes ref yet.

import type { GitConfig } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import type { RefUpdate } from '../git/refs.js';
import { gitLines, runGit } from '../git/run-git.js';
import { notesRefs } from '../history/notes.js';

// fast-import needs a name for its commit, but writes no ref that it has been told to reset.
const SCRATCH_REF = 'refs/git-footer/notes';
const TITLE = 'Notes added by git-footer reword\n';

/** A remote's notes, as fetched to `refs/notes/<remote>/`, must stay a copy of what is there. */
function isFetched(ref: string, config: GitConfig): boolean {
  const [, remote] = /^refs\/notes\/(?:remotes\/)?([^/]+)\//.exec(ref) ?? [];
  return remote !== undefined && config.get(`remote.${remote}.url`) !== undefined;
}

/** How each notes ref has to move. The old commits keep their notes, so that going back loses none. */
export function copyNotes(newIds: ReadonlyMap<string, string>, config: GitConfig, options: GitOptions): RefUpdate[] {
  return notesRefs(options).flatMap((ref) => {
    if (isFetched(ref, config)) return [];
    const oldId = runGit(['rev-parse', '--verify', ref], options).trim();
    const copies = gitLines(['notes', `--ref=${ref}`, 'list'], options).flatMap((line) => {
      const [note, commit = ''] = line.split(' ');
      return newIds.has(commit) ? [`N ${note} ${newIds.get(commit)}\n`] : [];
    });
    if (copies.length === 0) return [];
    const committer = runGit(['var', 'GIT_COMMITTER_IDENT'], options);
    const commit = `commit ${SCRATCH_REF}\nmark :1\ncommitter ${committer}data ${TITLE.length}\n${TITLE}from ${oldId}\n`;
    const input = `${commit}${copies.join('')}\nget-mark :1\nreset ${SCRATCH_REF}\n\n`;
    return [{ ref, oldId, newId: runGit(['fast-import', '--quiet'], { ...options, input }).trim() }];
  });
}
