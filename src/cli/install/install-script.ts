// The line in package.json that installs the hooks in every teammate's clone.

import { encodeUtf8 } from '../../repo/encoding/stray-bytes.js';
import { replaceFile } from '../../repo/files/replace-file.js';
import { print } from '../terminal/output.js';
import type { Manifest } from './package-json.js';
import { withScript } from './package-json.js';
import { findPackageManager } from './package-managers.js';

export const RULES_FILE = 'commit-rules.ts';

// The first command succeeds, and so skips the install, where git-footer is left out, as by
// `npm ci --omit=dev`. Unlike `|| true`, this hides no error of the install. The line works in sh
// and in cmd.exe.
const LINE = `node -e "try{require.resolve('git-footer');process.exit(1)}catch{}" || git-footer install --if-repository --rules ${RULES_FILE}`;
const INSTALLS = /\bgit[- ]footer install\b/;

/**
 * After a script with `cd`, `exit`, a comment or a final `&`, our line would run in another folder
 * or not at all.
 */
const MAY_LEAVE = /(?:^|[\s;&|({])(?:cd|pushd|exit|exec)\b|#|&$/;

/** Returns the scripts that bring the hooks back at the next install of the packages. */
export function installingScripts({ scripts }: Manifest): string[] {
  return ['prepare', 'postinstall'].filter((name) => INSTALLS.test(scripts[name] ?? ''));
}

function withLine(script: string): string {
  // Version 0.2 put the line last in any script, so the line is taken out and placed again.
  const old = script.replace(` && (${LINE})`, '');
  // A second install would replace the modules of the first, so the module is added to the existing
  // install.
  if (INSTALLS.test(old)) {
    return old.includes(RULES_FILE) ? old : old.replace(INSTALLS, `$& --rules ${RULES_FILE}`);
  }
  const before = old.replace(/[\s;]+$/, '');
  if (before === '') return LINE;
  return MAY_LEAVE.test(before) ? `(${LINE}) && ${before}` : `${before} && (${LINE})`;
}

export function addInstallScript(manifest: Manifest, top: string): void {
  // Yarn 2 and later never run `prepare`.
  const isYarn = findPackageManager(manifest, top).name === 'yarn';
  // A published package would run its postinstall script for its users too.
  const name = isYarn && manifest.isPrivate ? 'postinstall' : 'prepare';
  const old = manifest.scripts[name] ?? '';
  const script = withLine(old);
  if (script !== old) {
    replaceFile(manifest.path, encodeUtf8(withScript(manifest.text, name, script)));
  }
  if (isYarn && name === 'prepare') {
    print(
      'Yarn does not run the prepare script, and postinstall would run for the users of this package. So each teammate runs this once:\n\n  yarn run prepare\n\n',
    );
  } else if (script !== old) {
    print(
      `Added to the ${name} script, so that installing the packages sets up the hooks for everybody.\n`,
    );
  }
}
