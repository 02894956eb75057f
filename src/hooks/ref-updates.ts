// What each push hook is told by git, brought to one form.
import { match } from 'ts-pattern';
import { GitFooterError } from '../message/errors.js';
import { lines, trim } from '../message/lines.js';
import { quote } from '../message/printable.js';
import type { GitConfig } from '../repo/git-config.js';
import type { Known, Push, RefUpdate } from '../repo/new-commits.js';
import { knownToRemote } from '../repo/remote.js';
import { hookInput } from './input.js';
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

export function readPush(hook: PushHookName, args: readonly string[], config: GitConfig): Push {
  const readInput = (): string => hookInput().toString();
  // The refs have not moved yet, so what they reach is what this side already has.
  const received = { known: (): Known => ({ ids: [], refs: ['--branches', '--tags'] }) };
  const [remote = '', url = remote] = args;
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
        known: () => (remote === '' ? { ids: [], refs: [] } : knownToRemote(remote, url, config)),
      }))
      .exhaustive()
  );
}
