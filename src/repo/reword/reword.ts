import type { ParseOptions } from '../../message/index.js';
import { readConfig, storedMessageOptions } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import type { CommitGraph } from '../history/commit.js';
import { withParents } from '../history/commit-headers.js';
import { readGraph } from '../history/range.js';
import { copyNotes } from './copy-notes.js';
import { findNamedIds, idsNamedIn, inWritingOrder, withNewIds } from './named-ids.js';
import { newMessage, type RewordFunction } from './new-message.js';
import { type CommitObject, type Rewrites, readObjects, withoutMergeTags, withoutSignature } from './objects.js';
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
  /** Also moves the other local branches that point at a rewritten commit, in the same transaction. */
  readonly updateRefs?: boolean | undefined;
  /** Where a message names a rewritten commit, writes its new id, at the old one's length. */
  readonly updateIds?: boolean | undefined;
  /** Called for each commit as it is read, and again as it is written. */
  readonly onProgress?: ((step: 'reading' | 'writing', done: number, total: number) => void) | undefined;
}

/** A branch that `updateRefs` has moved. */
export interface MovedRef {
  /** Its full name. */
  readonly ref: string;
  /** Where it was. */
  readonly oldId: string;
  /** Where it is now. */
  readonly newId: string;
}

/** What {@link reword} did. In a dry run, the new ids are those of unsigned commits that were not stored. */
export interface RewordResult {
  /** The branch that the range ends at, as `refs/heads/topic`, or `HEAD` if that is detached. */
  readonly ref: string;
  /** Where the ref was. To go back, set it to this. */
  readonly oldTip: string;
  /** Where it is now. */
  readonly newTip: string;
  /** Every commit of the range, parents first. */
  readonly commits: readonly Reworded[];
  /** The other branches and tags that stay on old commits, by their full names. */
  readonly leftBehind: readonly string[];
  /** The other branches that `updateRefs` has moved. It is missing if there are none, as are the next two. */
  readonly movedRefs?: readonly MovedRef[];
  /** The commits whose message names a rewritten commit, by their old ids. `updateIds` has brought them up to date. */
  readonly namingOldIds?: readonly string[];
  /** What git warned of in the range, such as an ambiguous name. */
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
  const names = new Map(Array.from(objects, ([id, { message }]) => [id, idsNamedIn(message, named)]));
  const needs = (id: string): string[] => [...(graph.get(id) ?? []), ...((updateIds && names.get(id)) || [])];
  const rewrites = new Map<string, CommitObject>();
  for (const id of inWritingOrder(ids, needs)) {
    if (edited.has(id) || needs(id).some((other) => rewrites.has(other)))
      rewrites.set(id, objects.get(id) as CommitObject);
  }
  return { rewrites, named, namingOldIds: ids.filter((id) => names.get(id)?.some((other) => rewrites.has(other))) };
}

/** Makes the new commits, in `pack`, and gives each old id's new one. */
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
 * Gives each commit's message in a range to a function, oldest first, and rewrites the commits
 * whose message it changes, with their descendants. Only messages change, and notes follow their
 * commits. The index and the work tree are not touched.
 *
 * The branch moves once, at the end, and with a reflog entry. After any error, nothing has changed.
 * A refusal is a {@link RewordError}.
 *
 * @param range - A range that ends at one branch or at HEAD, such as `main..topic`.
 * @param edit - Gets each message and its commit, and may be async.
 * @param options - Where git runs, and whether to force it or only try it.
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
  const plan = await planRewrites(graph, edit, storedMessageOptions(config), { ...options, ...git });
  const { rewrites, namingOldIds } = plan;
  const holders = refsHolding(rewrites, resolved);
  const followers = holders.filter(
    ({ name, commit }) => updateRefs && name.startsWith('refs/heads/') && rewrites.has(commit),
  );
  const signs = config.getBoolean('commit.gpgSign') ?? false;
  if (!force) refuseLosses(rewrites, holders, signs, bases.length > 0);

  const pack = new Pack(oldTip);
  const signer = signs && !dryRun && rewrites.size > 0 ? commitSigner(config, { cwd, env }) : undefined;
  const newIds = writeCommits(plan, pack, signer, options);
  const newIdOf = (id: string): string => newIds.get(id) ?? id;
  const commits = Array.from(graph.keys(), (oldId) => ({ oldId, newId: newIdOf(oldId) }));
  const newTip = newIdOf(oldTip);
  const movedRefs = followers.map(({ name, commit }) => ({ ref: name, oldId: commit, newId: newIdOf(commit) }));
  refuseTwins(commits);
  // The function may have taken long enough for somebody to start a rebase.
  refuseBusy([ref, ...followers.map(({ name }) => name)], git);

  if (!dryRun && newTip !== oldTip) {
    withKeptPacks(git, (store) => {
      store(pack.toBytes());
      proveHistory(newTip, resolved, graph.size);
      const updates = [{ ref, oldId: oldTip, newId: newTip }, ...movedRefs, ...copyNotes(newIds, config, store, git)];
      moveRefs(updates, `git-footer: reword ${revisions.join(' ')}`, { cwd, env });
    });
  }
  const stayers = holders.filter((holder) => !followers.includes(holder) && !holder.name.startsWith('refs/remotes/'));
  return {
    ref,
    oldTip,
    newTip,
    commits,
    leftBehind: stayers.map(({ name }) => name),
    ...(movedRefs.length > 0 && { movedRefs }),
    ...(namingOldIds.length > 0 && { namingOldIds }),
    ...(warnings.length > 0 && { warnings }),
  };
}
