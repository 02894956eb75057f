// The git with which a view reads a message: its settings and its version.

import type { CommitMessage, TrailerSettings } from '../../src/message/index.js';
import { gitPrefix, STORED, type TrailerSyntax } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import { DEFAULT_CONFIG, type TrailerAlias, type TrailerConfig } from './config.js';
import { endsInSeparator } from './keys.js';

/** The git whose result is wanted: its settings and its version. */
export interface GitBehaviour {
  /** git's settings. The default is the message's own `trailers` option. A string has none. */
  readonly config?: TrailerConfig | undefined;
  /**
   * git's version, such as `'2.56'` or `'2.56.0'`. From 2.56, a line that opens with a URL is prose
   * and no trailer. The default gives the result of git 2.54.
   */
  readonly gitVersion?: string | undefined;
}

/** git's settings, with the comment prefix that applies, and with what its version decides. */
export type GitReader = TrailerConfig & TrailerSyntax & { readonly comments: string };

const DEFAULT_READER: GitReader = { ...DEFAULT_CONFIG, comments: '#' };

/** Matches `2.56`, `2.56.0.windows.1` and `git version 2.56.0`. */
const VERSION = /^(?:git version |v)?(\d+)(?:\.(\d+))?(?![^.\s-])/;

function takesUrlsForProse(gitVersion: string): boolean {
  const [, major, minor = '0'] = (typeof gitVersion === 'string' && VERSION.exec(gitVersion)) || [];
  if (major === undefined) {
    throw new TypeError(
      `gitVersion must be a string such as '2.56', not ${quote(String(gitVersion))}`,
    );
  }
  return Number(major) > 2 || (Number(major) === 2 && Number(minor) >= 56);
}

/** Returns as much of git's config as a message's settings tell. */
function configOf({ separators = ':', keys = [] }: TrailerSettings): TrailerConfig {
  const { where, ifExists, ifMissing } = DEFAULT_CONFIG;
  const named = (name: string): TrailerAlias => ({ name, where, ifExists, ifMissing });
  // The settings list aliases and keys alike. Only a name with a separator is surely a key.
  const spelt = keys
    .filter((key) => endsInSeparator(key, separators))
    .map((key) => ({ ...named(key), key }));
  return { ...DEFAULT_CONFIG, separators, aliases: [...spelt, ...keys.map(named)] };
}

/**
 * Returns the git that reads this message. The caller's config wins over the message's own
 * settings. If that config names no comment prefix, the message's prefix applies.
 */
export function gitReader(
  message: CommitMessage | string,
  { config, gitVersion }: GitBehaviour,
): GitReader {
  const options = typeof message === 'string' ? STORED : message.options;
  if (options === STORED && config === undefined && gitVersion === undefined) return DEFAULT_READER;
  const settings = config === undefined ? configOf(options.trailers ?? {}) : config;
  return {
    ...settings,
    comments: settings.comments ?? gitPrefix(options),
    urlsAreProse: gitVersion !== undefined && takesUrlsForProse(gitVersion),
  };
}
