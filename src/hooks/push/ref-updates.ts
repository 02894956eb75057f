// Each push hook is told of the push in its own format. This file reads all of them into one
// `Push`.

import { match } from 'ts-pattern';
import { lines, trim } from '../../message/internal.js';
import type { GitConfig } from '../../repo/git/config.js';
import type { GitOptions } from '../../repo/git/environment.js';
import { listRefs, type RefUpdate } from '../../repo/git/refs.js';
import { GitFooterError } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { quote } from '../../support/printable.js';
import type { Push } from './new-commits.js';
import { knownToRemote } from './remote-refs.js';
import { findUpstream } from './upstream.js';

const OBJECT_ID = /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/;

export function toUpdate(line: string, ref = '', oldId = '', newId = ''): RefUpdate {
  if (ref !== '' && OBJECT_ID.test(oldId) && OBJECT_ID.test(newId)) return { ref, oldId, newId };
  throw new GitFooterError(
    'bad-hook-call',
    `expected a ref and two object ids from git, but got ${quote(line)}`,
  );
}

/** Returns the words of each line of a hook's input. */
export function parseInput(input: string): string[][] {
  const trimmed = Array.from(lines(input), (line) => trim(line.text));
  return trimmed.filter((line) => line !== '').map((line) => line.split(' '));
}

/**
 * Returns the commits of this repository's branches and tags, except the refs that this push has
 * already moved.
 */
export function branchesAndTags(moved: readonly RefUpdate[], options: GitOptions): string[] {
  // Under a namespace, git tells a hook the names that the client sees, and stores them below this
  // prefix.
  const parts = (options.env ?? process.env).GIT_NAMESPACE?.split('/').filter(Boolean) ?? [];
  const namespace = parts.map((part) => `refs/namespaces/${part}/`).join('');
  const movedNames = new Set(moved.map(({ ref }) => namespace + ref));
  const prefixes = ['refs/heads/', 'refs/tags/'].flatMap((kind) => [kind, namespace + kind]);
  return listRefs(prefixes, options).flatMap(({ name, commit, target }) =>
    movedNames.has(target ?? name) ? [] : [commit],
  );
}

/** Reads the push that git describes to a hook. For any other hook, the push has no updates. */
export function readPush(
  hook: string,
  args: readonly string[],
  readInput: () => string,
  config: GitConfig,
  options: GitOptions = {},
): Push {
  const inputLines = once(() => parseInput(readInput()));
  const fromInput = (pick: (words: string[]) => (string | undefined)[]): RefUpdate[] =>
    inputLines().map((words) => toUpdate(words.join(' '), ...pick(words)));
  const updates = match(hook)
    .with('update', () => [toUpdate(args.join(' '), ...args)])
    .with('pre-receive', 'post-receive', () =>
      fromInput(([oldId, newId, ref]) => [ref, oldId, newId]),
    )
    // The words are counted from the end, because the local ref is given as it was typed, and may
    // hold spaces.
    .with('pre-push', () => fromInput((words) => [words.at(-2), words.at(-1), words.at(-3)]))
    .otherwise(() => []);
  const [remote, url = remote] = args;
  if (hook !== 'pre-push') {
    return {
      updates,
      known: once(() => branchesAndTags(hook === 'post-receive' ? updates : [], options)),
    };
  }
  return {
    updates,
    known: once(() => (remote && url ? knownToRemote(remote, url, updates, config, options) : [])),
    sources: new Map(
      inputLines().map((words) => [words.at(-2) ?? '', words.slice(0, -3).join(' ')]),
    ),
    upstream: findUpstream(remote ?? '', updates, config, options),
  };
}
