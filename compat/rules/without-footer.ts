import type { FooterKey } from '../../src/message/index.js';
import { raise } from '../../src/rule/rejection.js';
import type { Rule } from '../../src/rule/rule.js';
import { removeEverywhere } from '../compare/index.js';
import { checkKeyAndPattern } from './checked-arguments.js';
import { editCounts, repairable } from './verdicts.js';

/**
 * Removes a field, or with a pattern, those of its values that match. It also finds the copies
 * that a squash has stranded above the footer.
 *
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { withoutFooter } from 'git-footer/rules';
 *
 * const rule = withoutFooter('Co-authored-by', /@ai\.example/);
 * const { message } = await testHook('commit-msg', rule, 'Fix it\n\nCo-authored-by: Bot <bot@ai.example>\n');
 * message.toString(); // => 'Fix it\n'
 * ```
 */
export function withoutFooter(key: FooterKey, pattern?: RegExp): Rule {
  checkKeyAndPattern('withoutFooter', key, pattern);
  const reason = `Remove each ${key} line${pattern ? ` that matches ${pattern}` : ''}.`;
  return (message, context) => {
    if (context.titleOnly) return;
    const cleaned = removeEverywhere(message, key, pattern);
    if (cleaned.text === message.text) return message;
    // Upstream's commits are refused too, as this rule may guard what leaves for a public remote.
    if (!editCounts(context)) raise([repairable('withoutFooter', 'present', reason)], context);
    return cleaned;
  };
}
