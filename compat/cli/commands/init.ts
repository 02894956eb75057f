import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { findPackage, findUp } from '../../../src/check/load-module.js';
import { textStart } from '../../../src/message/internal.js';
import { decodeUtf8, encodeUtf8 } from '../../../src/repo/encoding/stray-bytes.js';
import { quotePath } from '../../../src/repo/errors.js';
import { readBytes } from '../../../src/repo/files/read-bytes.js';
import { replaceFile } from '../../../src/repo/files/replace-file.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { printable, quote } from '../../../src/support/printable.js';
import { shellWord } from '../../../src/support/shell-quote.js';
import type { Call } from '../arguments.js';
import { toKey, UsageError } from '../arguments.js';
import { defineCommand } from '../command.js';
import { managerAdvice } from '../install/hook-managers.js';
import { findHooksPlace, isInside } from '../install/hooks-place.js';
import { installHooks } from '../install/install-hooks.js';
import { withScript } from '../install/package-json.js';
import { print } from '../terminal/output.js';

const RULES_FILE = 'commit-rules.ts';
const PLAIN_RULES = ['conventional', 'signedOff', 'issueFromBranch', 'tidyFooter', 'noFixups'];
const KEYED_RULES = ['requireFooter', 'withoutFooter'];

// The first half skips the second where git-footer itself is left out, as by `npm ci --omit=dev`.
// Unlike `|| true`, that hides no error of the install. It reads alike in sh and in cmd.exe.
const PREPARE = `node -e "try{require.resolve('git-footer');process.exit(1)}catch{}" || git-footer install --if-repository --rules ${RULES_FILE}`;

/** The rule that a word names, and the code that makes it. */
function toCall(word: string): { name: string; code: string } {
  const [, name = '', key] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
  if (PLAIN_RULES.includes(word)) return { name, code: `${name}()` };
  if (!KEYED_RULES.includes(name)) throw new UsageError(`${quote(word)} is not a ready rule`);
  if (key === undefined) throw new UsageError(`${name} needs a key, as in ${name}=Reviewed-by`);
  return { name, code: `${name}('${toKey(key)}')` };
}

function readManifest(path: string): { text: string; prepare: string } {
  const text = decodeUtf8(readBytes(path));
  try {
    const { scripts: { prepare = '' } = {} } = JSON.parse(text.slice(textStart(text)));
    if (typeof prepare === 'string') return { text, prepare };
    throw new TypeError('its prepare script is not a string');
  } catch (cause) {
    throw new GitFooterError('bad-project', `${quotePath(path)} is not valid: ${printable((cause as Error).message)}`, {
      cause,
    });
  }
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

function addToPrepare(path: string, { text, prepare }: ReturnType<typeof readManifest>): void {
  const installs = /\bgit[- ]footer install\b/.test(prepare);
  if (installs && prepare.includes(RULES_FILE)) return;
  const before = prepare.replace(/[\s;]+$/, '');
  // A second install would replace the first one's rules, so the module joins that one.
  const script = installs
    ? prepare.replace(/\bgit[- ]footer install\b/, `$& --rules ${RULES_FILE}`)
    : before === ''
      ? PREPARE
      : `${before} && (${PREPARE})`;
  replaceFile(path, encodeUtf8(withScript(text, 'prepare', script)));
  print('Added to the prepare script, so that npm install sets up the hooks for everybody.\n');
}

async function run({ words }: Call): Promise<number> {
  const calls = (words.length > 0 ? words : ['tidyFooter']).map((word) => toCall(word));
  const place = findHooksPlace();
  const project = findUp('package.json', process.cwd());
  if (
    project === undefined ||
    !isInside(project, place.top) ||
    !findPackage('git-footer/rules', join(project, RULES_FILE))
  ) {
    throw new GitFooterError(
      'bad-project',
      'init needs a package.json in this repository that has git-footer installed: run npm install --save-dev with this package first',
    );
  }
  const [rulesPath, manifestPath] = [join(project, RULES_FILE), join(project, 'package.json')];
  const manifest = readManifest(manifestPath);
  const fromTop = (path: string): string => printable(shellWord(relative(place.top, path)));
  const command = project === place.top ? 'npx git-footer' : fromTop(join(project, 'node_modules/.bin/git-footer'));
  const advice = managerAdvice(`${command} hook --rules ${fromTop(rulesPath)} commit-msg`, manifest.prepare, place);

  writeRulesFile(rulesPath, calls, words.length > 0);
  if (advice === undefined) addToPrepare(manifestPath, manifest);
  else print(advice);
  const status =
    advice === undefined ? await installHooks({ hooks: [], rules: [rulesPath], keepsOthers: true }, place) : 0;
  print(
    `\nIn CI, fetch the whole history and run:\n\n  ${command} check --rules ${fromTop(rulesPath)} origin/main..HEAD\n`,
  );
  return status;
}

export const initCommand = defineCommand({
  name: 'init',
  summary: 'set up rules and hooks for a project',
  example: 'conventional signedOff',
  usage: ['init [<rule>...]'],
  details: `The rules are these, and the default is tidyFooter:\n    ${PLAIN_RULES.join(' ')}\n    ${KEYED_RULES.map((name) => `${name}=<key>`).join(' ')}`,
  words: [...PLAIN_RULES, ...KEYED_RULES.map((name) => `${name}=`)],
  run,
});
