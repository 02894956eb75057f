// What `init` tells the user of a Gerrit project.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { quotePath } from '../../repo/errors.js';
import { installAgain } from './hook-managers/foreign-hooks.js';
import type { HooksPlace } from './hooks-place.js';
import { RULES_FILE } from './install-script.js';
import { hookText, shimPath } from './shim.js';

/** A sign that a hook adds Gerrit's id: the key itself, or our own command for that. */
const ADDS_ID = /\bChange-Id\b|\bgit[- ]footer(?:\.cjs)?'? change-id\b/;

const TAKES_PLACE = "The rule changeId takes the place of Gerrit's commit-msg hook.";

/**
 * Returns the advice on the rule changeId, or `undefined` if the project shows no sign of Gerrit.
 */
export function gerritAdvice(modules: readonly string[], place: HooksPlace): string | undefined {
  const hook = shimPath(place.folder, 'commit-msg');
  const hasGerritsHook = ADDS_ID.test(hookText(hook));
  if (!hasGerritsHook && !existsSync(join(place.top, '.gitreview'))) return undefined;
  const lines = [TAKES_PLACE];
  const hasRule = modules.some((path) => hookText(path).includes('changeId('));
  if (!hasRule) {
    // git review -s takes any commit-msg for Gerrit's, and installs nothing.
    const warning = hasGerritsHook
      ? ''
      : ' Until then, commits get no Change-Id, even after git review -s.';
    lines.push(`Import changeId in ${RULES_FILE}, and add changeId() to the list.${warning}`);
  }
  if (hasGerritsHook) {
    const when = hasRule ? 'If' : 'Then, if';
    lines.push(
      `${when} ${quotePath(hook)} only adds the id, remove it, and ${installAgain([], modules, place)}`,
    );
  }
  return `${lines.join('\n')}\n`;
}
