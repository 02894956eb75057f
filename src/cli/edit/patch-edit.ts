// An edit of a patch's description, and what the user should know after it.

import type { CommitMessage } from '../../message/index.js';
import { lineEnd, readFieldLine } from '../../message/internal.js';
import { pairOf } from '../../stranded/known-fields.js';
import { isWrapped } from '../../stranded/meant-as-field.js';
import { editPatchFields, findPatchFields } from '../../text-kinds/patch-fields.js';
import { editAroundHunks } from '../../text-kinds/quoted-diff.js';
import { allHints, type Edit } from './edit.js';
import { type Hint, lookalikeHints, quoteField } from './hints.js';
import { halfHints } from './leftovers.js';

export function editPatch(
  message: CommitMessage,
  { action, apply, given: [key] }: Edit,
): CommitMessage {
  const edit = (one: CommitMessage): CommitMessage => editAroundHunks(one, apply);
  return action && key ? editPatchFields(message, action, key, edit) : edit(message);
}

/** Returns the lines that went on with the sentence of a field which is gone. */
function halvesLeft(before: CommitMessage, after: CommitMessage, key: string): Set<string> {
  const { text } = before;
  const kept = new Set(findPatchFields(after, key).map(pairOf));
  const halves = new Set<string>();
  for (const field of findPatchFields(before, key)) {
    const next = text.slice(field.end, lineEnd(text, field.end)).trimEnd();
    const isSentence = field.value.includes(' ') && /^[a-z]+\b(?!:)/.test(next);
    const goesOn =
      readFieldLine(next) === undefined && (isSentence || isWrapped(field.value, next));
    if (goesOn && !kept.has(pairOf(field))) halves.add(next);
  }
  return halves;
}

/** After `add` has put a field at the end, names the key's older fields above the footer. */
function otherValueHints(after: CommitMessage, key: string): Hint[] {
  return findPatchFields(after, key)
    .slice(0, -1)
    .filter(({ inFooter }) => !inFooter)
    .map((field) => ({
      line: field.line,
      text: `has ${quoteField(field)} too; to replace a value, use set`,
    }));
}

export function patchHints(edit: Edit, before: CommitMessage, after: CommitMessage): Hint[] {
  const [key] = edit.given;
  if (key === undefined) return allHints(edit, before, after);
  const hasAdded = edit.action === 'add' && after !== before;
  const otherValues = hasAdded ? otherValueHints(after, key) : [];
  const isEditOfFooter = editAroundHunks(before, edit.apply).text === after.text;
  if (isEditOfFooter) return [...otherValues, ...allHints(edit, before, after)];
  const halves = halfHints(after, halvesLeft(before, after, key), key);
  return [...otherValues, ...lookalikeHints(after, key), ...halves];
}
