// The programs in hooks.d and in the folders of githooks.hooks.

import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { lendToScript } from '../../src/check/lend-package.js';
import { readsInput } from '../../src/hooks/hook-names.js';
import { hookInput } from '../../src/hooks/input.js';
import { isGitHooksScript } from '../../src/hooks/perl-script.js';
import type { HookCall } from '../../src/hooks/steps.js';
import { quotePath, systemReason } from '../../src/repo/errors.js';
import { lstatIfAny } from '../../src/repo/files/lstat.js';
import { readHead } from '../../src/repo/files/read-bytes.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { commonFolder } from '../../src/repo/git/state-files.js';
import { canRun, spawnLikeGit } from '../../src/repo/system.js';
import { errorCode } from '../../src/support/errors.js';
import { flushStreams, writeAll } from '../../src/terminal/streams.js';
import { cannotRun } from './cannot-run.js';

/**
 * Marks an external program. If the program runs git-footer, that run starts no plugin and no
 * program again.
 */
const RUNNING = 'GIT_FOOTER_EXTERNALS';

/**
 * Without these settings, Perl's `run_hook` would run the plugins again, and start itself without
 * end.
 */
const ONLY_OWN_FUNCTIONS = "'githooks.plugin=undef' 'githooks.externals=false'";

export function areExternalsOff(config: GitConfig): boolean {
  return config.getBoolean('githooks.externals') === false;
}

/** Returns the path of `hooks.d`, or `undefined` outside a repository. */
export function hooksD(): string | undefined {
  const common = commonFolder();
  return common && join(common, 'hooks.d');
}

/**
 * Returns the folders of external programs, in the order in which they run. Each has a subfolder
 * for each hook. A relative path starts at `top`, where git runs a hook.
 */
export function configuredFolders(config: GitConfig, top = ''): string[] {
  const named = config.getAll('githooks.hooks').map((folder) => resolve(top, folder));
  return [...new Set([...named, hooksD() ?? []].flat())];
}

/** Like {@link configuredFolders}, but returns none if external programs are turned off. */
export function externalFolders(config: GitConfig, top = ''): string[] {
  return areExternalsOff(config) ? [] : configuredFolders(config, top);
}

export function entriesOf(hook: string, folders: readonly string[]): string[] {
  return folders.flatMap((top) => {
    const folder = join(top, hook);
    if (isDangling(folder)) return [folder];
    const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(folder).sort()
      : [];
    return names.map((name) => join(folder, name));
  });
}

/** Whether a path is a symbolic link that leads nowhere. */
function isDangling(path: string): boolean {
  return !existsSync(path) && lstatIfAny(path) !== undefined;
}

export function findExternals(hook: string, folders: readonly string[]): string[] {
  return entriesOf(hook, folders).filter((path) => canRun(path));
}

/**
 * Returns a problem for each link that leads nowhere. A relative link does so once it has been
 * moved.
 */
export function brokenLinks(hook: string, folders: readonly string[]): string[] {
  return entriesOf(hook, folders)
    .filter(isDangling)
    .map((path) => `the link ${quotePath(path)} leads nowhere, so its program does not run`);
}

function markOf(hook: string, folders: readonly string[]): string {
  return [hook, ...folders].join(delimiter);
}

/** Whether this process was started as an external program of this very hook. */
export function isRunAsExternal(hook: string, config: GitConfig): boolean {
  return (
    process.env[RUNNING] !== undefined &&
    process.env[RUNNING] === markOf(hook, externalFolders(config))
  );
}

export function startOf(program: string): string {
  try {
    return readHead(program, 1_048_576).toString('latin1');
  } catch {
    // A binary may be executable and not readable. A script has to be both.
    return '';
  }
}

/** Returns the environment in which a Git::Hooks script runs only its own functions. */
export function withOnlyOwnFunctions(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const settings = `${env.GIT_CONFIG_PARAMETERS ?? ''} ${ONLY_OWN_FUNCTIONS}`.trim();
  return { ...env, GIT_CONFIG_PARAMETERS: settings };
}

/** The package's name in an `import` or a `require`. */
const IMPORTS_PACKAGE = /(?:from|import|require)[\s(]*['"]git-footer[/'"]/;

function environmentFor(program: string, mark: string): NodeJS.ProcessEnv {
  const source = startOf(program);
  let env: NodeJS.ProcessEnv = { ...process.env, [RUNNING]: mark };
  if (isGitHooksScript(source)) env = withOnlyOwnFunctions(env);
  if (IMPORTS_PACKAGE.test(source)) env = lendToScript(realpathSync(program), env);
  return env;
}

/** Runs one program. Returns its fault, with what it printed, if it fails. */
function runExternal(program: string, { hook, args }: HookCall, mark: string): string | undefined {
  const { error, status, signal, stdout, stderr } = spawnLikeGit(program, args, {
    input: readsInput(hook) ? hookInput() : '',
    env: environmentFor(program, mark),
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  const name = `The external hook ${quotePath(program)}`;
  // A program need not read its input.
  if (error && errorCode(error) !== 'EPIPE') {
    return `${name} could not be started: ${systemReason(error)}`;
  }
  const output = Buffer.concat([stdout, stderr]);
  if (status === 0) {
    writeAll(2, output);
    return undefined;
  }
  const ending = `${name} ended with ${status ?? signal}`;
  const printed = output.toString().trimEnd().replaceAll('\r\n', '\n');
  return printed === '' ? `${ending}.` : `${ending}:\n${printed.replace(/^/gm, '  ')}`;
}

/** Runs every external program of a hook, and returns a fault for each program that fails. */
export async function runExternals(call: HookCall): Promise<string[]> {
  const { hook, config } = call;
  const folders = externalFolders(config);
  const mark = markOf(hook, folders);
  const programs = findExternals(hook, folders);
  if (programs.length > 0) await flushStreams();
  const faults = programs.flatMap((program) => runExternal(program, call, mark) ?? []);
  return [...cannotRun(hook, brokenLinks(hook, folders)), ...faults];
}
