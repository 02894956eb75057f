// Tells the author of a refused push how to push anyway.

import { ifInRepository } from '../../repo/git/folders.js';
import { hasLfsFiles } from '../../repo/git/lfs.js';
import { branchOf, isNullId } from '../../repo/git/refs.js';
import { commandLine, hasPosixShell } from '../../terminal/system.js';
import { hookInput } from '../input.js';
import { parseInput } from './ref-updates.js';

const SKIP = 'git push --no-verify';

/** Returns what the push sends: the name of each local branch, and the id of anything else. */
function pushedRevisions(): string[] {
  const revisions = new Set<string>();
  for (const words of parseInput(hookInput().toString())) {
    const localId = words.at(-3);
    if (localId === undefined || isNullId(localId)) continue;
    revisions.add(branchOf(words[0] ?? '') ?? localId);
  }
  return [...revisions];
}

/** A command with more refs than this is too long to read, so the hint uses words. */
const MOST_REFS = 5;

/**
 * Returns the command that repeats this push with `--no-verify`. The command names the remote and
 * the refs, because a bare `git push` would go to the branch's usual remote.
 */
export function exactSkip(remote: string): string | undefined {
  const refspecs = parseInput(hookInput().toString()).map((words) => {
    const [localId = '', remoteRef = ''] = words.slice(-3);
    const source = isNullId(localId) ? '' : localId;
    const isNamesake = words[0] === remoteRef;
    return isNamesake ? remoteRef : `${source}:${remoteRef}`;
  });
  if (refspecs.length > MOST_REFS) return undefined;
  return commandLine([...SKIP.split(' '), remote, ...refspecs]);
}

/**
 * `--no-verify` also skips the upload of Git LFS, and no later push makes up for that upload.
 * The upload has to come first, because Git LFS leaves out the commits that the remote has.
 */
export function howToSkipChecks(remote: string | undefined, skip = SKIP): string {
  if (!ifInRepository(hasLfsFiles)) return `To skip the checks: ${skip}`;
  const revisions = pushedRevisions();
  const isKnown = remote !== undefined && revisions.length > 0;
  const upload = isKnown ? commandLine(['git', 'lfs', 'push', remote, ...revisions]) : undefined;
  if (upload === undefined) {
    return `To skip the checks, upload your files with git lfs push, and then run ${skip}`;
  }
  // Windows PowerShell has no `&&`.
  const then = hasPosixShell() ? ' && ' : '\nAnd then: ';
  return `To skip the checks, and still upload the files of Git LFS: ${upload}${then}${skip}`;
}
