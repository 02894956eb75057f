import type { CommitMessage, Identity } from '../message/index.js';
import type { RuleContext } from '../rule/rule.js';

/** @internal */
export function hasBotName({ name }: Identity): boolean {
  return name.endsWith('[bot]');
}

/**
 * A test for {@link unless}. Returns whether the author's name ends in `[bot]`, as Dependabot's
 * name does. Anybody can commit under such a name, so a server should not rely on this test.
 */
export function isBot(_message: CommitMessage, context: RuleContext): boolean {
  return hasBotName(context.author);
}
