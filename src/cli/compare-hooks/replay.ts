// Lets real git call a hook on one commit: by `git commit -F`, or by `git push`.

import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeUtf8OrLatin1 } from '../../repo/encoding/stray-bytes.js';
import { RepoError } from '../../repo/errors.js';
import { runGitBytes } from '../../repo/git/run-git.js';
import { parseStoredPerson } from '../../repo/history/commit.js';
import { header, treeOf } from '../../repo/history/commit-headers.js';
import { type CommitObject, joinObject, withoutSignature } from '../../repo/reword/objects.js';
import { printable } from '../../support/printable.js';
import { type Finished, mustRun, runInScratch } from './processes.js';
import { type ComparedHook, isServerHook, type Program } from './programs.js';
import { installRecorder, type Recording, readRecording } from './recorder.js';
import { makeScratch, type Original, type Scratch } from './scratch.js';

/** A commit to replay. */
export interface Subject extends CommitObject {
  readonly id: string;
  /** The parents that the repository has. The edge of a shallow clone has none. */
  readonly parents: readonly string[];
  /** For a probe, how its message differs from that of the commit. */
  readonly change?: string;
}

/** What stays the same for all commits. */
export interface Stage {
  readonly hook: ComparedHook;
  readonly original: Original;
  /** Whether git knows who the committer is. In CI, git often does not. */
  readonly hasCommitter: boolean;
}

export interface Replay extends Recording {
  /** The message that git stored, with one character for each byte. A refusal has none. */
  readonly stored: string | undefined;
}

/** git drops these characters from the ends of a name, and refuses a name of nothing else. */
const NO_NAME = /^[\s.,:;<>"'\\]*$/;

function withPeople(scratch: Scratch, { headers }: Subject, hasCommitter: boolean): Scratch {
  const bytes = Buffer.from(header(headers, 'author') ?? '', 'latin1');
  const { name: given, email, time } = parseStoredPerson(decodeUtf8OrLatin1(bytes));
  const name = NO_NAME.test(given) ? 'unknown' : given;
  const env = {
    ...scratch.env,
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: email,
    GIT_AUTHOR_DATE: time && `@${time.seconds} ${time.zone}`,
    ...(!hasCommitter && { GIT_COMMITTER_NAME: name, GIT_COMMITTER_EMAIL: email }),
  };
  return { ...scratch, env };
}

/**
 * In a partial clone, `git commit` fetches each file of its index that is not marked skip-worktree.
 * So git gets a copy of the index in which all files are marked.
 */
function withMarkedIndex(scratch: Scratch, workTree: string): Scratch {
  const index = join(scratch.home, 'marked-index');
  copyFileSync(join(scratch.folder, 'index'), index);
  const env = { ...scratch.env, GIT_INDEX_FILE: index };
  const git = { env: { ...env, GIT_WORK_TREE: workTree } };
  const paths = runGitBytes(['ls-files', '-z'], git);
  runGitBytes(['update-index', '--skip-worktree', '-z', '--stdin'], { ...git, input: paths });
  return { ...scratch, env };
}

/** The replays of one commit. Each has a scratch folder of its own, so no hook sees another's work. */
export class Replays {
  readonly #stage: Stage;
  readonly #subject: Subject;
  readonly #scratches: Scratch[] = [];
  /** An index that holds the commit's tree. */
  #index: string | undefined;

  constructor(stage: Stage, subject: Subject) {
    this.#stage = stage;
    this.#subject = subject;
  }

  async through(program: Program): Promise<Replay> {
    const { hook, original } = this.#stage;
    const scratch = this.#newScratch();
    const isPush = isServerHook(hook);
    installRecorder(scratch, hook, program, original);
    const { status, stderr } = await (isPush ? this.#push(scratch) : this.#commit(scratch));

    const recording = readRecording(scratch, program);
    if (recording === undefined) {
      const id = this.#subject.id.slice(0, 12);
      const reason = printable(stderr.trim());
      throw new RepoError('git-failed', `git did not call the hook for ${id}: ${reason}`);
    }
    if (status === 0) return { ...recording, stored: await this.#stored(scratch) };
    // After a hook that passes, only git can say why there is no commit.
    const reason = recording.status === 0 ? stderr : '';
    return { status: recording.status, output: recording.output + reason, stored: undefined };
  }

  /** Returns the message that git stores if no hook runs. */
  async withoutHook(): Promise<string | undefined> {
    const scratch = this.#newScratch();
    const { status } = await this.#commit(scratch);
    return status === 0 ? this.#stored(scratch) : undefined;
  }

  close(): void {
    for (const { home } of this.#scratches) {
      rmSync(home, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  #newScratch(): Scratch {
    const scratch = makeScratch(this.#stage.original, this.#subject.parents[0]);
    this.#scratches.push(scratch);
    return scratch;
  }

  async #stageTree(scratch: Scratch): Promise<void> {
    const own = join(scratch.folder, 'index');
    if (this.#index !== undefined) return copyFileSync(this.#index, own);
    await mustRun(scratch, ['read-tree', treeOf(this.#subject.headers)]);
    this.#index = join(scratch.home, 'staged');
    copyFileSync(own, this.#index);
  }

  async #commit(scratch: Scratch): Promise<Finished> {
    const { message, parents } = this.#subject;
    await this.#stageTree(scratch);
    if (parents.length > 1) {
      writeFileSync(join(scratch.folder, 'MERGE_HEAD'), `${parents.slice(1).join('\n')}\n`);
      writeFileSync(join(scratch.folder, 'MERGE_MODE'), 'no-ff');
    }
    const file = join(scratch.home, 'message');
    writeFileSync(file, message, 'latin1');

    // In the user's work tree, git would read every file before the hook. So git gets an empty work
    // tree, and the recorder takes the hook to the user's.
    const empty = join(scratch.home, 'empty');
    mkdirSync(empty);
    const plainly = ['--quiet', '--allow-empty', '--no-gpg-sign'];
    const args = [`--work-tree=${empty}`, 'commit', ...plainly, '-F', file];
    const { original, hasCommitter } = this.#stage;
    const staged = original.isPartialClone ? withMarkedIndex(scratch, empty) : scratch;
    return runInScratch(withPeople(staged, this.#subject, hasCommitter), args, empty);
  }

  /** Returns the commit to push. The commit of a probe has to be written first. */
  async #pushedId(scratch: Scratch): Promise<string> {
    const { id, change, headers, message } = this.#subject;
    if (change === undefined) return id;
    const file = join(scratch.home, 'commit');
    writeFileSync(file, joinObject({ headers: withoutSignature(headers), message }));
    const written = await mustRun(scratch, ['hash-object', '-wt', 'commit', '--literally', file]);
    return written.toString().trim();
  }

  async #push(scratch: Scratch): Promise<Finished> {
    const refspec = `${await this.#pushedId(scratch)}:refs/heads/${this.#stage.original.branch}`;
    const plainly = ['--quiet', '--no-signed', '--no-follow-tags', '--recurse-submodules=no'];
    // The scratch repository has all the objects, so it can be the sender too.
    return runInScratch(scratch, ['push', ...plainly, '.', refspec], scratch.folder);
  }

  async #stored(scratch: Scratch): Promise<string> {
    if (isServerHook(this.#stage.hook)) return this.#subject.message;
    const object = (await mustRun(scratch, ['cat-file', 'commit', 'HEAD'])).toString('latin1');
    return object.slice(object.indexOf('\n\n') + 2);
  }
}
