// How files, programs and processes differ by system.

import type { SpawnSyncOptions, SpawnSyncReturns } from 'node:child_process';
import { spawnSync } from 'node:child_process';
import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  statSync,
} from 'node:fs';
import { basename, delimiter, isAbsolute, join } from 'node:path';
import { errorCode } from '../support/errors.js';
import { pause } from '../terminal/streams.js';
import { withSlashes } from '../terminal/system.js';

/**
 * Whether git would run this file. Windows has no executable bit, so there the name and the first
 * bytes decide.
 */
export function canRun(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    if (process.platform === 'win32') {
      return /\.exe$/i.test(path) || readFileSync(path, 'latin1').startsWith('#!');
    }
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The program's name in a line such as `#!/bin/sh` or `#!/usr/bin/env -S node --flag`. */
const INTERPRETER = /^#! *(?:\S*\/env +(?:-S +)?|\S*\/)?(\S+)/;

/**
 * Windows cannot start a script. There, as in git, the program that the `#!` line names is started.
 */
export function withInterpreter(program: string, args: readonly string[]): [string, string[]] {
  const isScript =
    process.platform === 'win32' &&
    !/\.exe$/i.test(program) &&
    isAbsolute(program) &&
    canRun(program);
  const interpreter = isScript ? INTERPRETER.exec(readFileSync(program, 'latin1'))?.[1] : undefined;
  if (interpreter === undefined) return [program, [...args]];
  return [interpreter, [withSlashes(program), ...args]];
}

const NOT_FOUND = 127;

/**
 * Starts a program that git would find. git has a PATH of its own, which on Windows holds sh, gpg
 * and ssh-keygen.
 */
export function spawnLikeGit(
  given: string,
  givenArgs: readonly string[],
  options: Omit<SpawnSyncOptions, 'encoding'>,
): SpawnSyncReturns<Buffer> {
  const [program, args] = withInterpreter(given, givenArgs);
  const direct = spawnSync(program, args, options);
  const isPlainName = !/[\\/]|^-/.test(program);
  if (errorCode(direct.error) !== 'ENOENT' || !isPlainName) return direct;
  // A shell alias runs with git's PATH. git starts an alias at the top of the work tree, so it goes
  // back.
  const alias = `alias.footer-run=!case $(command -v "$1") in /*) ;; *) exit ${NOT_FOUND} ;; esac; cd "./$GIT_PREFIX" && exec`;
  const throughGit = spawnSync('git', ['-c', alias, 'footer-run', program, ...args], options);
  return throughGit.status === null || throughGit.status === NOT_FOUND ? direct : throughGit;
}

/**
 * Renames a file. On Windows, a virus scanner that is reading the target blocks the rename, so the
 * rename is tried again for a second.
 */
export function renameWhenFree(from: string, to: string): void {
  for (let wait = 1; ; wait *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const isBusy = ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
      if (process.platform !== 'win32' || !isBusy || wait > 512) throw error;
      pause(wait);
    }
  }
}

/**
 * Returns a path of the running Node that stays valid after an upgrade. Homebrew and others install
 * Node in a folder that has the version in its name, and keep a link to it.
 */
export function lastingNodePath(): string {
  const { execPath } = process;
  const [, brew, formula] = /^(.*)\/Cellar\/([^/]+)\//.exec(execPath) ?? [];
  const brewFolders = brew ? [`${brew}/opt/${formula}/bin`, `${brew}/bin`] : [];
  const folders = [...brewFolders, ...(process.env.PATH ?? '').split(delimiter)];
  const link = folders
    // fnm's folders last only as long as one shell, and node_modules as long as one install.
    .filter((folder) => isAbsolute(folder) && !/fnm_multishells|node_modules/.test(folder))
    .map((folder) => join(folder, basename(execPath)))
    .find((path) => existsSync(path) && realpathSync(path) === execPath);
  return withSlashes(link ?? execPath);
}

export interface ProcessInfo {
  readonly parent: number;
  readonly args: readonly string[];
  /**
   * Whether `args` is the real list. `ps` joins it with blanks, so the words of a message look like
   * options.
   */
  readonly isExact: boolean;
}

/**
 * Describes a running process. Linux has /proc for that, macOS has `ps`, and Windows has neither.
 */
export function describeProcess(pid: number): ProcessInfo | undefined {
  if (process.platform === 'win32') return undefined;
  try {
    const [, parent] = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
    return {
      parent: Number(parent),
      args: readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0'),
      isExact: true,
    };
  } catch {
    const { status, stdout } = spawnSync('ps', ['-o', 'ppid=', '-o', 'args=', '-p', String(pid)], {
      encoding: 'utf8',
    });
    const [parent, ...args] = status === 0 ? stdout.trim().split(/\s+/) : [];
    return parent === undefined ? undefined : { parent: Number(parent), args, isExact: false };
  }
}

/**
 * Windows looks for a program in the current folder first, where a cloned repository could hold a
 * git.exe of its own.
 */
export function ignoreProgramsInCurrentFolder(): void {
  if (process.platform === 'win32') process.env.NoDefaultCurrentDirectoryInExePath ??= '1';
}
