import { basename, dirname } from 'node:path';
import { isGerritHook, readsInput } from '../../../src/hooks/hook-names.js';
import { commitsBroughtBy, type Push } from '../../../src/hooks/push/new-commits.js';
import { parseInput, readPush } from '../../../src/hooks/push/ref-updates.js';
import { lines } from '../../../src/message/internal.js';
import { readMessageFile } from '../../../src/repo/files/message-file.js';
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
import { rangeOf, readRange } from '../../../src/repo/history/range.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { once } from '../../../src/support/once.js';
import { quote } from '../../../src/support/printable.js';
import { gerritPush } from '../gerrit/protocol.js';
import { perlConfig, refFilter } from '../settings.js';
import { authenticatedUser, isAdmin, matchesUser } from '../users.js';
import { blobMode, blobName, copyBlob } from './blobs.js';
import { changesBetween, changesInCommit, changesInIndex, emptyTree } from './changed-files.js';
import { type ExtendedCommit, type ScriptCommit, toScriptCommits } from './commit.js';
import { type ConfigTree, emptyRecord, generalSettings, toTree } from './config-tree.js';
import type { ExtendedDetails } from './faults.js';
import { writeKeepingAbort } from './message-files.js';
import { type RunOptions, runForScript } from './run-options.js';
import { callOutsideHook, type ScriptCall } from './script-call.js';

/**
 * Git::Hooks' `$git`, which is the first argument of a script's function.
 *
 * The methods have their Perl names, and are synchronous. Where Perl's result depends on list or
 * scalar context, there is a method for each context. A method that runs git throws a `RepoError`
 * if git fails.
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
  readonly #call: ScriptCall<Repository>;
  readonly #git: GitOptions;
  readonly #tree: ConfigTree;
  readonly #push: () => Push;
  readonly #caches = new Map<string, Record<string, unknown>>();
  #exitStatus = 0;

  private constructor(call: ScriptCall<Repository>) {
    const { hook, args, gerrit = {}, config, cwd, env } = call;
    this.#call = call;
    this.#git = { cwd, env };
    this.#tree = toTree(perlConfig(config));
    this.#push = once(() =>
      isGerritHook(hook)
        ? gerritPush(hook, gerrit, this.#git)
        : readPush(hook, args, call.input, config, this.#git),
    );
  }

  /**
   * Returns the `git` object outside a hook, as Perl's `Git::Repository->new` does.
   *
   * No hook is there to refuse, so {@link fault} prints its text and sets the process's exit code
   * to 1. No push is there either, so {@link get_affected_refs} returns no refs.
   *
   * @throws A `RepoError` with the code `not-a-repository`, if `cwd` is not in a repository.
   * @example
   * ```ts
   * import { Repository } from 'git-footer/githooks';
   *
   * // Perl: my $git = Git::Repository->new;
   * const git = Repository.new();
   * console.log(git.get_current_branch());
   * ```
   */
  static new(options: GitOptions = {}): Repository {
    return new Repository(callOutsideHook(options));
  }

  /** @internal */
  static of(call: ScriptCall<Repository>): Repository {
    return new Repository(call);
  }

  /**
   * Records a fault, and lets the function go on. All faults are reported together, and make the
   * hook refuse. Returns 1, so that a driver's function can count its errors.
   *
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: $git->fault('Not on main.', { details => 'Make a branch.' });
   *   git.fault('Not on main.', { details: 'Make a branch.' });
   * });
   * ```
   */
  fault(text: string, details: ExtendedDetails = {}): number {
    this.#call.onFault(text, details);
    return 1;
  }

  /** Registers a function to call once the plugins and the external hooks have run. */
  post_hook(run: (hook: string, git: Repository, ...args: string[]) => unknown): void {
    this.#call.onPostHook(run);
  }

  /**
   * Returns an object in which to keep values while this hook runs. The same name returns the same
   * object every time.
   */
  cache(section: string): Record<string, unknown> {
    const cache = this.#caches.get(section) ?? emptyRecord();
    this.#caches.set(section, cache);
    return cache;
  }

  /**
   * Returns all settings. A plugin may write its defaults into the result, and the other methods
   * then read them.
   */
  get_config(): ConfigTree;
  /**
   * Returns one section of the settings, such as `githooks.checklog`. A section that is absent is
   * created.
   */
  get_config(section: string): Record<string, string[]>;
  /**
   * Returns a setting's last value, as Perl does in scalar context.
   *
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $team = $git->get_config('githooks.checkteam' => 'name');
   *   const team = git.get_config('githooks.checkteam', 'name');
   * });
   * ```
   */
  get_config(section: string, name: string): string | undefined;
  get_config(
    section?: string,
    name?: string,
  ): ConfigTree | Record<string, string[]> | string | undefined {
    if (section === undefined) return this.#tree;
    if (name !== undefined) return this.get_config_list(section, name).at(-1);
    const keys = this.#tree[section.toLowerCase()] ?? emptyRecord();
    this.#tree[section.toLowerCase()] = keys;
    return keys;
  }

  /**
   * Returns all of a setting's values, as Perl's `get_config` does in list context. A name without
   * a value has the value `true`.
   *
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my @admins = $git->get_config(githooks => 'admin');
   *   const admins = git.get_config_list('githooks', 'admin');
   * });
   * ```
   */
  get_config_list(section: string, name: string): string[] {
    const whole = `${section}.${name}`.toLowerCase();
    const dot = whole.lastIndexOf('.');
    const values = this.#tree[whole.slice(0, dot)]?.[whole.slice(dot + 1)];
    return Array.isArray(values) ? values.map(String) : [];
  }

  /**
   * Returns a setting as a boolean, by git's rules.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if the value is not a boolean.
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $strict = $git->get_config_boolean('githooks.checkteam' => 'strict');
   *   const strict = git.get_config_boolean('githooks.checkteam', 'strict');
   * });
   * ```
   */
  get_config_boolean(section: string, name: string): boolean | undefined {
    return this.#setting(section, name).getBoolean(`${section}.${name}`);
  }

  /**
   * Returns a setting as an integer. git's suffixes `k`, `m` and `g` count.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if the value is not an integer.
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $limit = $git->get_config_integer('githooks.checkteam' => 'limit');
   *   const limit = git.get_config_integer('githooks.checkteam', 'limit');
   * });
   * ```
   */
  get_config_integer(section: string, name: string): number | undefined {
    return this.#setting(section, name).getInteger(`${section}.${name}`);
  }

  /**
   * Runs git, and returns its output without the last newline.
   *
   * @throws A `RepoError` with a code such as `git-failed` or `bad-revision`, if git exits with 128
   *   or more. The exit code 1 does not throw.
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $top = $git->run(qw/rev-parse --show-toplevel/);
   *   const top = git.run('rev-parse', '--show-toplevel');
   * });
   * ```
   */
  run(...args: (string | RunOptions)[]): string {
    return withoutNewline(this.#run(args));
  }

  /**
   * Runs git, and returns the lines of its output, as Perl's `run` does in list context.
   *
   * @throws A `RepoError`, as {@link run} does.
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my @tags = $git->run(qw/tag --list/);
   *   const tags = git.run_list('tag', '--list');
   * });
   * ```
   */
  run_list(...args: (string | RunOptions)[]): string[] {
    return Array.from(lines(this.#run(args)), (line) => line.text);
  }

  /**
   * Returns git's exit code from the last {@link run} or {@link run_list}. This is Perl's
   * `$? >> 8`.
   */
  exit_status(): number {
    return this.#exitStatus;
  }

  /** Returns the absolute path of the git folder. */
  git_dir(): string {
    return gitFolder(this.#git);
  }

  /**
   * Returns the project's name on Gerrit, Bitbucket or GitLab, or else the name of the repository's
   * folder.
   */
  repository_name(): string {
    const { BB_PROJECT_KEY = '', BB_REPO_SLUG, GL_PROJECT_PATH } = this.#git.env ?? process.env;
    const onForge = BB_REPO_SLUG ? `${BB_PROJECT_KEY}/${BB_REPO_SLUG}` : GL_PROJECT_PATH;
    const named = this.#call.gerrit?.['--project'] ?? onForge;
    if (named) return named;
    const folder = gitFolder(this.#git, true);
    return basename(basename(folder) === '.git' ? dirname(folder) : folder);
  }

  /**
   * Returns the id of the object that a revision names.
   *
   * @throws A `RepoError` with the code `bad-revision` or `git-failed`, if there is no such object.
   */
  get_sha1(revision: string): string {
    return withoutNewline(runGit(['rev-parse', '--verify', checkRevision(revision)], this.#git));
  }

  /** Returns HEAD's id. Before the first commit, returns the id of the empty tree. */
  get_head_or_empty_tree(): string {
    return findCommit('HEAD', this.#git) ?? this.empty_tree();
  }

  /** Returns the id of the tree without files. */
  empty_tree(): string {
    return emptyTree(this.#git);
  }

  /** Returns the id of no commit: all zeros. */
  undef_commit(): string {
    return '0'.repeat(this.#call.config.get('extensions.objectFormat') === 'sha256' ? 64 : 40);
  }

  /**
   * Returns the path of a temporary copy of a file in a revision. `:0` is the index.
   *
   * @throws A `RepoError` with the code `bad-revision` or `git-failed`, if the revision has no such
   *   file.
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $copy = $git->blob(':0', 'README.md');
   *   const copy = git.blob(':0', 'README.md');
   * });
   * ```
   */
  blob(revision: string, file: string): string {
    return copyBlob(revision, file, this.#git);
  }

  /**
   * Returns the size in bytes of a file in a revision.
   *
   * @throws A `RepoError` with the code `bad-revision` or `git-failed`, if the revision has no such
   *   file.
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $bytes = $git->file_size(':0', 'README.md');
   *   const bytes = git.file_size(':0', 'README.md');
   * });
   * ```
   */
  file_size(revision: string, file: string): number {
    return Number(runGit(['cat-file', '-s', blobName(revision, file)], this.#git));
  }

  /**
   * Returns the mode of a file in a revision, such as `0o100644`.
   *
   * @throws A `RepoError` with the code `bad-revision`, if the revision has no such file.
   */
  file_mode(revision: string, file: string): number {
    return blobMode(revision, file, this.#git);
  }

  /**
   * Returns the checked-out branch as `refs/heads/main`, or `undefined` if HEAD is detached.
   *
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my $ref = $git->get_current_branch;
   *   const ref = git.get_current_branch();
   * });
   * ```
   */
  get_current_branch(): string | undefined {
    const branch = currentBranch(this.#git);
    return branch && `refs/heads/${branch}`;
  }

  /** Returns the words of each line that git wrote to the hook's standard input. */
  get_input_data(): string[][] {
    return readsInput(this.#call.hook) ? parseInput(this.#call.input()) : [];
  }

  /**
   * Returns every ref of the push, including the refs that the push deletes.
   *
   * @example
   * ```ts
   * import { PRE_RECEIVE } from 'git-footer/githooks';
   *
   * PRE_RECEIVE((git) => {
   *   // Perl: foreach my $ref ($git->get_affected_refs) { … }
   *   for (const ref of git.get_affected_refs()) console.log(ref);
   * });
   * ```
   */
  get_affected_refs(): string[] {
    return this.#push().updates.map((update) => update.ref);
  }

  /**
   * Returns a pushed ref's old id and new id. For a new or deleted ref, one id is all zeros.
   *
   * @throws A `GitFooterError` with the code `bad-hook-call`, if the ref is not a part of this
   *   push.
   * @example
   * ```ts
   * import { UPDATE } from 'git-footer/githooks';
   *
   * UPDATE((git, ref) => {
   *   // Perl: my ($old, $new) = $git->get_affected_ref_range($ref);
   *   const [oldId, newId] = git.get_affected_ref_range(ref);
   * });
   * ```
   */
  get_affected_ref_range(ref: string): [oldId: string, newId: string] {
    const { oldId, newId } = this.#update(ref);
    return [oldId, newId];
  }

  /**
   * Returns the commits that a pushed ref brings, and that no branch or tag had. The newest commit
   * comes first. `options` and `paths` are passed to `git log`.
   *
   * @throws A `GitFooterError` with the code `bad-hook-call`, if the ref is not a part of this
   *   push.
   * @example
   * ```ts
   * import { UPDATE } from 'git-footer/githooks';
   *
   * UPDATE((git, ref) => {
   *   // Perl: my @commits = $git->get_affected_ref_commits($ref);
   *   const commits = git.get_affected_ref_commits(ref);
   * });
   * ```
   */
  get_affected_ref_commits(
    ref: string,
    options: readonly string[] = [],
    paths: readonly string[] = [],
  ): ScriptCommit[] {
    return this.#commits(this.#update(ref).newId, this.#push(), options, paths);
  }

  /**
   * Returns the commits that `to` reaches, and that neither `from` nor any branch or tag had.
   * `options` and `paths` are passed to `git log`.
   *
   * @throws A `RepoError` with the code `bad-revision`, if `from` or `to` names no commit.
   * @example
   * ```ts
   * import { UPDATE } from 'git-footer/githooks';
   *
   * UPDATE((git, ref, oldId, newId) => {
   *   // Perl: my @commits = $git->get_commits($old, $new);
   *   const commits = git.get_commits(oldId, newId);
   * });
   * ```
   */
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
    const followsLocalChange = this.#call.hook.startsWith('post-') && push.updates.length === 0;
    if (followsLocalChange && known.includes(tip)) known.splice(known.indexOf(tip), 1);
    const base = isNullId(from) ? [] : [resolveCommit(from, this.#git)];
    return this.#commits(
      tip,
      { updates: push.updates, known: () => [...known, ...base] },
      options,
      paths,
    );
  }

  /**
   * Returns the commit that a revision names.
   *
   * @throws A `RepoError` with the code `bad-revision`, if the revision names no commit.
   * @example
   * ```ts
   * import { POST_COMMIT } from 'git-footer/githooks';
   *
   * POST_COMMIT((git) => {
   *   // Perl: my $title = $git->get_commit('HEAD')->subject;
   *   const title = git.get_commit('HEAD').subject;
   * });
   * ```
   */
  get_commit(revision: string): ScriptCommit {
    const range = rangeOf([resolveCommit(revision, this.#git)], [], this.#git);
    const commits = readRange(range, storedMessageOptions(this.#call.config), ['-1']);
    return toScriptCommits(commits, this.#git)[0] as ScriptCommit;
  }

  /**
   * Returns the staged paths that `--diff-filter=<filter>` selects, such as `AM`. A renamed file is
   * a `D` and an `A`.
   *
   * @example
   * ```ts
   * import { PRE_COMMIT } from 'git-footer/githooks';
   *
   * PRE_COMMIT((git) => {
   *   // Perl: my @files = $git->filter_files_in_index('AM');
   *   const files = git.filter_files_in_index('AM');
   * });
   * ```
   */
  filter_files_in_index(filter: string): string[] {
    return [...changesInIndex(filter, this.#git).keys()];
  }

  /**
   * Returns the paths that `--diff-filter=<filter>` selects between two commits. If `from` is all
   * zeros, as for a new ref, the new commits are compared with their base.
   *
   * @example
   * ```ts
   * import { UPDATE } from 'git-footer/githooks';
   *
   * UPDATE((git, ref, oldId, newId) => {
   *   // Perl: my @files = $git->filter_files_in_range('AM', $old, $new);
   *   const files = git.filter_files_in_range('AM', oldId, newId);
   * });
   * ```
   */
  filter_files_in_range(filter: string, from: string, to: string): string[] {
    return [...this.#changesInRange(filter, from, to).keys()];
  }

  /**
   * Returns the paths that `--diff-filter=<filter>` selects in one commit. For a merge, returns the
   * paths that differ from every parent.
   *
   * @example
   * ```ts
   * import { POST_COMMIT } from 'git-footer/githooks';
   *
   * POST_COMMIT((git) => {
   *   // Perl: my @files = $git->filter_files_in_commit('AM', 'HEAD');
   *   const files = git.filter_files_in_commit('AM', 'HEAD');
   * });
   * ```
   */
  filter_files_in_commit(filter: string, commit: ExtendedCommit | string): string[] {
    return [...this.#changesInCommit(filter, commit).keys()];
  }

  /** Like {@link filter_files_in_index}, but returns each path with its status letter. */
  filter_name_status_in_index(filter: string): Record<string, string> {
    return Object.fromEntries(changesInIndex(filter, this.#git));
  }

  /** Like {@link filter_files_in_range}, but returns each path with its status letter. */
  filter_name_status_in_range(filter: string, from: string, to: string): Record<string, string> {
    return Object.fromEntries(this.#changesInRange(filter, from, to));
  }

  /**
   * Like {@link filter_files_in_commit}, but returns each path with a status letter for each
   * parent.
   */
  filter_name_status_in_commit(
    filter: string,
    commit: ExtendedCommit | string,
  ): Record<string, string> {
    return Object.fromEntries(this.#changesInCommit(filter, commit));
  }

  /**
   * Returns the user, by `githooks.userenv` or else by the variables of Gerrit, Bitbucket, GitLab
   * and the shell.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if `githooks.userenv` names a variable
   *   that is not set.
   * @example
   * ```ts
   * import { PRE_RECEIVE } from 'git-footer/githooks';
   *
   * PRE_RECEIVE((git) => {
   *   // Perl: my $user = $git->authenticated_user;
   *   const user = git.authenticated_user();
   * });
   * ```
   */
  authenticated_user(): string | undefined {
    return authenticatedUser(this.#config, this.#git.env ?? process.env);
  }

  /**
   * Whether `githooks.admin` names the user.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if a setting about users cannot be
   *   used.
   * @example
   * ```ts
   * import { PRE_RECEIVE } from 'git-footer/githooks';
   *
   * PRE_RECEIVE((git) => {
   *   // Perl: return 1 if $git->im_admin;
   *   if (git.im_admin()) return;
   * });
   * ```
   */
  im_admin(): boolean {
    return isAdmin(this.authenticated_user(), this.#config, this.#git.cwd);
  }

  /**
   * Whether the user has this name, matches this `^regex`, or is in this `@group`.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if the group is not defined or the
   *   regex is not valid.
   * @example
   * ```ts
   * import { PRE_RECEIVE } from 'git-footer/githooks';
   *
   * PRE_RECEIVE((git) => {
   *   // Perl: $git->fault('Ask a lead.') unless $git->match_user('@leads');
   *   if (!git.match_user('@leads')) git.fault('Ask a lead.');
   * });
   * ```
   */
  match_user(spec: string): boolean {
    return matchesUser(this.authenticated_user(), spec, this.#config, this.#git.cwd);
  }

  /**
   * Returns whether this ref is checked, by `githooks.ref` and `githooks.noref`. For `undefined`,
   * as on a detached HEAD, the result is true.
   */
  is_reference_enabled(ref: string | undefined): boolean {
    return ref === undefined || refFilter(this.#config)(ref);
  }

  /**
   * Returns the text of a message file as git will store it, without comments and the diff.
   *
   * @throws A `RepoError`, as `readMessageFile` does.
   * @example
   * ```ts
   * import { COMMIT_MSG } from 'git-footer/githooks';
   *
   * COMMIT_MSG((git, file) => {
   *   // Perl: my $text = $git->read_commit_msg_file($file);
   *   const text = git.read_commit_msg_file(file);
   * });
   * ```
   */
  read_commit_msg_file(path: string): string {
    return readMessageFile(path, { ...this.#git, config: this.#call.config }).clean().text;
  }

  /**
   * Replaces a message file with the texts, joined. As with the function of this name, quitting
   * the editor still aborts the commit.
   *
   * @throws A `RepoError`, as `writeMessageFile` does.
   * @example
   * ```ts
   * import { COMMIT_MSG } from 'git-footer/githooks';
   *
   * COMMIT_MSG((git, file) => {
   *   // Perl: $git->write_commit_msg_file($file, '[web] ', $git->read_commit_msg_file($file));
   *   git.write_commit_msg_file(file, '[web] ', git.read_commit_msg_file(file));
   * });
   * ```
   */
  write_commit_msg_file(path: string, ...texts: string[]): void {
    writeKeepingAbort(path, texts.join(''), { ...this.#git, config: this.#call.config });
  }

  get #config(): GitConfig {
    return generalSettings(this.#tree);
  }

  #setting(section: string, name: string): GitConfig {
    return new GitConfig(
      this.get_config_list(section, name).map((value) => [`${section}.${name}`, value]),
    );
  }

  #run(args: readonly (string | RunOptions)[]): string {
    const { status, output } = runForScript(args, this.#git);
    this.#exitStatus = status;
    return output;
  }

  #commits(
    tip: string,
    push: Push,
    options: readonly string[],
    paths: readonly string[],
  ): ScriptCommit[] {
    const parse = storedMessageOptions(this.#call.config);
    const commits = commitsBroughtBy(tip, push, parse, this.#git, options, paths);
    return toScriptCommits(commits, this.#git);
  }

  #changesInCommit(filter: string, commit: ExtendedCommit | string): ReadonlyMap<string, string> {
    return changesInCommit(filter, typeof commit === 'string' ? commit : commit.commit, this.#git);
  }

  #changesInRange(filter: string, from: string, to: string): ReadonlyMap<string, string> {
    if (isNullId(to)) return new Map();
    if (!isNullId(from)) return changesBetween(filter, from, to, this.#git);
    const oldest = commitsBroughtBy(to, this.#push(), {}, this.#git).at(-1);
    return oldest === undefined
      ? new Map()
      : changesBetween(filter, oldest.parents[0], to, this.#git);
  }

  #update(ref: string): RefUpdate {
    const update = this.#push().updates.find((candidate) => candidate.ref === ref);
    if (update === undefined) {
      throw new GitFooterError('bad-hook-call', `${quote(ref)} is not a ref of this push`);
    }
    return update;
  }
}
