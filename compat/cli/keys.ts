import { isKey } from '../../src/message/read/keys.js';
import { quote } from '../../src/support/printable.js';
import { type Syntax, UsageError } from './arguments.js';

export function toKey(syntax: Syntax, word: string | undefined): string {
  if (word === undefined) throw new UsageError(syntax, 'no key was given');
  if (!isKey(word)) throw new UsageError(syntax, `${quote(word)} is not a footer key`);
  return word;
}
