// Runs the function that a caller gave to `CommitMessage.edit`, and learns what it changed.

import { produce } from 'immer';
import { isPromise, isRecord, wrongType } from '../argument-types.js';
import type { MessageDraft } from '../entry.js';
import type { Changes } from './rewrite.js';

function refuseUnfinished(returned: unknown): void {
  if (isPromise(returned)) {
    // The recipe fails once it touches the finished draft. That failure must not also end the
    // process.
    returned.then(undefined, () => {});
    throw new TypeError(
      'the recipe of edit must not be async: await your values first, and then call edit',
    );
  }
  if (/Generator\]$/.test(Object.prototype.toString.call(returned))) {
    throw new TypeError('the recipe of edit must be a plain function, not a generator');
  }
}

/** Returns the parts that the recipe changed, or `undefined` if it changed none. */
export function runRecipe(
  before: MessageDraft,
  recipe: (draft: MessageDraft) => unknown,
): Changes | undefined {
  if (typeof recipe !== 'function') {
    throw wrongType('the recipe of edit must be a function', recipe);
  }
  let returnsNewDraft = false;
  // immer must not get the recipe's result: it would take the result of `push` for the new state.
  const after = produce(before, (draft) => {
    const returned = recipe(draft);
    refuseUnfinished(returned);
    returnsNewDraft = returned !== draft && isRecord(returned) && 'footer' in (returned as object);
  });
  if (after === before) {
    if (!returnsNewDraft) return undefined;
    throw new TypeError(
      'the recipe of edit must change the draft in place: what it returns is not used',
    );
  }
  if (!Array.isArray(after.footer)) {
    throw wrongType("the draft's footer must be a list of entries", after.footer);
  }

  const changes: Partial<MessageDraft> = {};
  if (after.title !== before.title) changes.title = after.title;
  if (after.body !== before.body) changes.body = after.body;
  if (after.footer !== before.footer) changes.footer = after.footer;
  return changes;
}
