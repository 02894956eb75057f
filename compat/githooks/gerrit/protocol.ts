// Reads the arguments that Gerrit's hooks plugin gives a program, and turns them into a `Push`.

import { match } from 'ts-pattern';
import type { GerritHookName } from '../../../src/hooks/hook-names.js';
import type { Push } from '../../../src/hooks/push/new-commits.js';
import { branchesAndTags, toUpdate } from '../../../src/hooks/push/ref-updates.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { findCommit } from '../../../src/repo/git/refs.js';
import { toRows } from '../../../src/repo/git/stream-git.js';
import { headersOf, parentsOf } from '../../../src/repo/history/commit-headers.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { once } from '../../../src/support/once.js';
import { quote } from '../../../src/support/printable.js';

/** Gerrit's arguments, keyed with their dashes: `options['--project']`. */
export type GerritOptions = Readonly<Record<string, string | undefined>>;

/** Whether the hook runs after the fact, and so answers with a vote. */
export function answersByVote(hook: string): boolean {
  return hook === 'patchset-created' || hook === 'draft-published';
}

/** Reads Gerrit's arguments. Any option is accepted, because each version of Gerrit adds some. */
export function readGerritOptions(args: readonly string[]): GerritOptions {
  const stray = args.find(
    (arg, index) => index % 2 === 0 && (!arg.startsWith('--') || index === args.length - 1),
  );
  if (stray === undefined) return Object.fromEntries(toRows(args, 2));
  throw new GitFooterError(
    'bad-hook-call',
    `expected pairs of --option value from Gerrit, but got ${quote(stray)}; pass its arguments on with "$@"`,
  );
}

export function requiredOption(options: GerritOptions, name: string): string {
  const value = options[name];
  if (!value) {
    throw new GitFooterError(
      'bad-hook-call',
      `Gerrit's option ${name} is missing; pass its arguments on with "$@"`,
    );
  }
  return value;
}

/**
 * The refs on which Gerrit keeps its own data: settings, accounts, groups, drafts and the records
 * of reviews.
 */
export const GERRITS_OWN_REFS =
  /^refs\/(?:meta|users|groups|deleted-groups|sequences|starred-changes|draft-comments|cache-automerge)\/|^refs\/changes\/.*\/(?:meta|robot-comments)$/;

export function fullBranchName(name: string): string {
  return name.startsWith('refs/') ? name : `refs/heads/${name}`;
}

/**
 * Returns the environment variables that name the uploader or submitter. Gerrit writes a person as
 * `Name <address>`, perhaps in quotes. Old versions write `Name (address)`.
 */
export function gerritUser(options: GerritOptions): Record<string, string> {
  const person = (options['--uploader'] || options['--submitter'] || '').replace(/^"(.*)"$/s, '$1');
  // The address is last. A name is the user's own choice, and may look like an address too.
  const [, name = '', angled, round] = /^(.*?) ?(?:<([^<>]+)>|\(([^()]+)\))$/s.exec(person) ?? [];
  const address = angled ?? round;
  return address === undefined ? {} : { GERRIT_USER_NAME: name, GERRIT_USER_EMAIL: address };
}

/** @internal */
export function gerritPush(
  hook: GerritHookName,
  options: GerritOptions,
  git: GitOptions = {},
): Push {
  const isUpdate = hook === 'commit-received' || hook === 'ref-update';
  const ref = fullBranchName(requiredOption(options, isUpdate ? '--refname' : '--branch'));
  const newId = requiredOption(options, isUpdate ? '--newrev' : '--commit');
  const parents = once(() => parentsOf(headersOf(newId, git)));
  const oldId = match(hook)
    .with('commit-received', 'ref-update', () => requiredOption(options, '--oldrev'))
    .with('submit', () => findCommit(ref, git))
    .otherwise(() => parents()[0]);
  const updates = [
    toUpdate(`${ref} ${oldId} ${newId}`, ref, oldId ?? '0'.repeat(newId.length), newId),
  ];
  // Only ref-update checks several commits. The other hooks are called once for each commit, and
  // check that commit alone. That holds for submit too: under the submit type Cherry Pick, a
  // change's parents do not land with it.
  return {
    updates,
    known: hook === 'ref-update' ? once(() => branchesAndTags([], git)) : parents,
  };
}
