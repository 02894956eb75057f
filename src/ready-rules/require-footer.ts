import type { CommitMessage, Field, FieldEntry, FooterKey, MessageLine } from '../message/index.js';
import type { Finding } from '../rule/findings.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule } from '../rule/rule.js';
import { findAboveFooter } from '../stranded/everywhere.js';
import { quote } from '../support/printable.js';
import { checkKeyAndPattern } from './support/checked-arguments.js';
import { fieldsOf, misplacedText } from './support/field-lines.js';
import { toPattern } from './support/option-values.js';
import { demand, fault, isCommitting, willBeFolded } from './support/verdicts.js';

/** Returns the number of the last line that has the key as `Closes #5` has, without a colon. */
function findColonless({ lines, options }: CommitMessage, key: string): number | undefined {
  if (options.trailers?.separators?.includes('#')) return undefined;
  const start = `${key.toLowerCase()} #`;
  const hasKey = ({ text }: MessageLine): boolean => text.toLowerCase().startsWith(start);
  return lines.slice(1).findLast(hasKey)?.line;
}

/**
 * Demands a field with this key. With a pattern, every value of the key must match. A merge needs
 * no such field. A fixup needs none while it is being made.
 *
 * @throws A `MessageError` with the code `invalid-key`, or a `GitFooterError` with the code
 *   `bad-rules` if the pattern is not a regex.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { requireFooter } from 'git-footer/rules';
 *
 * const rule = requireFooter('Bug', /^\d+$/);
 * (await testHook('commit-msg', rule, 'Fix it\n\nBug: 7\n')).accepted; // => true
 * (await testHook('commit-msg', rule, 'Fix it\n\nBug: none\n')).accepted; // => false
 * ```
 */
export function requireFooter(key: FooterKey, pattern?: RegExp): Rule {
  checkKeyAndPattern('requireFooter', key, pattern);
  const regex = pattern ? toPattern('requireFooter', 'the pattern', pattern) : undefined;
  const wanted = pattern ? `a value that matches ${pattern}` : 'a value';
  const isWrong = ({ value }: Field): boolean =>
    regex ? value.search(regex) === -1 : value === '';
  const valueFault = ({ value, line }: FieldEntry): Finding =>
    fault('requireFooter', 'value', `Give ${key} ${wanted}, not ${quote(value)}.`, line);
  const missingFault = (message: CommitMessage): Finding => {
    const [stranded] = findAboveFooter(message, key);
    if (stranded) {
      return fault(
        'requireFooter',
        'misplaced',
        misplacedText(`${key} field`, stranded.line),
        stranded.line,
      );
    }
    const colonless = findColonless(message, key);
    if (colonless !== undefined) {
      const advice = `git reads no field on line ${colonless}, because ${key} has no colon there. Write "${key}: #…", or set trailer.separators to ":#".`;
      return fault('requireFooter', 'missing', advice, colonless);
    }
    return fault(
      'requireFooter',
      'missing',
      `Add a line "${key}: …" to the last paragraph, with ${wanted}.`,
    );
  };

  return markReady<Rule>((message, context) => {
    if (context.titleOnly) return;
    const fields = fieldsOf(message, key);
    if (fields.length > 0) return demand(fields.filter(isWrong).map(valueFault), context);
    if (context.isMerge || (isCommitting(context) && willBeFolded(message))) return;
    return demand([missingFault(message)], context);
  });
}
