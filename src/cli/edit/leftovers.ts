// What `remove` and `set` leave behind: fields outside the footer, and the second half of a wrapped
// value.

import { fixFooter } from '../../../compat/compare/fix.js';
import type { CommitMessage, Field } from '../../message/index.js';
import { isSameKey, lineCounter } from '../../message/internal.js';
import { candidatesOf } from '../../stranded/everywhere.js';
import type { Candidate } from '../../stranded/field-runs.js';
import { pairOf } from '../../stranded/known-fields.js';
import { isLikelyField, isWrapped } from '../../stranded/meant-as-field.js';
import { quote } from '../../support/printable.js';
import { type Hint, quoteField } from './hints.js';

/** An edit that takes away a key's fields. */
export interface Removal {
  readonly key: string;
  /** Whether the edit is about a field with this value. */
  matches(value: string): boolean;
  apply(message: CommitMessage): CommitMessage;
}

function findLeftovers(message: CommitMessage, { key, matches }: Removal): Candidate[] {
  const isAboutIt = ({ value, nextProse = '' }: Candidate): boolean =>
    matches(value) || (isWrapped(value, nextProse) && matches(`${value} ${nextProse}`));
  return candidatesOf(message, key).filter(
    (field) => !field.isQuoted && isLikelyField(field) && isAboutIt(field),
  );
}

/** Names the fields that the edit has left, because they are not in the footer. */
function strandedHints(edited: CommitMessage, removal: Removal): Hint[] {
  const leftovers = findLeftovers(edited, removal);
  if (leftovers.length === 0) return [];
  const leftAfterFix = new Set(
    findLeftovers(removal.apply(fixFooter(edited)), removal).map(pairOf),
  );
  const lineOf = lineCounter(edited.text);
  return leftovers.map((field) => {
    const advice = leftAfterFix.has(pairOf(field))
      ? 'delete it by hand'
      : 'run git-footer fix first, or delete it by hand';
    const text = `still has ${quoteField(field)}, outside the footer; ${advice}`;
    return { line: lineOf(field.start), text };
  });
}

/** Names the lines that continued a removed field without an indent, and so have stayed. */
function wrappedHints(before: CommitMessage, edited: CommitMessage, key: string): Hint[] {
  const { entries } = before.footer;
  const kept = new Set(edited.footer.fields().map(pairOf));
  const isRemoved = (field: Field): boolean =>
    isSameKey(field.key, key) && !kept.has(pairOf(field));
  const halves = new Set<string>();
  for (const [index, entry] of entries.entries()) {
    const next = entries[index + 1];
    if (entry.kind !== 'field' || next?.kind !== 'text') continue;
    if (isRemoved(entry) && isWrapped(entry.value, next.text)) halves.add(next.text);
  }
  return halfHints(edited, halves, key);
}

/** Names each line that is one of these second halves of a value. */
export function halfHints(edited: CommitMessage, halves: ReadonlySet<string>, key: string): Hint[] {
  if (halves.size === 0) return [];
  return edited.lines
    .filter(({ text }) => halves.has(text.trimEnd()))
    .map(({ line, text }) => ({
      line,
      text: `still has ${quote(text)}, the rest of a wrapped ${key}; delete it by hand`,
    }));
}

export function leftoverHints(
  before: CommitMessage,
  edited: CommitMessage,
  removal: Removal,
): Hint[] {
  return [...strandedHints(edited, removal), ...wrappedHints(before, edited, removal.key)];
}
