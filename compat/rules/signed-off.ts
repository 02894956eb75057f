import type { Rule } from '../../src/hooks/index.js';
import { parseIdentity } from '../../src/message/index.js';
import { checkCalled, demand, editCounts, fault, isCommitting, repairable, willBeFolded } from './verdicts.js';

/** Options of {@link signedOff}. */
export interface SignedOffOptions {
  /** Adds the author's sign-off where it is missing. That signs in the author's name, whoever runs it. */
  readonly add?: boolean | undefined;
}

/**
 * Demands a `Signed-off-by` with the author's address, as the Developer Certificate of Origin does.
 * A merge needs none, and nor does a fixup while it is being made.
 *
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { signedOff } from 'git-footer/rules';
 *
 * const { message } = await testHook('commit-msg', signedOff({ add: true }), 'Fix it\n');
 * message.footer.get('Signed-off-by'); // => 'Ann <ann@example.com>'
 * ```
 */
export function signedOff(options: SignedOffOptions = {}): Rule {
  checkCalled('signedOff', options);
  return (message, context) => {
    const { name, email } = context.author;
    const isAuthor = (value: string): boolean => parseIdentity(value)?.email.toLowerCase() === email.toLowerCase();
    if (message.footer.getAll('Signed-off-by').some(isAuthor) || context.isMerge) return;
    const person = `${name} <${email}>`;
    const reason = `Add "Signed-off-by: ${person}", as git commit -s does.`;
    if (options.add && editCounts(context)) return message.ensureFooter('Signed-off-by', person);
    if (isCommitting(context) && willBeFolded(message)) return;
    return demand([(options.add ? repairable : fault)('signedOff', 'missing', reason)], context);
  };
}
