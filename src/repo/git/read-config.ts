import { checkOptions, type ParseOptions } from '../../message/parse-options.js';
import type { ConfigEntry } from '../../message/trailer-settings.js';
import { trailerSettings } from '../../message/trailer-settings.js';
import { GitConfig } from './config.js';
import type { GitOptions } from './git-options.js';
import { runGit } from './run-git.js';

/**
 * Reads all of git's settings with one `git config` call, so includes, worktree config and
 * `git -c` count. It works outside a repository too.
 *
 * @example
 * ```ts
 * import { readConfig } from 'git-footer/repo';
 *
 * const strict = readConfig().getBoolean('team.strict') ?? false;
 * ```
 */
export function readConfig(options: GitOptions = {}): GitConfig {
  const records = runGit(['config', '--list', '--null'], options).split('\0').slice(0, -1);
  return new GitConfig(
    records.map((record): ConfigEntry => {
      const at = record.indexOf('\n');
      return at === -1 ? [record, null] : [record.slice(0, at), record.slice(at + 1)];
    }),
  );
}

/** The options with which the repository's stored messages are read. */
export function storedMessageOptions(config: GitConfig): ParseOptions {
  return checkOptions({ trailers: trailerSettings(config) });
}
