// What runs in a hook: one list of steps, with one step for rules.

import type { HookName, Rule } from '../rule/rule.js';
import { isGerritHook, isHookName } from './hook-names.js';
import type { HookFunction } from './protocol.js';
import type { Push } from './push/new-commits.js';
import type { CheckCommand } from './push/push-hook.js';
import { exceptOnNotes, runFunctions } from './run-functions.js';
import type { Answering, HookCall, HookWork, Step } from './steps.js';
import { PASSED } from './steps.js';

/** The rules of `git-footer hook`. */
export interface RuleSource {
  load(): Promise<readonly Rule[]>;
  readonly checkCommand?: CheckCommand;
}

/** What the Git::Hooks settings add to a hook. */
export interface HookAdditions extends Answering {
  /** The steps that run before the rules. */
  readonly before?: readonly Step[];
  /** The steps that run after the rules. */
  readonly after?: readonly Step[];
  /**
   * Returns all that the step for rules calls on a message: the rules, and the built-in plugins.
   */
  readonly joinRules?: (rules: readonly Rule[], hook: HookName) => readonly HookFunction[];
  /** Returns the push in a Gerrit hook. Gerrit passes a push as options, and not as git does. */
  readonly readPush?: () => Push | undefined;
}

function rulesStep(call: HookCall, source: RuleSource | undefined, additions: HookAdditions): Step {
  return async () => {
    // To a rule, each of Gerrit's hooks is the update of one ref.
    const hook = isGerritHook(call.hook) ? 'update' : call.hook;
    if (!isHookName(hook)) return PASSED;
    // A draft has yet to be written, so no rule judges it.
    const rules = source && hook !== 'prepare-commit-msg' ? await source.load() : [];
    const functions = additions.joinRules?.(rules, hook) ?? rules.map(exceptOnNotes);
    if (functions.length === 0) return PASSED;
    const options = { push: additions.readPush?.(), checkCommand: source?.checkCommand };
    return runFunctions({ ...call, hook }, functions, options);
  };
}

/** Returns the whole work of a hook. */
export function hookWork(
  call: HookCall,
  source: RuleSource | undefined,
  additions: HookAdditions = {},
): HookWork {
  const { before = [], after = [], survivesErrors = false, format, deliver } = additions;
  const steps = [...before, rulesStep(call, source, additions), ...after];
  return { steps, survivesErrors, format, deliver };
}
