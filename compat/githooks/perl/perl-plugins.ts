// Runs the plugins that git-footer lacks under the real Git::Hooks, all in one Perl process.

import { spawnSync } from 'node:child_process';
import { readsInput } from '../../../src/hooks/hook-names.js';
import { hookInput } from '../../../src/hooks/input.js';
import type { HookCall } from '../../../src/hooks/steps.js';
import { decodeUtf8OrLatin1 } from '../../../src/repo/encoding/stray-bytes.js';
import { systemReason } from '../../../src/repo/errors.js';
import { toRows } from '../../../src/repo/git/stream-git.js';
import { errorCode, GitFooterError } from '../../../src/support/errors.js';
import { printable, quote } from '../../../src/support/printable.js';
import { report } from '../../../src/terminal/report.js';
import { cannotRun } from '../cannot-run.js';
import { DRIVER_HOOKS } from '../script/drivers.js';
import { BRIDGE } from './bridge.js';

interface PerlOutcome {
  /** The plugins that cannot run, each with the reason. */
  readonly unusable: ReadonlyMap<string, string>;
  /** Each row has a kind, a plugin's name and a text. */
  readonly answers: readonly string[][];
}

function runBridge(
  hook: string,
  names: readonly string[],
  args: readonly string[],
  cwd?: string,
): PerlOutcome {
  const { error, status, signal, output } = spawnSync(
    'perl',
    ['-e', BRIDGE, '--', hook, names.join(' '), ...args],
    {
      cwd,
      input: readsInput(hook) ? hookInput() : '',
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
      maxBuffer: Number.POSITIVE_INFINITY,
    },
  );
  if (errorCode(error) === 'ENOENT') {
    return {
      unusable: new Map(names.map((name) => [name, 'Perl is not on the PATH'])),
      answers: [],
    };
  }
  const [, stdout = '', stderr = '', answered = ''] = (output ?? []).map((bytes) =>
    bytes ? decodeUtf8OrLatin1(bytes) : '',
  );
  const answers = toRows(answered.split('\0'), 3);
  const said = (stdout + stderr).trimEnd();
  // A plugin that calls `exit` has not passed, whatever its exit code.
  if (status !== 0 || !answers.some(([kind]) => kind === 'done')) {
    const ending =
      status === null && error ? systemReason(error) : `it ended with ${status ?? signal}`;
    throw new GitFooterError(
      'plugin-failed',
      `Perl did not finish running ${printable(names.join(', '))}: ${ending}${said && `\n${said}`}`,
    );
  }
  if (said !== '') report(said);
  // Perl's error goes on with advice and with the whole of @INC.
  const firstClause = (text: string): string => text.split(/\n| \(you may need| \(@INC/)[0] ?? '';
  const reasons = answers
    .filter(([kind]) => kind === 'unusable')
    .map(([, name = '', text = '']) => [name, firstClause(text)] as const);
  return { unusable: new Map(reasons), answers };
}

export function describeUnusable(name: string, reason: string): string {
  return `git-footer has no plugin ${quote(name)}, so it does not run (${printable(reason)})`;
}

/** Runs the plugins for a hook, and returns their faults. */
export function runPerlPlugins(names: readonly string[], { hook, args }: HookCall): string[] {
  const { unusable, answers } = runBridge(hook, names, args);
  const problems = Array.from(unusable, ([name, reason]) => describeUnusable(name, reason));
  const faults = answers
    .filter(([kind]) => kind === 'faults')
    .map(([, , text = '']) => text.trim().replace(/\n{2,}/g, '\n'))
    .filter((text) => text !== '');
  return [...cannotRun(hook, problems), ...faults];
}

/**
 * A function that a plugin has registered for a hook. `run` only serves to tell functions apart.
 */
export interface HookUse {
  readonly hook: string;
  readonly run: unknown;
}

/** Asks Perl which of these plugins it can load, and which hooks each plugin uses. */
export function probePerlPlugins(
  names: readonly string[],
  top: string,
): { unusable: PerlOutcome['unusable']; hooks: Map<string, HookUse[]> } {
  if (names.length === 0) return { unusable: new Map(), hooks: new Map() };
  const { unusable, answers } = runBridge('', names, [], top);
  const drivers: Readonly<Record<string, readonly string[]>> = DRIVER_HOOKS;
  const hooksOf = (name: string): HookUse[] =>
    answers
      .filter(([kind, plugin]) => kind === 'uses' && plugin === name)
      .flatMap(([, , text = '']) => {
        const [directive = '', run] = text.split(' ');
        return (drivers[directive] ?? [directive.toLowerCase().replaceAll('_', '-')]).map(
          (hook) => ({ hook, run }),
        );
      });
  const usable = names.filter((name) => !unusable.has(name));
  return { unusable, hooks: new Map(usable.map((name) => [name, hooksOf(name)])) };
}
