import { type Finding, toWarning } from '../rule/findings.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule } from '../rule/rule.js';
import { firstStrandedLine, sureFieldsAbove } from '../stranded/find-stranded.js';
import { gatherStranded } from '../stranded/fix-footer.js';
import { checkOptionNames } from './support/checked-arguments.js';
import { demand, editCounts, fault, repairable } from './support/verdicts.js';

function cannotMove({ key, line }: { key: string; line: number }): Finding {
  const text = `git does not read this ${key}, and it cannot be moved safely. Move it into the last paragraph by hand.`;
  return toWarning(fault('tidyFooter', 'unmoved', text, line));
}

/**
 * Moves stranded fields into the footer. A stranded field stands above the footer, where git and
 * the forges do not read it. A field that cannot be moved safely gets a warning.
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
  checkOptionNames('tidyFooter', surplus[0], []);
  return markReady<Rule>((message, context) => {
    const fixed = gatherStranded(message);
    // `gatherStranded` also drops exact repeats from the footer, but those are no reason to touch a
    // commit.
    const moves = fixed.title !== message.title || fixed.body !== message.body;
    if (moves && !editCounts(context)) {
      const advice = 'Move every field into the last paragraph, where git reads it.';
      const refusal = fault('tidyFooter', 'stranded', advice, firstStrandedLine(message));
      return demand([repairable(refusal, context)], context);
    }
    const tidied = moves ? fixed : message;
    demand(sureFieldsAbove(tidied).map(cannotMove), context);
    return moves ? tidied : undefined;
  }, 'only-moves');
}
