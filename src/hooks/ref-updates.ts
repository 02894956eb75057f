// What each push hook is told by git, brought to one form.
import { match } from 'ts-pattern';
import { GitFooterError } from '../message/errors.js';
import type { GitConfig } from '../message/git-config.js';
import { lines, trim } from '../message/lines.js';
import { quote } from '../message/printable.js';
import { runGit } from '../repo/git.js';
import type { Push, RefUpdate } from '../repo/new-commits.js';
import type { PushHookName } from './protocol.js';

const OBJECT_ID = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;

function toUpdate(said: string, ref = '', oldId = '', newId = ''): RefUpdate {
  if (ref !== '' && OBJECT_ID.test(oldId) && OBJECT_ID.test(newId)) return { ref, oldId, newId };
  throw new GitFooterError('bad-hook-call', `expected a ref and two object ids from git, but got ${quote(said)}`);
}

function parseLines(input: string, pick: (words: string[]) => (string | undefined)[]): RefUpdate[] {
  return Array.from(lines(input), (line) => trim(line.text))
    .filter((line) => line !== '')
    .map((line) => toUpdate(line, ...pick(line.split(' '))));
}

/** What the sender knows the receiver to have, besides the old values of the pushed refs. */
function knownToRemote(remote: string | undefined, config: GitConfig): Pick<Push, 'knownIds' | 'knownRefs'> {
  if (remote === undefined) return { knownIds: [], knownRefs: [] };
  if (config.getAll(`remote.${remote}.fetch`).some((refspec) => refspec.includes(`:refs/remotes/${remote}/`))) {
    return { knownIds: [], knownRefs: [`--remotes=${remote}/*`] };
  }
  // A bare URL, or the remote of a mirror, has no tracking refs, so it is asked.
  const listed = runGit(['ls-remote', '--', remote]);
  return { knownIds: Array.from(lines(listed), (line) => line.text.slice(0, line.text.indexOf('\t'))), knownRefs: [] };
}

export function readPush(
  hook: PushHookName,
  args: readonly string[],
  readInput: () => string,
  config: GitConfig,
): Push {
  // The refs have not moved yet, so all that they reach is what this side already has.
  const received = { knownIds: [], knownRefs: ['--all'] };
  return (
    match(hook)
      .with('update', () => ({ ...received, updates: [toUpdate(args.join(' '), ...args)] }))
      .with('pre-receive', () => ({
        ...received,
        updates: parseLines(readInput(), ([oldId, newId, ref]) => [ref, oldId, newId]),
      }))
      // Counted from the end: the local side is given as it was typed, and may hold spaces.
      .with('pre-push', () => ({
        updates: parseLines(readInput(), (words) => [words.at(-2), words.at(-1), words.at(-3)]),
        ...knownToRemote(args[0], config),
      }))
      .exhaustive()
  );
}
