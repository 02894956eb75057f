import type { CommitMessage, FooterKey } from '../../src/message/index.js';
import { raise } from '../../src/rule/rejection.js';
import type { Rule } from '../../src/rule/rule.js';
import { removeEverywhere } from '../stranded/everywhere.js';
import { strandedValues } from '../stranded/find-stranded.js';
import { checkKeyAndPattern } from './checked-arguments.js';
import { fieldsOf } from './field-lines.js';
import { isRegExp, refuseValue } from './option-values.js';
import { editCounts, repairable } from './verdicts.js';

/** Returns the first line that holds a forbidden field, above the footer or inside it. */
function firstForbiddenLine(
  message: CommitMessage,
  key: string,
  pattern: RegExp | undefined,
): number | undefined {
  const fields = [...strandedValues(message, key), ...fieldsOf(message, key)];
  return fields.find(({ value }) => !pattern || value.search(pattern) !== -1)?.line;
}

/** Like `removeFooter`, the rule also takes a value, or a list of values, in place of a pattern. */
function checkPattern(pattern: unknown): void {
  if (pattern === undefined || isRegExp(pattern)) return;
  const isValues = [pattern].flat().every((value) => typeof value === 'string');
  if (!isValues) refuseValue('withoutFooter', 'the pattern', 'a regular expression', pattern);
}

/**
 * Removes the fields that have this key. With a pattern, removes only the fields whose value
 * matches. The rule also finds the copies that a squash has stranded above the footer.
 *
 * @throws A `MessageError` with the code `invalid-key`, or a `GitFooterError` with the code
 *   `bad-rules` if the pattern is not a regex.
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
  checkPattern(pattern);
  const reason = `Remove each ${key} line${pattern ? ` that matches ${pattern}` : ''}.`;
  return (message, context) => {
    if (context.titleOnly) return;
    const cleaned = removeEverywhere(message, key, pattern);
    if (cleaned.text === message.text) return message;
    if (editCounts(context)) return cleaned;
    const line = firstForbiddenLine(message, key, pattern);
    // Other people's commits are refused too, because this rule may guard what leaves for a public
    // remote.
    return raise([repairable('withoutFooter', 'present', reason, line)], context);
  };
}
