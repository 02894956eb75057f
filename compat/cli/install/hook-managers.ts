// husky, lefthook and simple-git-hooks write the hooks themselves. Where one of them does, it has to call us.

import { readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { withSlashes } from '../../../src/terminal/system.js';
import type { HooksPlace } from './hooks-place.js';
import { findProject } from './hooks-place.js';
import { hookText } from './shim.js';

export interface HookManager {
  readonly name: string;
  /** Whether its settings run git-footer already. */
  readonly callsUs: boolean;
  /** Whether it turns off or removes every hook that it has not written. */
  readonly ownsAll: boolean;
  /** Whether `core.hooksPath` is its only trace, so that it may be gone. */
  readonly mayBeGone?: boolean;
  /** What to add to it. `call` is the command up to its message file. */
  advice(call: string): string;
}

export const CALLS_US = /^[^#\n]*\bgit[- ]footer(?:\.cjs)?'? (?:hook|change-id)\b/m;

function textsIn(folder: string, name: RegExp): Map<string, string> {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return new Map(names.filter((one) => name.test(one)).map((one) => [one, hookText(join(folder, one))]));
}

const anyCallsUs = (texts: Iterable<string>): boolean => [...texts].some((text) => CALLS_US.test(text));

function findHusky({ folder, top }: HooksPlace, manifest: string): HookManager | undefined {
  const [home] = /^.*[\\/]\.husky(?=$|[\\/])/.exec(folder) ?? [];
  const hooks = textsIn(home ?? join(top, '.husky'), /^[a-z]+(?:-[a-z]+)+$/);
  const isNamed = /"(?:prepare|postinstall)"\s*:.*\bhusky\b/.test(manifest);
  if (!isNamed && !home) return undefined;
  const mayBeGone = !isNamed && hooks.size === 0 && !manifest.includes('"husky"');
  const wayOut = mayBeGone
    ? '\n\nIf you have left husky, run git config --unset core.hooksPath, and then init again.'
    : '';
  const file = withSlashes(join(relative(top, home ?? join(top, '.husky')), 'commit-msg'));
  return {
    name: 'husky',
    callsUs: anyCallsUs(hooks.values()),
    ownsAll: true,
    mayBeGone,
    advice: (call) => `Add this line to ${file}:\n\n  ${call} "$1"${wayOut}`,
  };
}

function findLefthook({ folder, top }: HooksPlace): HookManager | undefined {
  const name = /^\.?lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)$/;
  const files = new Map([...textsIn(top, name), ...textsIn(join(top, '.config'), name)]);
  if (files.size === 0 && !hookText(join(folder, 'commit-msg')).includes('lefthook')) return undefined;
  const [file = 'lefthook.yml'] = files.keys();
  const advice = (call: string): string =>
    `Add this to ${file}, and run lefthook install:\n\n  commit-msg:\n    jobs:\n      - run: ${call.startsWith("'") ? 'env ' : ''}${call} "{1}"`;
  return { name: 'lefthook', callsUs: anyCallsUs(files.values()), ownsAll: false, advice };
}

function findSimpleGitHooks(project: string, manifest: string): HookManager | undefined {
  const files = textsIn(project, /^\.?simple-git-hooks\.(?:[cm]?js|json)$/);
  if (files.size === 0 && !/"simple-git-hooks"\s*:\s*\{/.test(manifest)) return undefined;
  const [file = 'the "simple-git-hooks" of package.json'] = files.keys();
  const advice = (call: string): string =>
    `Add this to ${file}, and run simple-git-hooks:\n\n  "commit-msg": ${JSON.stringify(`${call} "$1"`)}`;
  return { name: 'simple-git-hooks', callsUs: anyCallsUs([manifest, ...files.values()]), ownsAll: true, advice };
}

export function findManager(place: HooksPlace): HookManager | undefined {
  const project = findProject(place) ?? place.top;
  const manifest = [...new Set([project, place.top])]
    .map((folder) => hookText(join(folder, 'package.json')))
    .join('\n');
  return findHusky(place, manifest) ?? findLefthook(place) ?? findSimpleGitHooks(project, manifest);
}
