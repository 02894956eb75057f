// The one way in which the versions of git read trailers differently.

import type { TrailerSyntax } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import { DEFAULT_CONFIG, type TrailerConfig } from './config.js';

/** The git whose result is wanted: its settings and its version. */
export interface GitBehaviour {
  /** git's settings. The default is none. */
  readonly config?: TrailerConfig | undefined;
  /**
   * git's version, such as `'2.56'` or `'2.56.0'`. From 2.56, a line that opens with a URL is prose
   * and no trailer. The default gives the result of git 2.54.
   */
  readonly gitVersion?: string | undefined;
}

/** git's settings, together with what its version decides. */
export type GitReader = TrailerConfig & TrailerSyntax;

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

export function gitReader({ config = DEFAULT_CONFIG, gitVersion }: GitBehaviour): GitReader {
  if (gitVersion === undefined) return config;
  return { ...config, urlsAreProse: takesUrlsForProse(gitVersion) };
}
