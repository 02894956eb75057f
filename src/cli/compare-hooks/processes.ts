// Runs git so that git, and every hook that git has started, can be stopped.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { decodeUtf8OrLatin1 } from '../../repo/encoding/stray-bytes.js';
import { temporaryFolder } from '../../repo/files/temporary-folder.js';
import { couldNotStart, gitFailed } from '../../repo/git/run-git.js';
import { pause } from '../../terminal/streams.js';
import { ENDING_SIGNALS } from '../uninterrupted.js';
import type { Scratch } from './scratch.js';

export interface Finished {
  readonly status: number | string;
  readonly stdout: Buffer;
  readonly stderr: string;
}

/** Windows has no process groups. */
const HAS_GROUPS = process.platform !== 'win32';
/** The milliseconds in which a hook may clean up before it is killed. */
const GRACE = 200;

const running = new Set<number>();

/**
 * Runs git in a scratch folder. The output goes to files, which a daemon that a hook starts cannot
 * hold open as it could a pipe.
 */
export async function runInScratch(
  { home, env }: Scratch,
  args: readonly string[],
  cwd: string = home,
): Promise<Finished> {
  const [outFile, errorFile] = [join(home, 'git-stdout'), join(home, 'git-stderr')];
  const descriptors = [openSync(outFile, 'w'), openSync(errorFile, 'w')];
  const git = spawn('git', args, {
    cwd,
    env,
    stdio: ['ignore', ...descriptors],
    detached: HAS_GROUPS,
    windowsHide: true,
  });
  for (const descriptor of descriptors) closeSync(descriptor);
  if (git.pid !== undefined) running.add(git.pid);
  const [code, signal] = await once(git, 'exit').catch((error) => {
    throw couldNotStart(error, { cwd });
  });
  running.delete(git.pid as number);
  const stderr = decodeUtf8OrLatin1(readFileSync(errorFile));
  return { status: code ?? signal, stdout: readFileSync(outFile), stderr };
}

/** Like `runInScratch`, for a command that must succeed. */
export async function mustRun(scratch: Scratch, args: readonly string[]): Promise<Buffer> {
  const { status, stdout, stderr } = await runInScratch(scratch, args);
  if (status !== 0) throw gitFailed(args, stderr, status);
  return stdout;
}

function signalAll(signal: NodeJS.Signals): void {
  for (const pid of running) {
    try {
      process.kill(HAS_GROUPS ? -pid : pid, signal);
    } catch {
      // That git has ended meanwhile, with all its hooks.
    }
  }
}

function stopAll(): void {
  if (running.size === 0) return;
  signalAll('SIGTERM');
  pause(GRACE);
  signalAll('SIGKILL');
}

/** Makes sure that no hook and no scratch folder outlives this process. */
export function cleanUpAtEnd(): void {
  process.prependOnceListener('exit', stopAll);
  // A signal ends Node without the `exit` event.
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, () => {
      stopAll();
      rmSync(temporaryFolder(), { recursive: true, force: true, maxRetries: 3 });
      process.kill(process.pid, signal);
    });
  }
}
