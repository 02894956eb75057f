import { basename, dirname } from 'node:path';
import type { ScriptHookName } from '../../../src/hooks/hook-names.js';
import { isGerritHook, readsInput } from '../../../src/hooks/hook-names.js';
import { commitsBroughtBy, type Push } from '../../../src/hooks/push/new-commits.js';
import { parseInput, readPush } from '../../../src/hooks/push/ref-updates.js';
import { lines } from '../../../src/message/internal.js';
import { readMessageFile, writeMessageFile } from '../../../src/repo/files/message-file.js';
import { GitConfig, storedMessageOptions } from '../../../src/repo/git/config.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { gitFolder } from '../../../src/repo/git/folders.js';
import {
  checkRevision,
  currentBranch,
  findCommit,
  isNullId,
  type RefUpdate,
  resolveCommit,
} from '../../../src/repo/git/refs.js';
import { runGit, withoutNewline } from '../../../src/repo/git/run-git.js';
import type { Commit } from '../../../src/repo/history/commit.js';
import { rangeOf, readRange } from '../../../src/repo/history/range.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { once } from '../../../src/support/once.js';
import { quote } from '../../../src/support/printable.js';
import { type GerritOptions, gerritPush } from '../gerrit/protocol.js';
import { perlConfig, refFilter } from '../settings.js';
import { authenticatedUser, isAdmin, matchesUser } from '../users.js';
import { blobMode, blobName, copyBlob } from './blobs.js';
import { changesBetween, changesInCommit, changesInIndex, emptyTree } from './changed-files.js';
import { type ScriptCommit, toScriptCommit } from './commit.js';
import { type ConfigTree, emptyRecord, generalSettings, toTree } from './config-tree.js';
import type { FaultDetails } from './faults.js';
import { type RunOptions, runForScript } from './run-options.js';

/** @internal */
export interface ScriptCall extends GitOptions {
  readonly hook: ScriptHookName;
  readonly args: readonly string[];
  /** The arguments of a Gerrit hook. */
  readonly gerrit: GerritOptions | undefined;
  readonly config: GitConfig;
  input(): string;
  onFault(text: string, details: FaultDetails): void;
  onPostHook(run: (hook: string, git: Repository, ...args: string[]) => unknown): void;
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
  readonly #tree: ConfigTree;
  readonly #push: () => Push;
  readonly #caches = new Map<string, Record<string, unknown>>();
  #exitStatus = 0;

  private constructor(call: ScriptCall) {
    const { hook, args, gerrit = {}, config, cwd, env } = call;
    this.#call = call;
    this.#git = { cwd, env };
    this.#tree = toTree(perlConfig(config));
    this.#push = once(() =>
      isGerritHook(hook) ? gerritPush(hook, gerrit, this.#git) : readPush(hook, args, call.input, config, this.#git),
    );
  }

  /** @internal */
  static of(call: ScriptCall): Repository {
    return new Repository(call);
  }

  /** Records a fault and goes on. All faults are reported together, and refuse. It gives 1, for counting errors. */
  fault(text: string, details: FaultDetails = {}): number {
    this.#call.onFault(text, details);
    return 1;
  }

  /** Registers a function to call once the plugins and the external hooks have run. */
  post_hook(run: (hook: string, git: Repository, ...args: string[]) => unknown): void {
    this.#call.onPostHook(run);
  }

  /** An object in which to keep things while this hook runs. Each name gives the same one every time. */
  cache(section: string): Record<string, unknown> {
    const cache = this.#caches.get(section) ?? emptyRecord();
    this.#caches.set(section, cache);
    return cache;
  }

  /** All settings. A default that a plugin writes into this is read by the other methods. */
  get_config(): ConfigTree;
  /** One section of those settings, which is made if it is absent. It may hold a subsection. */
  get_config(section: string): Record<string, string[]>;
  /** A setting's last value: Perl's answer in scalar context. */
  get_config(section: string, name: string): string | undefined;
  get_config(section?: string, name?: string): ConfigTree | Record<string, string[]> | string | undefined {
    if (section === undefined) return this.#tree;
    if (name !== undefined) return this.get_config_list(section, name).at(-1);
    const keys = this.#tree[section.toLowerCase()] ?? emptyRecord();
    this.#tree[section.toLowerCase()] = keys;
    return keys;
  }

  /** All of a setting's values: Perl's `get_config` in list context. A name without a value gives `true`. */
  get_config_list(section: string, name: string): string[] {
    const whole = `${section}.${name}`.toLowerCase();
    const dot = whole.lastIndexOf('.');
    const values = this.#tree[whole.slice(0, dot)]?.[whole.slice(dot + 1)];
    return Array.isArray(values) ? values.map(String) : [];
  }

  /** A setting by git's rules for booleans. */
  get_config_boolean(section: string, name: string): boolean | undefined {
    return this.#setting(section, name).getBoolean(`${section}.${name}`);
  }

  /** A setting as a whole number, with git's `k`, `m` and `g`. */
  get_config_integer(section: string, name: string): number | undefined {
    return this.#setting(section, name).getInteger(`${section}.${name}`);
  }

  /** Runs git, and gives its output without the last newline. It throws on git's fatal errors, not on exit 1. */
  run(...args: (string | RunOptions)[]): string {
    return withoutNewline(this.#run(args));
  }

  /** Runs git, and gives the lines of its output: Perl's `run` in list context. */
  run_list(...args: (string | RunOptions)[]): string[] {
    return Array.from(lines(this.#run(args)), (line) => line.text);
  }

  /** git's exit code from the last {@link run} or {@link run_list}: Perl's `$? >> 8`. */
  exit_status(): number {
    return this.#exitStatus;
  }

  /** The absolute path of the git folder. */
  git_dir(): string {
    return gitFolder(this.#git);
  }

  /** The project's name on Gerrit, Bitbucket or GitLab, or else the name of the repository's folder. */
  repository_name(): string {
    const { BB_PROJECT_KEY = '', BB_REPO_SLUG, GL_PROJECT_PATH } = this.#git.env ?? process.env;
    const named =
      this.#call.gerrit?.['--project'] ?? (BB_REPO_SLUG ? `${BB_PROJECT_KEY}/${BB_REPO_SLUG}` : GL_PROJECT_PATH);
    if (named) return named;
    const folder = gitFolder(this.#git, true);
    return basename(basename(folder) === '.git' ? dirname(folder) : folder);
  }

  /** The id of the object that a revision names. It throws if there is none. */
  get_sha1(revision: string): string {
    return withoutNewline(runGit(['rev-parse', '--verify', checkRevision(revision)], this.#git));
  }

  /** HEAD's id, or before the first commit, that of the empty tree. */
  get_head_or_empty_tree(): string {
    return findCommit('HEAD', this.#git) ?? this.empty_tree();
  }

  /** The id of the tree without files. */
  empty_tree(): string {
    return emptyTree(this.#git);
  }

  /** The id of no commit: all zeros. */
  undef_commit(): string {
    return '0'.repeat(this.#call.config.get('extensions.objectFormat') === 'sha256' ? 64 : 40);
  }

  /** The path of a temporary copy of a file in a revision. `:0` is the index. */
  blob(revision: string, file: string): string {
    return copyBlob(revision, file, this.#git);
  }

  /** The size in bytes of a file in a revision. */
  file_size(revision: string, file: string): number {
    return Number(runGit(['cat-file', '-s', blobName(revision, file)], this.#git));
  }

  /** The mode of a file in a revision, such as `0o100644`. */
  file_mode(revision: string, file: string): number {
    return blobMode(revision, file, this.#git);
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

  /** The commits that a pushed ref brings and that no branch or tag had, newest first. It takes options and paths for `git log`. */
  get_affected_ref_commits(
    ref: string,
    options: readonly string[] = [],
    paths: readonly string[] = [],
  ): ScriptCommit[] {
    return this.#commits(this.#update(ref).newId, this.#push(), options, paths);
  }

  /** The same for any two commits: those that `to` reaches, and that neither `from` nor a branch or a tag did. */
  get_commits(
    from: string,
    to: string,
    options: readonly string[] = [],
    paths: readonly string[] = [],
  ): ScriptCommit[] {
    if (isNullId(to)) return [];
    const tip = resolveCommit(to, this.#git);
    const push = this.#push();
    const known = [...push.known()];
    // After a commit or a merge, one branch has moved to `to` already.
    if (this.#call.hook.startsWith('post-') && push.updates.length === 0 && known.includes(tip))
      known.splice(known.indexOf(tip), 1);
    const base = isNullId(from) ? [] : [resolveCommit(from, this.#git)];
    return this.#commits(tip, { updates: push.updates, known: () => [...known, ...base] }, options, paths);
  }

  /** The commit that a revision names. */
  get_commit(revision: string): ScriptCommit {
    const range = rangeOf([resolveCommit(revision, this.#git)], [], this.#git);
    return toScriptCommit(readRange(range, storedMessageOptions(this.#call.config), ['-1'])[0] as Commit);
  }

  /** The staged paths that `--diff-filter=<filter>` selects, such as `AM`. A renamed file is a `D` and an `A`. */
  filter_files_in_index(filter: string): string[] {
    return [...changesInIndex(filter, this.#git).keys()];
  }

  /** The same between two commits. For a new ref, whose old id is all zeros, it looks at the new commits. */
  filter_files_in_range(filter: string, from: string, to: string): string[] {
    return [...this.#changesInRange(filter, from, to).keys()];
  }

  /** The same in one commit. Of a merge, it gives the paths that differ from every parent. */
  filter_files_in_commit(filter: string, commit: ScriptCommit | string): string[] {
    return [...this.#changesInCommit(filter, commit).keys()];
  }

  /** Like {@link filter_files_in_index}, but gives each path with its status letter. */
  filter_name_status_in_index(filter: string): Record<string, string> {
    return Object.fromEntries(changesInIndex(filter, this.#git));
  }

  /** Like {@link filter_files_in_range}, but gives each path with its status letter. */
  filter_name_status_in_range(filter: string, from: string, to: string): Record<string, string> {
    return Object.fromEntries(this.#changesInRange(filter, from, to));
  }

  /** Like {@link filter_files_in_commit}, but gives each path with a status letter for each parent. */
  filter_name_status_in_commit(filter: string, commit: ScriptCommit | string): Record<string, string> {
    return Object.fromEntries(this.#changesInCommit(filter, commit));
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

  get #config(): GitConfig {
    return generalSettings(this.#tree);
  }

  #setting(section: string, name: string): GitConfig {
    return new GitConfig(this.get_config_list(section, name).map((value) => [`${section}.${name}`, value]));
  }

  #run(args: readonly (string | RunOptions)[]): string {
    const { status, output } = runForScript(args, this.#git);
    this.#exitStatus = status;
    return output;
  }

  #commits(tip: string, push: Push, options: readonly string[], paths: readonly string[]): ScriptCommit[] {
    return commitsBroughtBy(tip, push, storedMessageOptions(this.#call.config), this.#git, options, paths).map(
      toScriptCommit,
    );
  }

  #changesInCommit(filter: string, commit: ScriptCommit | string): ReadonlyMap<string, string> {
    return changesInCommit(filter, typeof commit === 'string' ? commit : commit.commit, this.#git);
  }

  #changesInRange(filter: string, from: string, to: string): ReadonlyMap<string, string> {
    if (isNullId(to)) return new Map();
    if (!isNullId(from)) return changesBetween(filter, from, to, this.#git);
    const oldest = commitsBroughtBy(to, this.#push(), {}, this.#git).at(-1);
    return oldest === undefined ? new Map() : changesBetween(filter, oldest.parents[0], to, this.#git);
  }

  #update(ref: string): RefUpdate {
    const update = this.#push().updates.find((candidate) => candidate.ref === ref);
    if (update === undefined) throw new GitFooterError('bad-hook-call', `${quote(ref)} is not a ref of this push`);
    return update;
  }
}
