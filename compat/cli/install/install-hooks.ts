// Writes the shims, and keeps what the old ones ran.

import { existsSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quotePath, RepoError } from '../../../src/repo/errors.js';
import { readConfig } from '../../../src/repo/git/config.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { printable } from '../../../src/support/printable.js';
import { shellWord } from '../../../src/support/shell-quote.js';
import { report } from '../../../src/terminal/report.js';
import type { GitHookName } from '../../githooks/hook-names.js';
import { perlConfig } from '../../githooks/settings.js';
import { notCarriedOver } from '../../githooks/unsupported.js';
import { loadModules } from '../rules-module.js';
import { print } from '../terminal/output.js';
import { findHooksPlace, type HooksPlace, hooksPathAdvice } from './hooks-place.js';
import { describeWayOut, surveyConfig } from './needed-hooks.js';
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

/** A shim's modules, as the current format records them. */
function rulesOf(shim: Shim | 'absent' | 'foreign', project: string, place: HooksPlace): string | undefined {
  if (typeof shim === 'string') return undefined;
  if (shim.format >= 3 || shim.rules === '') return shim.rules;
  // If the old shim's project is gone, it has moved to where we are.
  return place.toRecorded(resolve(existsSync(shim.project) ? shim.project : project, shim.rules));
}

/** Gives the modules that the hook now runs in this work tree. */
function installOne(hook: GitHookName, shared: Shim | 'absent', request: InstallRequest, place: HooksPlace): string {
  const found = locatePackage();
  const [sharedPath, ownPath] = [join(place.folder, hook), place.ownFolder && join(place.ownFolder, hook)];
  const sharedRules = rulesOf(shared, found.project, place);
  const ownRules = ownPath && rulesOf(readShim(ownPath, hook), found.project, place);
  const old = (ownRules ?? sharedRules ?? '').split('\n').filter(Boolean);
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
    forAll = shared.format >= 3 ? { ...shared, node: found.node } : { ...wanted, rules: sharedRules ?? '' };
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
  const config = perlConfig(readConfig());
  const advice = hooksPathAdvice();
  if (advice && statSync(place.folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new RepoError('unwritable-file', advice);

  const survey = await surveyConfig(config, place);
  const lacking = Array.from(survey.unusable, ([name, reason]) => describeWayOut(name, reason));
  // A server would let through, with a warning that only the pusher sees, what its config forbids.
  if (place.isBare && lacking.length > 0)
    throw new GitFooterError('missing-plugin', `no hook was installed, because ${lacking.join('\nAlso, ')}`);

  let status = 0;
  let runsRules = false;
  for (const hook of new Set(request.hooks.length > 0 ? request.hooks : survey.hooks)) {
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
  if (survey.inPerl.length > 0) print(`These plugins run in Perl: ${printable(survey.inPerl.join(', '))}\n`);
  for (const problem of [...lacking, ...notCarriedOver(config, [...survey.own, ...survey.inPerl])])
    report(`warning: ${problem}`);
  if (status === 0 && !runsRules && config.get('githooks.plugin') === undefined)
    print('No rule or plugin is on yet. Try: git-footer init\n');
  return status;
}
