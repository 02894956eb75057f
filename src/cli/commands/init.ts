import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { quotePath } from '../../repo/errors.js';
import { findPackage } from '../../repo/files/find-up.js';
import { replaceFile } from '../../repo/files/replace-file.js';
import { pathToTop } from '../../repo/git/folders.js';
import { GitFooterError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { commandLine, withSlashes } from '../../terminal/system.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import { ciAdvice } from '../install/ci-advice.js';
import { gerritAdvice } from '../install/gerrit-advice.js';
import { runsModules } from '../install/hook-managers/calls.js';
import { managerAdvice } from '../install/hook-managers/hook-lines.js';
import { findManager, lackingHooks } from '../install/hook-managers/managers.js';
import type { HooksPlace } from '../install/hooks-place.js';
import { findHooksPlace, findProject } from '../install/hooks-place.js';
import { installHooks, staysOut } from '../install/install-hooks.js';
import { addInstallScript, RULES_FILE } from '../install/install-script.js';
import { cloneModules } from '../install/installed-modules.js';
import type { Manifest } from '../install/package-json.js';
import { readManifest } from '../install/package-json.js';
import { locatePackage, refuseDeno } from '../install/package-location.js';
import { gitUrlAdvice } from '../install/package-managers.js';
import { hookText, shimPath } from '../install/shim.js';
import { print } from '../terminal/output.js';

const PLAIN_RULES = [
  'conventional',
  'gitStyle',
  'signedOff',
  'issueFromBranch',
  'tidyFooter',
  'noFixups',
  'changeId',
  'tidyBody',
  'requireReference',
];
/** So many rules fit into one row of the help. */
const RULES_IN_FIRST_ROW = 7;
const KEYED_RULES = ['requireFooter', 'withoutFooter'];

/** A ready rule, and the code that makes it. */
interface RuleCall {
  readonly name: string;
  readonly code: string;
}

/** Reads a word such as `conventional` or `requireFooter=Bug`. */
function toCall(word: string): RuleCall {
  if (PLAIN_RULES.includes(word)) return { name: word, code: `${word}()` };
  const [name = '', ...keyParts] = word.split('=');
  if (!KEYED_RULES.includes(name)) throw new UsageError(`${quote(word)} is not a ready rule`);
  if (keyParts.length === 0) throw new UsageError(`${name} needs a key, as in ${name}=Reviewed-by`);
  return { name, code: `${name}('${toKey(keyParts.join('='))}')` };
}

function writeRulesFile(path: string, calls: readonly RuleCall[], wereNamed: boolean): void {
  const list = [...new Set(calls.map(({ code }) => code))].join(', ');
  if (lstatSync(path, { throwIfNoEntry: false })) {
    const old = existsSync(path) ? readFileSync(path, 'utf8') : '';
    const lacksRule = wereNamed && calls.some(({ name }) => !old.includes(`${name}(`));
    const advice = lacksRule ? ` To use ${list}, edit its list.` : '';
    print(`Kept ${RULES_FILE} as it is.${advice}\n`);
    return;
  }
  const names = [...new Set(calls.map(({ name }) => name))].sort().join(', ');
  replaceFile(
    path,
    Buffer.from(`import { ${names} } from 'git-footer/rules';\n\nexport default [${list}];\n`),
  );
  print(`Wrote ${RULES_FILE}\n`);
}

function teammatesAdvice(modules: readonly string[], { top }: HooksPlace): string {
  const paths = modules.map((path) => withSlashes(relative(top, path)));
  // A teammate may be on any system. A command that is quoted for Windows works on the others too.
  const command = commandLine(
    ['git-footer', 'install', ...paths.flatMap((path) => ['--rules', path])],
    'win32',
  );
  const step = command
    ? `:\n\n  ${command}`
    : ` install, with --rules for ${paths.map(quotePath).join(' and ')}.`;
  return `\nEach teammate installs git-footer globally, and then runs${step}\n`;
}

/** Returns the project's package.json, if the project has git-footer installed. */
function dependentManifest(project: string | undefined): Manifest | undefined {
  if (project === undefined) return undefined;
  // Node cannot look for a package from a broken package.json, so the file is read first.
  const manifest = readManifest(project);
  return findPackage('git-footer/rules', manifest.path) ? manifest : undefined;
}

function refuseTemporaryCopy(): void {
  const isInNpxCache = /[\\/]_npx[\\/]/.test(locatePackage().command);
  if (!isInNpxCache) return;
  throw new GitFooterError(
    'bad-project',
    'npx keeps this copy only for now: install git-footer in the project, or globally, and run init again',
  );
}

/** Installs the hooks, here and for teammates. Returns whether a commit will run the rules. */
async function setUpHooks(
  rulesFile: string,
  modules: readonly string[],
  manifest: Manifest | undefined,
  place: HooksPlace,
): Promise<boolean> {
  if (manifest) addInstallScript(manifest, place.top);
  const request = { hooks: [], rules: [rulesFile], keepsModule: (): boolean => true };
  const leftAlone = staysOut(place) ? [] : await installHooks(request, place);
  if (!manifest) print(teammatesAdvice(modules, place));
  if (!leftAlone.includes('commit-msg')) return true;
  return runsModules(hookText(shimPath(place.folder, 'commit-msg')), modules);
}

async function run({ words }: Call): Promise<number> {
  const wereNamed = words.length > 0;
  const calls = (wereNamed ? words : ['tidyFooter']).map(toCall);
  refuseDeno();
  const place = findHooksPlace();
  if (pathToTop() === undefined) {
    throw new GitFooterError(
      'bad-project',
      'init needs a work tree; on a server, run install --rules',
    );
  }
  const project = findProject(place);
  const manifest = dependentManifest(project);
  if (manifest === undefined) refuseTemporaryCopy();
  const rulesFile = join(project ?? place.top, RULES_FILE);
  writeRulesFile(rulesFile, calls, wereNamed);

  // A printed line would fail for a module that is only on another branch.
  const otherModules = cloneModules(place).filter((path) => existsSync(path));
  const modules = [...new Set([...otherModules, rulesFile])];
  const manager = findManager(place, modules);
  let isSetUp = true;
  if (manager === undefined) isSetUp = await setUpHooks(rulesFile, modules, manifest, place);
  else if (lackingHooks(manager).length === 0) print(`${manager.name} runs git-footer already.\n`);
  else print(managerAdvice(manager, modules, place));

  const idAdvice = gerritAdvice(modules, place);
  if (idAdvice) print(`\n${idAdvice}`);
  const urlAdvice = manifest && gitUrlAdvice(manifest, place.top);
  if (urlAdvice) print(`\n${urlAdvice}`);
  print(`\n${ciAdvice(modules, place)}`);
  return isSetUp ? 0 : 1;
}

export const initCommand = defineCommand({
  name: 'init',
  summary: 'set up rules and hooks for a project',
  example: 'conventional',
  usage: ['init [<rule>...]'],
  details: `The rules are these, and the default is tidyFooter:\n    ${PLAIN_RULES.slice(0, RULES_IN_FIRST_ROW).join(' ')}\n    ${PLAIN_RULES.slice(RULES_IN_FIRST_ROW).join(' ')} ${KEYED_RULES.map((name) => `${name}=<key>`).join(' ')}`,
  words: [...PLAIN_RULES, ...KEYED_RULES.map((name) => `${name}=`)],
  run,
});
