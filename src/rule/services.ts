// What the engine does for the ready rules, which are pure and so cannot ask git or print.

import type { Identity } from '../message/index.js';
import type { Finding } from './findings.js';

export interface Services {
  /** The warnings of the rule that is running. The engine takes them out after each rule. */
  readonly warnings: Finding[];
  /** Whether somebody else committed this commit, and another remote than the one pushed to has it. */
  readonly isUpstream?: (() => boolean) | undefined;
  /** These people as `.mailmap` names them. */
  readonly mailmap?: ((people: readonly Identity[]) => Identity[]) | undefined;
}

/** The key of a context's services, which is the same in every copy of this package. */
export const SERVICES: unique symbol = Symbol.for('git-footer.services');

/** A context that a user has written as a literal has none. */
export function servicesOf(context: unknown): Services | undefined {
  return (context as { [SERVICES]?: Services } | undefined)?.[SERVICES];
}
