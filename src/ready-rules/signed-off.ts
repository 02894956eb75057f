import type { Identity } from '../message/index.js';
import { parseIdentity } from '../message/index.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule, RuleContext } from '../rule/rule.js';
import { servicesOf } from '../rule/services.js';
import { findAboveFooter } from '../stranded/everywhere.js';
import { hasBotName } from './is-bot.js';
import { checkChoice, readOptions } from './support/checked-arguments.js';
import { misplacedText } from './support/field-lines.js';
import { toConsent } from './support/option-values.js';
import {
  demand,
  editCounts,
  fault,
  isCommitting,
  repairable,
  willBeFolded,
} from './support/verdicts.js';

/** Options of {@link signedOff}. */
export interface SignedOffOptions {
  /** Whose sign-off is demanded. The default is `author`. */
  readonly by?: 'author' | 'anyone' | undefined;
  /**
   * Adds the author's sign-off where it is missing. The rule then signs in the author's name,
   * whoever makes the commit.
   */
  readonly add?: boolean | undefined;
}

const KEY = 'Signed-off-by';

function sameAddress(left: Identity | undefined, right: Identity | undefined): boolean {
  return left?.email.toLowerCase() === right?.email.toLowerCase();
}

/** Returns the index of the first of these sign-offs that is the author's, or -1. */
function findAuthor(values: readonly string[], context: RuleContext): number {
  const { author } = context;
  const signers = values.map(parseIdentity);
  // A bot commits from one address, and signs off from another.
  const plain = signers.findIndex(
    (signer) => sameAddress(signer, author) || (hasBotName(author) && signer?.name === author.name),
  );
  if (plain !== -1 || !signers.some(Boolean)) return plain;
  const people = [author, ...signers.map((signer) => signer ?? author)];
  const [known, ...others] = servicesOf(context)?.mailmap?.(people) ?? [];
  return others.findIndex(
    (signer, index) => signers[index] !== undefined && sameAddress(signer, known),
  );
}

/**
 * Demands the author's `Signed-off-by`, as the Developer Certificate of Origin does.
 *
 * A sign-off is the author's if it has the author's address, or an address that `.mailmap` maps to
 * the same person. A bot is recognised by its name. A merge needs no sign-off. A fixup needs none
 * while it is being made.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if an option is unknown or has the wrong
 *   value.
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
  const given = readOptions('signedOff', options, ['by', 'add']);
  const { by = 'author' } = given;
  const add = toConsent('signedOff', 'add', given.add);
  checkChoice('signedOff', 'by', by, ['author', 'anyone']);
  return markReady<Rule>((message, context) => {
    const find = (values: readonly string[]): number =>
      by === 'anyone' ? values.findIndex(Boolean) : findAuthor(values, context);
    if (context.titleOnly || find(message.footer.getAll(KEY)) !== -1 || context.isMerge) return;
    const person = `${context.author.name} <${context.author.email}>`;
    if (add && editCounts(context)) return message.ensureFooter(KEY, person);
    if (isCommitting(context) && willBeFolded(message)) return;

    const refuse = (code: string, text: string, line?: number): undefined => {
      const finding = fault('signedOff', code, text, line);
      return demand([add ? repairable(finding, context) : finding], context);
    };
    const stranded = findAboveFooter(message, KEY);
    const misplaced = stranded[find(stranded.map(({ value }) => value))];
    if (misplaced) {
      return refuse('misplaced', misplacedText('sign-off', misplaced.line), misplaced.line);
    }
    if (by === 'anyone') return refuse('missing', `Add a ${KEY} line, as git commit -s does.`);
    // git commit -s signs for the committer.
    const how = sameAddress(context.author, context.committer)
      ? ', as git commit -s does'
      : ', with the consent of that author';
    return refuse('missing', `Add "${KEY}: ${person}"${how}.`);
  });
}
