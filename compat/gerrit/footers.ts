import type { CommitMessage, Field } from '../../src/message/index.js';
import { readGerrit, storedText } from '../../src/message/internal.js';

/**
 * Returns the footers as Gerrit's server reads them: each `key:` line of the last paragraph,
 * untrimmed. A string is read as it is, and a hook's message as git will store it.
 *
 * @example
 * ```ts
 * import { gerritFooters } from 'git-footer/gerrit';
 *
 * gerritFooters('Fix it\n\nSome prose.\nBug: 7\n'); // => [{ key: 'Bug', value: '7' }]
 * ```
 */
export function gerritFooters(message: CommitMessage | string): Field[] {
  return readGerrit(storedText(message)).map(({ key, value }) => ({ key, value }));
}
