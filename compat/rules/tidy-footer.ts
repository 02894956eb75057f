import type { Rule } from '../../src/rule/rule.js';
import { firstStrandedLine } from '../stranded/find-stranded.js';
import { fixFooter } from '../stranded/fix-footer.js';
import { checkOptions } from './checked-arguments.js';
import { demand, editCounts, repairable } from './verdicts.js';

/**
 * Moves stranded fields into the footer. A stranded field stands above the footer, where git and
 * the forges do not read it.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if it is given an option.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { tidyFooter } from 'git-footer/rules';
 *
 * const { message } = await testHook('commit-msg', tidyFooter(), 'Fix it\n\nCo-authored-by: Bo\n\nBug: 7\n');
 * message.footer.keys(); // => ['co-authored-by', 'bug']
 * ```
 */
export function tidyFooter(): Rule;
export function tidyFooter(...surplus: unknown[]): Rule {
  checkOptions('tidyFooter', surplus[0], []);
  return (message, context) => {
    const tidied = fixFooter(message);
    // `fixFooter` also drops exact repeats from the footer, but those are no reason to touch a
    // commit.
    if (tidied.title === message.title && tidied.body === message.body) return;
    if (editCounts(context)) return tidied;
    const advice = 'Move every field into the last paragraph, where git reads it.';
    return demand(
      [repairable('tidyFooter', 'stranded', advice, firstStrandedLine(message))],
      context,
    );
  };
}
