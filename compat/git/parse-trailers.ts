import type { CommitMessage, Field } from '../../src/message/index.js';
import { completeLine, trimEnd } from '../../src/message/internal.js';
import { findBlock, readItems } from './block.js';
import type { TrailerConfig } from './config.js';
import { endsInSeparator } from './keys.js';
import { type GitBehaviour, gitReader } from './reader.js';

/** Options of {@link parseTrailers}. */
export interface ParseTrailersOptions extends GitBehaviour {
  /** Whether a `---` line ends the message. The default is true; `git log` reads with false. */
  readonly divider?: boolean | undefined;
  /** Whether a folded value is joined into one line. The default is true. */
  readonly unfold?: boolean | undefined;
}

export function bareKey(key: string, config: TrailerConfig): string {
  if (config.aliases.length === 0) return key;
  return endsInSeparator(key, config.separators)
    ? trimEnd(trimEnd(key).slice(0, -1))
    : trimEnd(key);
}

/**
 * Returns the trailers that git finds in a message, as `git interpret-trailers --parse` prints
 * them. A configured key is returned without its separator.
 *
 * @throws A `TypeError` if `gitVersion` is not a version such as `'2.56'`.
 * @example
 * ```ts
 * import { parseTrailers } from 'git-footer/git';
 *
 * parseTrailers('Fix it\n\nNote: one\n  two\n'); // => [{ key: 'Note', value: 'one two' }]
 * ```
 */
export function parseTrailers(
  message: CommitMessage | string,
  options: ParseTrailersOptions = {},
): Field[] {
  const config = gitReader(message, options);
  const { divider = true, unfold = true } = options;
  const text = completeLine(typeof message === 'string' ? message : message.toString());
  const block = findBlock(text, config, divider);
  const trailers: Field[] = [];
  for (const { key, value } of readItems(text, block, config, unfold)) {
    if (key !== undefined) trailers.push({ key: bareKey(key, config), value });
  }
  return trailers;
}
