// The command's one way into compat/githooks, which a team that only has rules never loads.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isGerritHook } from '../hooks/hook-names.js';
import type { GitConfig } from '../repo/git/config.js';
import { commonFolder } from '../repo/git/state-files.js';

export type { Survey } from '../../compat/githooks/for-command.js';

/**
 * Loads the Git::Hooks layer, if a `githooks.*` setting, `hooks.d` or a Gerrit hook asks for it.
 */
export async function githooksIfAsked(
  config: GitConfig,
  hook = '',
): Promise<typeof import('../../compat/githooks/for-command.js') | undefined> {
  const hasPrograms = (): boolean => {
    const folder = commonFolder();
    return folder !== undefined && existsSync(join(folder, 'hooks.d'));
  };
  const isAsked =
    isGerritHook(hook) ||
    config.entries.some(([name]) => name.startsWith('githooks.')) ||
    hasPrograms();
  return isAsked ? import('../../compat/githooks/for-command.js') : undefined;
}
