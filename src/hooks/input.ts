import { readBytes } from '../repo/files/read-bytes.js';

// Standard input can be read only once, by whichever copy of this package comes first.
const INPUT: unique symbol = Symbol.for('git-footer.hookInput');

/** What git wrote to the hook's standard input, for each of the functions and programs that need it. */
export function hookInput(): Buffer {
  const holder = process as { [INPUT]?: Buffer };
  holder[INPUT] ??= readBytes(0);
  return holder[INPUT];
}
