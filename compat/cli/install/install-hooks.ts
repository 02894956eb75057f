// Writes the shims, and keeps what the old ones ran.

import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { GitHookName } from '../../../src/hooks/hook-names.js';
import { MESSAGE_HOOKS } from '../../../src/hooks/hook-names.js';
import { quotePath, RepoError } from '../../../src/repo/errors.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';
import { report, reportAs } from '../../../src/terminal/report.js';
import { githooksIfAsked } from '../githooks.js';
import { loadModules } from '../rules-module.js';
import { print } from '../terminal/output.js';
import { managerAdvice, sharingAdvice } from './hook-lines.js';
import { CALLS_US, findManager } from './hook-managers.js';
import { type HooksPlace, hooksPathAdvice, whyNotOurs } from './hooks-place.js';
import { recordedModules } from './installed-modules.js';
import { locatePackage } from './package-location.js';
import { hookText, readShim, type Shim, type ShimPaths, shimPath, shimText, writeShim } from './shim.js';

export interface InstallRequest {
  /** The hooks to write. With none, the usual ones. */
  readonly hooks: readonly GitHookName[];
  /** Absolute paths. `undefined` keeps each hook's modules, so that no check is dropped unasked. */
  readonly rules: readonly string[] | undefined;
  /** Whether `rules` join each hook's modules, and do not replace them. */
  readonly keepsOthers?: boolean;
  /** Whether a package manager runs this: it then only tells of changes, on standard error, and another tool is no failure. */
  readonly isUnattended?: boolean;
}

interface Installed {
  readonly description: string;
  readonly hasRules: boolean;
  readonly changed: boolean;
}

function installOne(hook: GitHookName, shared: Shim | 'absent', request: InstallRequest, place: HooksPlace): Installed {
  const found = locatePackage();
  const [sharedPath, ownPath] = [shimPath(place.folder, hook), place.ownFolder && join(place.ownFolder, hook)];
  const sharedRules = recordedModules(shared, place);
  const ownRules = ownPath ? recordedModules(readShim(ownPath, hook), place) : undefined;
  const old = ownRules ?? sharedRules ?? [];
  const named = request.rules?.map(place.toRecorded);
  const modules = new Set(request.keepsOthers ? [...old, ...(named ?? [])] : (named ?? old));
  const wanted: ShimPaths = {
    node: found.node,
    command: place.toRecorded(found.command),
    project: found.pnp && place.toRecorded(found.project),
    pnp: place.toRecorded(found.pnp),
    rules: [...modules].join('\n'),
  };
  // A linked work tree leaves the other work trees with what they had.
  let forAll = wanted;
  if (ownPath && shared !== 'absent')
    forAll = shared.format >= 3 ? { ...shared, node: found.node } : { ...wanted, rules: sharedRules?.join('\n') ?? '' };
  const sharedChanged = writeShim(sharedPath, hook, forAll);
  const differs = shimText(hook, forAll) !== shimText(hook, wanted);
  const ownChanged = ownPath && (differs ? writeShim(ownPath, hook, wanted) : existsSync(ownPath));
  if (ownPath && !differs) rmSync(ownPath, { force: true });
  const rules = wanted.rules && `, with the rules of ${printable(wanted.rules.replaceAll('\n', ' and '))}`;
  return {
    description: `Installed ${printable((differs && ownPath) || sharedPath)}${rules}`,
    hasRules: wanted.rules !== '',
    changed: sharedChanged || Boolean(ownChanged),
  };
}

/** Says what to do about the hooks that are somebody else's. Gives those that need it. */
function adviseOn(
  foreign: readonly GitHookName[],
  { rules = [], isUnattended }: InstallRequest,
  place: HooksPlace,
  pathAdvice: string | undefined,
): GitHookName[] {
  const level = isUnattended ? 'warning' : 'error';
  const found = findManager(place);
  const manager = found?.mayBeGone ? undefined : found;
  const textOf = (hook: string): string => hookText(shimPath(place.folder, hook));
  const isManaged = (hook: string): boolean =>
    manager !== undefined && (manager.ownsAll || textOf(hook).includes(manager.name));
  const unmanaged = foreign.filter((hook) => !isManaged(hook) && !(isUnattended && CALLS_US.test(textOf(hook))));
  for (const hook of unmanaged) {
    const path = shimPath(place.folder, hook);
    reportAs(
      level,
      `${quotePath(path)} is not git-footer's, so it was left alone. ${sharingAdvice(path, hook, rules, place)}`,
    );
  }
  const managed = manager?.callsUs ? [] : foreign.filter(isManaged);
  // A manager that owns all hooks may yet run after us, as on the first install of a new clone.
  if (manager && !manager.callsUs && (managed.length > 0 || manager.ownsAll))
    reportAs(managed.length > 0 ? level : 'warning', managerAdvice(manager, rules, place));
  else if (manager && !isUnattended && foreign.some(isManaged))
    print(`${manager.name} runs git-footer here, so its hooks stay.\n`);
  const advice = manager ? undefined : pathAdvice;
  if (advice && (unmanaged.length > 0 || place.isOutside || place.folder.includes('.husky'))) reportAs('hint', advice);
  return [...unmanaged, ...managed];
}

/** Gives the hooks that could not be written, and that do not run us. */
export async function installHooks(request: InstallRequest, place: HooksPlace): Promise<GitHookName[]> {
  const { rules = [], isUnattended } = request;
  const unusable = rules.find((path) => path.includes('\n'));
  if (unusable) throw new GitFooterError('bad-rules', `the path ${quotePath(unusable)} holds a line break`);
  // A module that cannot run would block every commit, so it is tried first.
  await loadModules(rules);
  const advice = hooksPathAdvice();
  if (advice && statSync(place.folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new RepoError('unwritable-file', advice);
  const config = readConfig();
  const survey = await (await githooksIfAsked(config))?.surveyConfig(config, place.isBare, place.top);
  const usual: GitHookName[] = place.isBare ? ['pre-receive'] : [...MESSAGE_HOOKS, 'pre-push'];

  const foreign: GitHookName[] = [];
  const installed: Installed[] = [];
  const say = (line: string): void => (isUnattended ? report(line) : print(`${line}\n`));
  for (const hook of new Set(request.hooks.length > 0 ? request.hooks : [...usual, ...(survey?.hooks ?? [])])) {
    const old = readShim(shimPath(place.folder, hook), hook);
    if (old === 'foreign') foreign.push(hook);
    else installed.push(installOne(hook, old, request, place));
  }
  const told = installed.filter(({ changed }) => changed || !isUnattended);
  for (const { description } of told) say(description);
  const missing = adviseOn(foreign, request, place, advice);
  if (isUnattended && told.length === 0) return missing;
  if (survey?.inPerl.length) say(`These plugins run in Perl: ${printable(survey.inPerl.join(', '))}`);
  for (const problem of survey?.warnings ?? []) reportAs('warning', problem);
  if (foreign.length === 0 && !survey?.hasPlugins && !installed.some(({ hasRules }) => hasRules))
    say('No rule or plugin is on yet. Try: git-footer init');
  return missing;
}

/** Warns, and gives true, if a project's own set-up must leave the hooks folder alone. */
export function staysOut(place: HooksPlace): boolean {
  const reason = whyNotOurs(place);
  if (reason !== undefined) reportAs('warning', `git-footer installed no hooks, because ${reason}`);
  return reason !== undefined;
}
