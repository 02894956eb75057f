import type { CommitMessage, TrailerSettings } from '../../src/message/index.js';
import { configuredKeys, toMessage } from '../../src/message/internal.js';
import { gatherStranded } from '../../src/stranded/fix-footer.js';
import type { TrailerConfig } from '../git/config.js';
import type { CompareOptions } from './options.js';

/** Returns git's config as the model's settings. The message's own comment prefix wins. */
function settingsFor({ options }: CommitMessage, config: TrailerConfig): TrailerSettings {
  const hasOwnPrefix = (options.comments ?? options.scissors) !== undefined;
  const comments = options.trailers?.comments ?? (hasOwnPrefix ? undefined : config.comments);
  return { separators: config.separators, keys: configuredKeys(config.aliases), comments };
}

/**
 * Moves stranded fields into the footer. A stranded field stands above the footer, where git does
 * not read it: behind an empty line, directly below the title or prose, or inside a squashed
 * message, also one that `git merge --squash` has indented.
 *
 * A line moves only if it is surely meant as a field. Its key must be well known, be configured or
 * end in `-by`, and its value must suit the key. Fields that stand together move together or not at
 * all, so a field with an unknown key can move with its neighbours. Exact repeats become one field,
 * and sign-offs keep their order.
 *
 * The function never makes a second Change-Id, takes nothing out of a quotation, hides no field
 * from Gerrit, and loses no other text. A second call changes nothing.
 *
 * @param message - The message, or its text.
 * @param options - git's trailer settings, whose keys count as known.
 * @example
 * ```ts
 * import { fixFooter } from 'git-footer/compare';
 *
 * const message = fixFooter('Fix it\n\nCo-authored-by: Bo\n\nSigned-off-by: Ann\n');
 * message.toString(); // => 'Fix it\n\nCo-authored-by: Bo\nSigned-off-by: Ann\n'
 * ```
 */
export function fixFooter(
  message: CommitMessage | string,
  options: CompareOptions = {},
): CommitMessage {
  const original = toMessage(message);
  const { config } = options;
  return gatherStranded(original, config === undefined ? undefined : settingsFor(original, config));
}
