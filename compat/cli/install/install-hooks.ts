// Writes the shims, and keeps what the old ones ran.

import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MESSAGE_HOOKS } from '../../../src/hooks/protocol.js';
import { quotePath, RepoError } from '../../../src/repo/errors.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';
import { shellWord } from '../../../src/support/shell-quote.js';
import { report } from '../../../src/terminal/report.js';
import type { GitHookName } from '../../githooks/hook-names.js';
import { githooksIfAsked } from '../githooks.js';
import { loadModules } from '../rules-module.js';
import { print } from '../terminal/output.js';
import { findHooksPlace, type HooksPlace, hooksPathAdvice } from './hooks-place.js';
import { recordedModules } from './installed-modules.js';
import { locatePackage } from './package-location.js';
import { readShim, type Shim, type ShimPaths, shimText, writeShim } from './shim.js';

export interface InstallRequest {
  /** The hooks to write. With none, the usual ones. */
  readonly hooks: readonly GitHookName[];
  /** Absolute paths. `undefined` keeps each hook's modules, so that no check is dropped unasked. */
  readonly rules: readonly string[] | undefined;
  /** Whether `rules` join each hook's modules, and do not replace them. */
  readonly keepsOthers?: boolean;
}

/** Gives the modules that the hook now runs in this work tree. */
function installOne(hook: GitHookName, shared: Shim | 'absent', request: InstallRequest, place: HooksPlace): string {
  const found = locatePackage();
  const [sharedPath, ownPath] = [join(place.folder, hook), place.ownFolder && join(place.ownFolder, hook)];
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
  writeShim(sharedPath, hook, forAll);
  const differs = shimText(hook, forAll) !== shimText(hook, wanted);
  if (ownPath && differs) writeShim(ownPath, hook, wanted);
  else if (ownPath) rmSync(ownPath, { force: true });
  const rules = wanted.rules && `, with the rules of ${printable(wanted.rules.replaceAll('\n', ' and '))}`;
  print(`Installed ${printable((differs && ownPath) || sharedPath)}${rules}\n`);
  return wanted.rules;
}

/** Gives the exit code. */
export async function installHooks(request: InstallRequest, place = findHooksPlace()): Promise<number> {
  const { rules = [] } = request;
  const unusable = rules.find((path) => path.includes('\n'));
  if (unusable) throw new GitFooterError('bad-rules', `the path ${quotePath(unusable)} holds a line break`);
  // A module that cannot run would block every commit, so it is tried first.
  await loadModules(rules);
  const config = readConfig();
  const advice = hooksPathAdvice();
  if (advice && statSync(place.folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new RepoError('unwritable-file', advice);

  const survey = await (await githooksIfAsked(config))?.surveyConfig(config, place.isBare, place.top);
  const usual: GitHookName[] = place.isBare ? ['pre-receive'] : [...MESSAGE_HOOKS, 'pre-push'];

  let status = 0;
  let runsRules = false;
  for (const hook of new Set(request.hooks.length > 0 ? request.hooks : [...usual, ...(survey?.hooks ?? [])])) {
    const path = join(place.folder, hook);
    const old = readShim(path, hook);
    if (old !== 'foreign') {
      runsRules = installOne(hook, old, request, place) !== '' || runsRules;
      continue;
    }
    const options = rules.map((module) => `--rules ${shellWord(place.toRecorded(module))} `).join('');
    report(
      `error: ${quotePath(path)} is not git-footer's, so it was left alone. Make it run: git-footer hook ${options}${hook} "$@"`,
    );
    status = 1;
  }
  if (advice && (status !== 0 || place.isOutside || place.folder.includes('.husky'))) report(`hint: ${advice}`);
  if (survey?.inPerl.length) print(`These plugins run in Perl: ${printable(survey.inPerl.join(', '))}\n`);
  for (const problem of survey?.warnings ?? []) report(`warning: ${problem}`);
  if (status === 0 && !runsRules && !survey?.hasPlugins) print('No rule or plugin is on yet. Try: git-footer init\n');
  return status;
}
