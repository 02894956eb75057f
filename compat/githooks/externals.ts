// The programs in hooks.d and in the folders of githooks.hooks.

import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { readsInput } from '../../src/hooks/hook-names.js';
import { hookInput } from '../../src/hooks/input.js';
import type { HookCall } from '../../src/hooks/steps.js';
import { quotePath, systemReason } from '../../src/repo/errors.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { commonFolder } from '../../src/repo/git/state-files.js';
import { canRun, spawnLikeGit } from '../../src/repo/system.js';
import { errorCode } from '../../src/support/errors.js';
import { flushStreams, writeAll } from '../../src/terminal/streams.js';
import { cannotRun } from './cannot-run.js';

// A program may itself run git-footer for the same hook, which must not start the plugins or the programs again.
const RUNNING = 'GIT_FOOTER_EXTERNALS';

/** The folders that hold a folder for each hook, in the order in which they run. git runs a hook at the `top`. */
export function externalFolders(config: GitConfig, top = ''): string[] {
  if (config.getBoolean('githooks.externals') === false) return [];
  const common = commonFolder();
  const named = config.getAll('githooks.hooks').map((folder) => resolve(top, folder));
  return [...new Set(common === undefined ? named : [...named, join(common, 'hooks.d')])];
}

function entriesOf(hook: string, folders: readonly string[]): string[] {
  return folders.flatMap((top) => {
    const folder = join(top, hook);
    if (isDangling(folder)) return [folder];
    const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder).sort() : [];
    return names.map((name) => join(folder, name));
  });
}

function isDangling(path: string): boolean {
  return (
    !existsSync(path) &&
    existsSync(dirname(path)) &&
    statSync(dirname(path)).isDirectory() &&
    lstatSync(path, { throwIfNoEntry: false }) !== undefined
  );
}

export function findExternals(hook: string, folders: readonly string[]): string[] {
  return entriesOf(hook, folders).filter((path) => canRun(path));
}

/** Names each link that leads nowhere, as a relative one does once it has been moved. */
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
  return process.env[RUNNING] !== undefined && process.env[RUNNING] === markOf(hook, externalFolders(config));
}

/** Runs every program, and gives a fault for each that fails, with what it printed. */
export async function runExternals({ hook, args, config }: HookCall): Promise<string[]> {
  const folders = externalFolders(config);
  const mark = markOf(hook, folders);
  const programs = findExternals(hook, folders);
  if (programs.length > 0) await flushStreams();
  const faults = programs.flatMap((program) => {
    const { error, status, signal, stdout, stderr } = spawnLikeGit(program, args, {
      input: readsInput(hook) ? hookInput() : '',
      env: { ...process.env, [RUNNING]: mark },
      maxBuffer: Number.POSITIVE_INFINITY,
    });
    const name = `The external hook ${quotePath(program)}`;
    // A program need not read its input.
    if (error && errorCode(error) !== 'EPIPE') return [`${name} could not be started: ${systemReason(error)}`];
    const output = Buffer.concat([stdout, stderr]);
    if (status === 0) writeAll(2, output);
    const said = output.toString().trimEnd().replaceAll('\r\n', '\n');
    return status === 0
      ? []
      : [`${name} ended with ${status ?? signal}${said === '' ? '.' : `:\n${said.replace(/^/gm, '  ')}`}`];
  });
  return [...cannotRun(hook, brokenLinks(hook, folders)), ...faults];
}
