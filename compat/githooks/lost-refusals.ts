// Settings under which a push passes that the site means to refuse. `install` warns of each.

import type { GitConfig } from '../../src/repo/git/config.js';
import { printable, quote } from '../../src/support/printable.js';

const PATTERN_SETTINGS = ['githooks.checklog.match', 'githooks.checklog.title-match'];

/** A Perl escape for a value from 128 to 255: `\xe2`, `\x{e2}`, `\342` or `\o{342}`. */
const HIGH_BYTE = /\\(?:x[89a-f][0-9a-f]|x\{0*[89a-f][0-9a-f]\}|[23][0-7]{2}|o\{0*[23][0-7]{2}\})/i;

function namesHighByte(pattern: string): boolean {
  const withoutEscapedBackslashes = pattern.replaceAll('\\\\', '');
  return HIGH_BYTE.test(withoutEscapedBackslashes);
}

/** On a server, Perl matches the bytes of a message, and git-footer matches its characters. */
export function bytePatternWarnings(config: GitConfig): string[] {
  return PATTERN_SETTINGS.flatMap((setting) => {
    const patterns = config.getAll(setting).filter(namesHighByte);
    return patterns.map(
      (pattern) =>
        `${setting} has the pattern ${quote(pattern)}, which names bytes over 127. Perl's server matched bytes, and git-footer matches characters. For any character beyond ASCII, write [^\\x00-\\x7f]. For one character, write its code point, as in \\x{2014}`,
    );
  });
}

/** Git::Hooks knows a new or deleted ref by 40 zeros, and under SHA-256 git writes 64. */
export function sha256Warnings(config: GitConfig, perlPlugins: readonly string[]): string[] {
  if (config.get('extensions.objectFormat') !== 'sha256' || perlPlugins.length === 0) return [];
  return [
    `this repository uses SHA-256, which Git::Hooks does not know, so these plugins may pass what they should refuse, such as a new branch: ${printable(perlPlugins.join(', '))}. Port them, and test each with a push that must be refused`,
  ];
}
