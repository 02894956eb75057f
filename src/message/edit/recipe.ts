// Runs the function that a caller gave to `CommitMessage.edit`, and learns what it changed.

import { Immer } from 'immer';
import { isPromise, isRecord, wrongType } from '../argument-types.js';
import type { MessageDraft } from '../entry.js';
import { copyEntry } from '../read/source-lines.js';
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
  // By default, immer would freeze each object that the recipe puts into the draft.
  const after = new Immer({ autoFreeze: false }).produce(before, (draft) => {
    // immer must not get this result: it would take the result of `push` for the new state.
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
  if (after.footer !== before.footer)
    changes.footer = after.footer.map((entry) => entry && copyEntry(entry));
  return changes;
}
