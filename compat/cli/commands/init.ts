import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { quotePath } from '../../../src/repo/errors.js';
import { findPackage } from '../../../src/repo/files/find-up.js';
import { replaceFile } from '../../../src/repo/files/replace-file.js';
import { pathToTop } from '../../../src/repo/git/folders.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { commandLine, withSlashes } from '../../../src/terminal/system.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import { managerAdvice, unattendedCall } from '../install/hook-lines.js';
import { CALLS_US, findManager } from '../install/hook-managers.js';
import { findHooksPlace, findProject } from '../install/hooks-place.js';
import { installHooks, staysOut } from '../install/install-hooks.js';
import { addInstallScript, RULES_FILE } from '../install/install-script.js';
import { readManifest } from '../install/package-json.js';
import { locatePackage, refuseDeno } from '../install/package-location.js';
import { gitUrlAdvice } from '../install/package-managers.js';
import { hookText, shimPath } from '../install/shim.js';
import { print } from '../terminal/output.js';

const PLAIN_RULES = ['conventional', 'signedOff', 'issueFromBranch', 'tidyFooter', 'noFixups'];
const KEYED_RULES = ['requireFooter', 'withoutFooter'];

/** The rule that a word names, and the code that makes it. */
function toCall(word: string): { name: string; code: string } {
  const [, name = '', key] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (PLAIN_RULES.includes(word)) return { name, code: `${name}()` };
  if (!KEYED_RULES.includes(name)) throw new UsageError(`${quote(word)} is not a ready rule`);
  if (key === undefined) throw new UsageError(`${name} needs a key, as in ${name}=Reviewed-by`);
  return { name, code: `${name}('${toKey(key)}')` };
}

function writeRulesFile(path: string, calls: readonly { name: string; code: string }[], wereNamed: boolean): void {
  const list = [...new Set(calls.map(({ code }) => code))].join(', ');
  if (lstatSync(path, { throwIfNoEntry: false })) {
    const old = existsSync(path) ? readFileSync(path, 'utf8') : '';
    const isLacking = wereNamed && calls.some(({ name }) => !old.includes(`${name}(`));
    print(`Kept ${RULES_FILE} as it is.${isLacking ? ` To use ${list}, edit its list.` : ''}\n`);
    return;
  }
  const names = [...new Set(calls.map(({ name }) => name))].sort().join(', ');
  replaceFile(path, Buffer.from(`import { ${names} } from 'git-footer/rules';\n\nexport default [${list}];\n`));
  print(`Wrote ${RULES_FILE}\n`);
}

function teammatesAdvice(module: string): string {
  // A teammate may be on any system, and what Windows takes, the others take too.
  const command = commandLine(['git-footer', 'install', '--rules', module], 'win32');
  const step = command ? `:\n\n  ${command}` : ` install, with --rules for ${quotePath(module)}.`;
  return `\nEach teammate installs git-footer globally, and then runs${step}\n`;
}

async function run({ words }: Call): Promise<number> {
  const calls = (words.length > 0 ? words : ['tidyFooter']).map((word) => toCall(word));
  refuseDeno();
  const place = findHooksPlace();
  if (pathToTop() === undefined)
    throw new GitFooterError('bad-project', 'init needs a work tree; on a server, run install --rules');
  const nearest = findProject(place);
  // Node cannot look for a package from a broken package.json, so that is read first.
  const found = nearest === undefined ? undefined : readManifest(nearest);
  const manifest = found && findPackage('git-footer/rules', found.path) ? found : undefined;
  if (manifest === undefined && /[\\/]_npx[\\/]/.test(locatePackage().command))
    throw new GitFooterError(
      'bad-project',
      'npx keeps this copy only for now: install git-footer in the project, or globally, and run init again',
    );
  const modules = [join(nearest ?? place.top, RULES_FILE)] as const;
  writeRulesFile(modules[0], calls, words.length > 0);

  const manager = findManager(place);
  let missing: readonly string[] = [];
  if (manager)
    print(manager.callsUs ? `${manager.name} runs git-footer already.\n` : managerAdvice(manager, modules, place));
  else {
    if (manifest) addInstallScript(manifest, place.top);
    if (!staysOut(place)) missing = await installHooks({ hooks: [], rules: modules, keepsOthers: true }, place);
    if (!manifest) print(teammatesAdvice(withSlashes(relative(place.top, modules[0]))));
  }
  const urlAdvice = manifest && gitUrlAdvice(manifest, place.top);
  if (urlAdvice) print(`\n${urlAdvice}`);
  print(
    `\nIn CI, fetch the whole history and run:\n\n  ${unattendedCall('check', modules, place)} origin/main..HEAD\n`,
  );
  return missing.includes('commit-msg') && !CALLS_US.test(hookText(shimPath(place.folder, 'commit-msg'))) ? 1 : 0;
}

export const initCommand = defineCommand({
  name: 'init',
  summary: 'set up rules and hooks for a project',
  example: 'conventional',
  usage: ['init [<rule>...]'],
  details: `The rules are these, and the default is tidyFooter:\n    ${PLAIN_RULES.join(' ')}\n    ${KEYED_RULES.map((name) => `${name}=<key>`).join(' ')}`,
  words: [...PLAIN_RULES, ...KEYED_RULES.map((name) => `${name}=`)],
  run,
});
