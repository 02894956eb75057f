import { readBytes } from '../repo/files/read-bytes.js';

// Standard input can be read only once, by whichever copy of this package comes first.
const INPUT: unique symbol = Symbol.for('git-footer.hookInput');

/**
 * Returns what git wrote to the hook's stdin. Every function and external program gets the same
 * bytes.
 */
export function hookInput(): Buffer {
  const holder = process as { [INPUT]?: Buffer };
  holder[INPUT] ??= readBytes(0);
  return holder[INPUT];
}
