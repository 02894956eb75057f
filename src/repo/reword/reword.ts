import type { ParseOptions } from '../../message/index.js';
import { readConfig, storedMessageOptions } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import type { CommitGraph } from '../history/commit.js';
import { withParents } from '../history/commit-headers.js';
import { readGraph } from '../history/range.js';
import { copyNotes } from './copy-notes.js';
import { findNamedIds, idsNamedIn, inWritingOrder, withNewIds } from './named-ids.js';
import { newMessage, type RewordFunction } from './new-message.js';
import {
  type CommitObject,
  type Rewrites,
  readObjects,
  withoutMergeTags,
  withoutSignature,
} from './objects.js';
import { Pack, withKeptPacks } from './pack.js';
import { moveRefs, refsHolding } from './refs.js';
import {
  proveHistory,
  refuseBusy,
  refuseLosses,
  refuseReplaced,
  refuseShallowEdge,
  refuseTwins,
  resolveBranchRange,
} from './refusals.js';
import type { Reworded } from './reworded.js';
import { commitSigner } from './sign.js';

/** Options of {@link reword}. */
export interface RewordOptions extends GitOptions {
  /** Calls the function and makes every check, but changes nothing. */
  readonly dryRun?: boolean | undefined;
  /** Also rewrites commits that a remote-tracking ref reaches, and drops signatures. */
  readonly force?: boolean | undefined;
  /**
   * Also moves the other local branches that point at a rewritten commit, in the same transaction.
   */
  readonly updateRefs?: boolean | undefined;
  /**
   * Where a message names a rewritten commit, replaces the old id by the new id, at the same
   * length.
   */
  readonly updateIds?: boolean | undefined;
  /** Called for each commit as it is read, and again as it is written. */
  readonly onProgress?:
    | ((step: 'reading' | 'writing', done: number, total: number) => void)
    | undefined;
}

/** A branch that `updateRefs` has moved. */
export interface MovedRef {
  /** The branch's full name. */
  readonly ref: string;
  /** The commit at which the branch was. */
  readonly oldId: string;
  /** The commit at which the branch is now. */
  readonly newId: string;
}

/**
 * What {@link reword} did. In a dry run, the new ids are those of unsigned commits that were not
 * stored.
 */
export interface RewordResult {
  /** The branch that the range ends at, as `refs/heads/topic`, or `HEAD` if that is detached. */
  readonly ref: string;
  /** The commit at which the ref was. To undo the rewording, set the ref to this id. */
  readonly oldTip: string;
  /** The commit at which the ref is now. */
  readonly newTip: string;
  /** Every commit of the range, parents first. */
  readonly commits: readonly Reworded[];
  /** The other branches and tags that stay on old commits, by their full names. */
  readonly leftBehind: readonly string[];
  /** The other branches that `updateRefs` has moved. The property is missing if there are none. */
  readonly movedRefs?: readonly MovedRef[];
  /**
   * The old ids of the commits whose message names a rewritten commit. With `updateIds`, those
   * messages now name the new ids. The property is missing if there are none.
   */
  readonly namingOldIds?: readonly string[];
  /**
   * git's warnings about the range, such as an ambiguous name. The property is missing if there are
   * none.
   */
  readonly warnings?: readonly string[];
}

interface Plan {
  readonly rewrites: Rewrites;
  /** The words in the messages that name a commit of the range, each with the full id. */
  readonly named: ReadonlyMap<string, string>;
  readonly namingOldIds: readonly string[];
}

/** Asks for each new message, and works out which commits get a new id. It writes nothing. */
async function planRewrites(
  graph: CommitGraph,
  edit: RewordFunction,
  parse: ParseOptions,
  { updateIds, onProgress, ...git }: RewordOptions,
): Promise<Plan> {
  const ids = [...graph.keys()];
  const objects = new Map<string, CommitObject>();
  const edited = new Set<string>();
  for await (const batch of readObjects(ids, git)) {
    for (const object of batch) {
      const id = ids[objects.size] as string;
      const message = await newMessage(id, object, edit, parse);
      if (message !== undefined) edited.add(id);
      objects.set(id, message === undefined ? object : { headers: object.headers, message });
      onProgress?.('reading', objects.size, ids.length);
    }
  }
  const named = edited.size === 0 ? new Map<string, string>() : findNamedIds(objects, git);
  const names = new Map(
    Array.from(objects, ([id, { message }]) => [id, idsNamedIn(message, named)]),
  );
  const needs = (id: string): readonly string[] => {
    const parents = graph.get(id) ?? [];
    return updateIds ? [...parents, ...(names.get(id) ?? [])] : parents;
  };
  const rewrites = new Map<string, CommitObject>();
  for (const id of inWritingOrder(ids, needs)) {
    const getsNewId = edited.has(id) || needs(id).some((other) => rewrites.has(other));
    if (getsNewId) rewrites.set(id, objects.get(id) as CommitObject);
  }
  const namingOldIds = ids.filter((id) => names.get(id)?.some((other) => rewrites.has(other)));
  return { rewrites, named, namingOldIds };
}

/** Adds the new commits to `pack`. Returns a map from each old id to its new id. */
function writeCommits(
  { rewrites, named }: Plan,
  pack: Pack,
  sign: ReturnType<typeof commitSigner> | undefined,
  { updateIds, onProgress }: RewordOptions,
): Map<string, string> {
  const newIds = new Map<string, string>();
  for (const [id, { headers, message }] of rewrites) {
    const object = {
      headers: withParents(withoutMergeTags(withoutSignature(headers), rewrites), newIds),
      message: updateIds ? withNewIds(message, named, newIds) : message,
    };
    newIds.set(id, pack.add(sign?.(object, id) ?? object));
    onProgress?.('writing', newIds.size, rewrites.size);
  }
  return newIds;
}

/**
 * Rewrites the messages of a range of commits. Your function is called with each message, oldest
 * first.
 *
 * Each commit whose message changes gets a new id, and so do its descendants. Only messages change,
 * and notes follow their commits. The index and the work tree are not touched.
 *
 * The branch moves once, at the end, and gets a reflog entry. After any error, nothing has changed.
 *
 * @param range - A range that ends at one branch or at HEAD, such as `main..topic`.
 * @param edit - Gets each message and its commit, and may be async.
 * @param options - Where git runs, and options such as `dryRun` and `force`.
 * @throws A {@link RewordError} with one of the codes of {@link RewordErrorCode}, or a
 *   {@link RepoError} such as `bad-revision`.
 * @example
 * ```ts
 * import { reword } from 'git-footer/repo';
 *
 * const { oldTip } = await reword('main..topic', (message) => message.ensureFooter('Acked-by', 'Bo'));
 * console.log(`The branch was at ${oldTip}.`);
 * ```
 */
export async function reword(
  range: string | readonly string[],
  edit: RewordFunction,
  options: RewordOptions = {},
): Promise<RewordResult> {
  const { cwd, env, dryRun, force, updateRefs } = options;
  const revisions = [range].flat();
  const resolved = resolveBranchRange(revisions, { cwd, env });
  const { ref, bases, warnings, git } = resolved;
  const oldTip = resolved.tips[0] as string;
  const graph = readGraph(resolved);
  refuseBusy([ref], git);
  refuseShallowEdge(graph, resolved);
  refuseReplaced(revisions, graph, { cwd, env });

  const config = readConfig({ cwd, env });
  const plan = await planRewrites(graph, edit, storedMessageOptions(config), {
    ...options,
    ...git,
  });
  const { rewrites, namingOldIds } = plan;
  const holders = refsHolding(rewrites, resolved);
  const followers = holders.filter(
    ({ name, commit }) => updateRefs && name.startsWith('refs/heads/') && rewrites.has(commit),
  );
  const signs = config.getBoolean('commit.gpgSign') ?? false;
  if (!force) refuseLosses(rewrites, holders, signs, bases.length > 0);

  const pack = new Pack(oldTip);
  const signer =
    signs && !dryRun && rewrites.size > 0 ? commitSigner(config, { cwd, env }) : undefined;
  const newIds = writeCommits(plan, pack, signer, options);
  const newIdOf = (id: string): string => newIds.get(id) ?? id;
  const commits = Array.from(graph.keys(), (oldId) => ({ oldId, newId: newIdOf(oldId) }));
  const newTip = newIdOf(oldTip);
  const movedRefs = followers.map(({ name, commit }) => ({
    ref: name,
    oldId: commit,
    newId: newIdOf(commit),
  }));
  refuseTwins(commits);
  // The function may have taken long enough for somebody to start a rebase.
  refuseBusy([ref, ...followers.map(({ name }) => name)], git);

  if (!dryRun && newTip !== oldTip) {
    withKeptPacks(git, (store) => {
      store(pack.toBytes());
      proveHistory(newTip, resolved, graph.size);
      const updates = [
        { ref, oldId: oldTip, newId: newTip },
        ...movedRefs,
        ...copyNotes(newIds, config, store, git),
      ];
      moveRefs(updates, `git-footer: reword ${revisions.join(' ')}`, { cwd, env });
    });
  }
  const stayers = holders.filter(
    (holder) => !followers.includes(holder) && !holder.name.startsWith('refs/remotes/'),
  );
  const leftBehind = stayers.map(({ name }) => name);
  let result: RewordResult = { ref, oldTip, newTip, commits, leftBehind };
  if (movedRefs.length > 0) result = { ...result, movedRefs };
  if (namingOldIds.length > 0) result = { ...result, namingOldIds };
  if (warnings.length > 0) result = { ...result, warnings };
  return result;
}
