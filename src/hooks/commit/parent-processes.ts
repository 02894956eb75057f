// git tells a hook neither its own name nor the options of the command, so where it matters, the
// processes above this one are looked at.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

const MOST_LEVELS = 12;

function describe(pid: number): { parent: number; args: string[] } | undefined {
  try {
    const [, parent] = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
    return { parent: Number(parent), args: readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0') };
  } catch {
    const { status, stdout } = spawnSync('ps', ['-o', 'ppid=', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' });
    const [parent, ...args] = status === 0 ? stdout.trim().split(/\s+/) : [];
    return parent === undefined ? undefined : { parent: Number(parent), args };
  }
}

/** The command lines of the processes above this one, up to the nearest git. Empty if none is git. */
export function parentCommandLines(): string[][] {
  const found: string[][] = [];
  for (let pid = process.ppid; pid > 0 && found.length < MOST_LEVELS; ) {
    const caller = describe(pid);
    if (caller === undefined) break;
    found.push(caller.args);
    // `git footer …` only starts this command. The git that runs the hook is further up.
    if (basename(caller.args[0] ?? '') === 'git' && caller.args[1] !== 'footer') return found;
    pid = caller.parent;
  }
  return [];
}
