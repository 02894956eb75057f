import { type GitHookName, readsInput } from '../../../src/hooks/git-hooks.js';
import { commitsBroughtBy, type Push } from '../../../src/hooks/push/new-commits.js';
import { parseInput, readPush } from '../../../src/hooks/push/ref-updates.js';
import { lines } from '../../../src/message/internal.js';
import { readMessageFile, writeMessageFile } from '../../../src/repo/files/message-file.js';
import { type GitConfig, storedMessageOptions } from '../../../src/repo/git/config.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { currentBranch, isNullId, type RefUpdate, resolveCommit } from '../../../src/repo/git/refs.js';
import { runGitUnlessFatal, withoutNewline } from '../../../src/repo/git/run-git.js';
import { filesBetween, filesInCommit, filesInIndex } from '../../../src/repo/history/changed-files.js';
import type { Commit } from '../../../src/repo/history/commit.js';
import { rangeOf, readRange } from '../../../src/repo/history/range.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { once } from '../../../src/support/once.js';
import { quote } from '../../../src/support/printable.js';
import { perlConfig, refFilter } from '../settings.js';
import { authenticatedUser, isAdmin, matchesUser } from '../users.js';
import { type ScriptCommit, toScriptCommit } from './commit.js';
import type { FaultDetails } from './faults.js';

/** @internal */
export interface ScriptCall extends GitOptions {
  readonly hook: GitHookName;
  readonly args: readonly string[];
  readonly config: GitConfig;
  input(): string;
  onFault(text: string, details: FaultDetails): void;
}

/**
 * Git::Hooks' `$git`: what a script's function gets first. The methods have their Perl names and
 * are synchronous. Where Perl's answer depends on the context, there is a method for each.
 *
 * @example
 * ```ts
 * import { PRE_RECEIVE } from 'git-footer/githooks';
 *
 * PRE_RECEIVE((git) => {
 *   for (const ref of git.get_affected_refs()) {
 *     for (const commit of git.get_affected_ref_commits(ref)) {
 *       if (!commit.commitMessage.footer.has('Reviewed-by')) git.fault('Nobody reviewed this.', { commit, ref });
 *     }
 *   }
 * });
 * ```
 */
export class Repository {
  readonly #call: ScriptCall;
  readonly #git: GitOptions;
  readonly #config: GitConfig;
  readonly #push: () => Push;

  private constructor(call: ScriptCall) {
    const { hook, args, config, cwd, env } = call;
    this.#call = call;
    this.#git = { cwd, env };
    this.#config = perlConfig(config);
    this.#push = once(() => readPush(hook, args, call.input, config, this.#git));
  }

  /** @internal */
  static of(call: ScriptCall): Repository {
    return new Repository(call);
  }

  /** Records a fault and goes on. All faults are reported together, and refuse. */
  fault(text: string, details: FaultDetails = {}): void {
    this.#call.onFault(text, details);
  }

  /** A setting's last value: Perl's answer in scalar context. The section may hold a subsection. */
  get_config(section: string, name: string): string | undefined {
    return this.get_config_list(section, name).at(-1);
  }

  /** All of a setting's values: Perl's `get_config` in list context. A name without a value gives `true`. */
  get_config_list(section: string, name: string): string[] {
    const wanted = `${section}.${name}`.toLowerCase();
    return this.#config.entries.filter((entry) => entry[0] === wanted).map((entry) => entry[1] ?? 'true');
  }

  /** A setting by git's rules for booleans. */
  get_config_boolean(section: string, name: string): boolean | undefined {
    return this.#config.getBoolean(`${section}.${name}`.toLowerCase());
  }

  /** A setting as a whole number, with git's `k`, `m` and `g`. */
  get_config_integer(section: string, name: string): number | undefined {
    return this.#config.getInteger(`${section}.${name}`.toLowerCase());
  }

  /** Runs git, and gives its output without the last newline. It throws on git's fatal errors, not on exit 1. */
  run(...args: string[]): string {
    return withoutNewline(runGitUnlessFatal(args, this.#git));
  }

  /** Runs git, and gives the lines of its output: Perl's `run` in list context. */
  run_list(...args: string[]): string[] {
    return Array.from(lines(runGitUnlessFatal(args, this.#git)), (line) => line.text);
  }

  /** The checked-out branch as `refs/heads/main`, or `undefined` if HEAD is detached. */
  get_current_branch(): string | undefined {
    const branch = currentBranch(this.#git);
    return branch && `refs/heads/${branch}`;
  }

  /** The words of each line that git wrote to the hook's standard input. */
  get_input_data(): string[][] {
    return readsInput(this.#call.hook) ? parseInput(this.#call.input()) : [];
  }

  /** Every ref of the push, deleted ones too. */
  get_affected_refs(): string[] {
    return this.#push().updates.map((update) => update.ref);
  }

  /** A pushed ref's old and new id. The id of none is all zeros. */
  get_affected_ref_range(ref: string): [oldId: string, newId: string] {
    const { oldId, newId } = this.#update(ref);
    return [oldId, newId];
  }

  /** The commits that a pushed ref brings and that no branch or tag had, newest first. */
  get_affected_ref_commits(ref: string): ScriptCommit[] {
    const { newId } = this.#update(ref);
    return commitsBroughtBy(newId, this.#push(), storedMessageOptions(this.#call.config), this.#git).map(
      toScriptCommit,
    );
  }

  /** The commit that a revision names. */
  get_commit(revision: string): ScriptCommit {
    const range = rangeOf([resolveCommit(revision, this.#git)], [], this.#git);
    return toScriptCommit(readRange(range, storedMessageOptions(this.#call.config), ['-1'])[0] as Commit);
  }

  /** The staged paths that `--diff-filter=<filter>` selects, such as `AM` for added or modified. */
  filter_files_in_index(filter: string): string[] {
    return filesInIndex(filter, this.#git);
  }

  /** The same between two commits. For a new ref, whose old id is all zeros, it looks at the new commits. */
  filter_files_in_range(filter: string, from: string, to: string): string[] {
    if (isNullId(to)) return [];
    if (!isNullId(from)) return filesBetween(filter, from, to, this.#git);
    const oldest = commitsBroughtBy(to, this.#push(), {}, this.#git).at(-1);
    return oldest === undefined ? [] : filesBetween(filter, oldest.parents[0], to, this.#git);
  }

  /** The same in one commit. Of a merge, it gives the paths that differ from every parent. */
  filter_files_in_commit(filter: string, commit: ScriptCommit | string): string[] {
    return filesInCommit(filter, typeof commit === 'string' ? commit : commit.commit, this.#git);
  }

  /** The user, by `githooks.userenv` or else by the variables of Gerrit, Bitbucket, GitLab and the shell. */
  authenticated_user(): string | undefined {
    return authenticatedUser(this.#config, this.#git.env ?? process.env);
  }

  /** Whether `githooks.admin` names the user. */
  im_admin(): boolean {
    return isAdmin(this.authenticated_user(), this.#config, this.#git.cwd);
  }

  /** Whether the user has this name, matches this `^regex`, or is in this `@group`. */
  match_user(spec: string): boolean {
    return matchesUser(this.authenticated_user(), spec, this.#config, this.#git.cwd);
  }

  /** Whether `githooks.ref` and `githooks.noref` have this ref checked. No ref at all is. */
  is_reference_enabled(ref: string | undefined): boolean {
    return ref === undefined || refFilter(this.#config)(ref);
  }

  /** The text of a message file as git will store it, without comments and the diff. */
  read_commit_msg_file(path: string): string {
    return readMessageFile(path, { ...this.#git, config: this.#call.config }).clean().text;
  }

  /** Replaces a message file with the texts, joined. */
  write_commit_msg_file(path: string, ...texts: string[]): void {
    writeMessageFile(path, texts.join(''), { ...this.#git, config: this.#call.config });
  }

  #update(ref: string): RefUpdate {
    const update = this.#push().updates.find((candidate) => candidate.ref === ref);
    if (update === undefined) throw new GitFooterError('bad-hook-call', `${quote(ref)} is not a ref of this push`);
    return update;
  }
}
