import { quote } from '../../support/printable.js';
import { readConfig, storedMessageOptions } from '../git/config.js';
import type { GitOptions } from '../git/environment.js';
import { gitLines, REAL_OBJECTS } from '../git/run-git.js';
import { parentsOf, withParents } from '../history/commit-headers.js';
import { resolveRange } from '../history/range.js';
import { copyNotes } from './copy-notes.js';
import { ForcibleError, RewordError } from './errors.js';
import { newMessage, type RewordFunction } from './new-message.js';
import { type CommitObject, readObjects, withoutSignature } from './objects.js';
import { Pack } from './pack.js';
import { moveRefs, otherRefsWith, refuseRebased } from './refs.js';
import { signCommit } from './sign.js';

/** Options of {@link reword}. */
export interface RewordOptions extends GitOptions {
  /** Calls the function and makes every check, but changes nothing. */
  readonly dryRun?: boolean | undefined;
  /** Also rewrites commits that a remote-tracking ref reaches, and drops signatures. */
  readonly force?: boolean | undefined;
  /** Called for each commit as it is read, and again as it is written. */
  readonly onProgress?: ((step: 'reading' | 'writing', done: number, total: number) => void) | undefined;
}

/** One commit of the range, before and after. */
export interface Reworded {
  /** The id that it had. */
  readonly oldId: string;
  /** The id that it has now: the same, unless its message or an ancestor's has changed. */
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
}

/** The commits that get a new id, parents first, each with the message that it will have. */
type Rewrites = Map<string, CommitObject>;

/** The rewritten commits that no other one is an ancestor of. Whoever has any old commit has one of these. */
function rootsOf(rewrites: Rewrites): string[] {
  return [...rewrites.keys()].filter(
    (id) => !parentsOf(rewrites.get(id)?.headers ?? '').some((parent) => rewrites.has(parent)),
  );
}

function refusePublished(holders: readonly string[]): void {
  const remote = holders.find((ref) => ref.startsWith('refs/remotes/'));
  if (remote === undefined) return;
  throw new ForcibleError(
    'published',
    `${quote(remote)} has commits that would be rewritten, and others may build on them; leave them out of the range`,
  );
}

function refuseSigned(rewrites: Rewrites): void {
  for (const [id, { headers }] of rewrites) {
    if (withoutSignature(headers) === headers) continue;
    throw new ForcibleError(
      'signed',
      `${id.slice(0, 12)} would lose its signature; set commit.gpgSign to sign it again`,
    );
  }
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
  const { cwd, env, dryRun, force, onProgress } = options;
  const git = { cwd, env };
  const revisions = [range].flat();
  const {
    ref,
    tips: [oldTip],
    bases,
  } = resolveRange(revisions, git);
  if (ref === undefined || oldTip === undefined) {
    throw new RewordError(
      'bad-range',
      `${quote(revisions.join(' '))} does not end at one branch or at HEAD, as main..topic does`,
    );
  }
  refuseRebased(ref, git);
  const config = readConfig(git);
  const parseOptions = storedMessageOptions(config);
  const ids = gitLines([REAL_OBJECTS, 'rev-list', '--topo-order', '--reverse', oldTip, ...bases, '--'], git);

  const rewrites: Rewrites = new Map();
  let read = 0;
  for await (const objects of readObjects(ids, git)) {
    for (const object of objects) {
      const id = ids[read++] as string;
      const message = await newMessage(id, object, edit, parseOptions);
      if (message !== undefined || parentsOf(object.headers).some((parent) => rewrites.has(parent))) {
        rewrites.set(id, { headers: object.headers, message: message ?? object.message });
      }
      onProgress?.('reading', read, ids.length);
    }
  }

  const holders = otherRefsWith(rootsOf(rewrites), ref, git);
  const signs = config.getBoolean('commit.gpgSign') ?? false;
  if (!force) refusePublished(holders);
  if (!force && !signs) refuseSigned(rewrites);

  const pack = new Pack(oldTip);
  const newIds = new Map<string, string>();
  for (const [id, { headers, message }] of rewrites) {
    const object = { headers: withParents(withoutSignature(headers), newIds), message };
    newIds.set(id, signs && !dryRun ? signCommit(object, id, git) : pack.add(object));
    onProgress?.('writing', newIds.size, rewrites.size);
  }
  const newTip = newIds.get(oldTip) ?? oldTip;
  if (!dryRun && newTip !== oldTip) {
    pack.store(git);
    const updates = [{ ref, oldId: oldTip, newId: newTip }, ...copyNotes(newIds, config, git)];
    refuseRebased(ref, git);
    moveRefs(updates, `git-footer: reword ${revisions.join(' ')}`, git);
  }
  return {
    ref,
    oldTip,
    newTip,
    commits: ids.map((oldId) => ({ oldId, newId: newIds.get(oldId) ?? oldId })),
    leftBehind: holders.filter((name) => !name.startsWith('refs/remotes/')),
  };
}
