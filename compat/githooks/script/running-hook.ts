// Whether a script that writes git's message file runs as the commit-msg hook. git hands the same
// file to prepare-commit-msg and to the editor, and both may fill an empty draft.

import { basename, isAbsolute } from 'node:path';
import { guardState } from '../../../src/check/guard/state.js';
import { hookInScriptName, startingWords } from '../../../src/hooks/commit/parent-processes.js';
import { isGitsMessageFile } from '../../../src/repo/files/cleanup.js';
import { isInHook } from '../../../src/repo/files/message-source.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { gitPath, ifInRepository } from '../../../src/repo/git/folders.js';
import { canRun } from '../../../src/repo/system.js';

/** Whether the repository has this hook, as a file or as a setting. */
function hasHook(hook: string, config: GitConfig): boolean | undefined {
  const isConfigured = config.entries.some(([, value]) => value === hook);
  return ifInRepository(() => isConfigured || canRun(gitPath(`hooks/${hook}`)));
}

/** Whether git has started this script as its editor, to which git gives an absolute path. */
function isEditor(path: string, config: GitConfig): boolean {
  const { GIT_EDITOR, VISUAL, EDITOR } = process.env;
  if (!isAbsolute(path)) return false;
  const editor = GIT_EDITOR ?? config.get('core.editor') ?? VISUAL ?? EDITOR ?? '';
  const script = editor.split(/[\s'"]+/).findLast((word) => /^[^-]/.test(word));
  if (script === undefined) return false;
  return startingWords().some((word) => basename(word) === basename(script));
}

export function isCommitMsgOn(path: string, config: GitConfig): boolean {
  if (!isInHook() || !isGitsMessageFile(path)) return false;
  const { hookName } = guardState();
  if (hookName !== undefined) return hookName === 'commit-msg';

  if (hasHook('commit-msg', config) === false || isEditor(path, config)) return false;
  const named = hookInScriptName();
  if (named !== undefined) return named === 'commit-msg';
  // After an `exec`, no process bears the hook's name. But only one other hook gets that file.
  return process.argv.includes(path) && hasHook('prepare-commit-msg', config) === false;
}
