// The four drivers with which a plugin registers one function for several hooks.

import type { ScriptHookName } from '../../../src/hooks/hook-names.js';
import { fullBranchName, type GerritOptions, requiredOption } from '../gerrit/protocol.js';
import type { ScriptCommit } from './commit.js';
import { registered } from './directives.js';
import type { Repository } from './repository.js';

/** What a driver calls around its function. */
export interface DriverOptions {
  /** Runs before the function, usually to write the plugin's defaults into `git.get_config()`. */
  readonly config?: ((git: Repository) => unknown) | undefined;
  /** Runs after the function. */
  readonly destroy?: ((git: Repository) => unknown) | undefined;
}

/** The number of errors that a driver's function has found. Unlike in a directive, `0` accepts. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function without `return` must fit
export type ErrorCount = number | undefined | void | Promise<number | undefined | void>;

/** The hooks of each driver. */
export const DRIVER_HOOKS = {
  GITHOOKS_CHECK_MESSAGE_FILE: ['commit-msg', 'applypatch-msg'],
  GITHOOKS_CHECK_PRE_COMMIT: ['pre-commit', 'pre-applypatch'],
  GITHOOKS_CHECK_AFFECTED_REFS: [
    'pre-receive',
    'update',
    'ref-update',
    'commit-received',
    'submit',
  ],
  GITHOOKS_CHECK_PATCHSET: ['patchset-created', 'draft-published'],
} as const;

/**
 * Registers a function for these hooks. The function calls `check` for each enabled ref that
 * `refsOf` returns, unless the user is an admin.
 */
function drive<Argument, Name extends string | undefined>(
  hooks: readonly ScriptHookName[],
  { config, destroy }: DriverOptions,
  refsOf: (git: Repository, argument: Argument) => readonly Name[],
  check: (git: Repository, ref: Name, argument: Argument) => ErrorCount,
): void {
  const run = async (git: Repository, given: unknown): Promise<boolean> => {
    const argument = given as Argument;
    if (git.im_admin()) return true;
    await config?.(git);
    try {
      let passes = true;
      for (const ref of refsOf(git, argument)) {
        if (!git.is_reference_enabled(ref)) continue;
        const errors = await check(git, ref, argument);
        if (errors) passes = false;
      }
      return passes;
    } finally {
      await destroy?.(git);
    }
  };
  for (const hook of hooks) registered().push({ hook, run, isDriver: true });
}

/**
 * Registers a check of the cleaned message and the current branch, for `commit-msg` and
 * `applypatch-msg`. Like every driver, it skips admins and the refs that `githooks.noref` excludes.
 *
 * @example
 * ```ts
 * import { GITHOOKS_CHECK_MESSAGE_FILE } from 'git-footer/githooks';
 *
 * GITHOOKS_CHECK_MESSAGE_FILE((git, text) =>
 *   text.includes('Team:') ? 0 : git.fault('Name your team.'),
 * );
 * ```
 */
export function GITHOOKS_CHECK_MESSAGE_FILE(
  check: (git: Repository, text: string, branch: string | undefined) => ErrorCount,
  options: DriverOptions = {},
): void {
  drive(
    DRIVER_HOOKS.GITHOOKS_CHECK_MESSAGE_FILE,
    options,
    (git) => [git.get_current_branch()],
    (git, branch, file: string) => check(git, git.read_commit_msg_file(file), branch),
  );
}

/**
 * Registers a check of what is staged on the current branch, for `pre-commit` and `pre-applypatch`.
 */
export function GITHOOKS_CHECK_PRE_COMMIT(
  check: (git: Repository, branch: string | undefined) => ErrorCount,
  options: DriverOptions = {},
): void {
  drive(
    DRIVER_HOOKS.GITHOOKS_CHECK_PRE_COMMIT,
    options,
    (git) => [git.get_current_branch()],
    (git, branch) => check(git, branch),
  );
}

/**
 * Registers a check of each pushed ref, for `pre-receive`, `update`, and Gerrit's `ref-update`,
 * `commit-received` and `submit`.
 */
export function GITHOOKS_CHECK_AFFECTED_REFS(
  check: (git: Repository, ref: string) => ErrorCount,
  options: DriverOptions = {},
): void {
  drive(
    DRIVER_HOOKS.GITHOOKS_CHECK_AFFECTED_REFS,
    options,
    (git) => git.get_affected_refs(),
    (git, ref) => check(git, ref),
  );
}

/**
 * Registers a check of a patch set's branch and commit, for Gerrit's `patchset-created` and
 * `draft-published`.
 */
export function GITHOOKS_CHECK_PATCHSET(
  check: (git: Repository, branch: string, commit: ScriptCommit) => ErrorCount,
  options: DriverOptions = {},
): void {
  drive(
    DRIVER_HOOKS.GITHOOKS_CHECK_PATCHSET,
    options,
    (_, given: GerritOptions) => [fullBranchName(requiredOption(given, '--branch'))],
    (git, branch, given) => check(git, branch, git.get_commit(requiredOption(given, '--commit'))),
  );
}
