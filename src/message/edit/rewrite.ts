// Changes the title, the body and the footer through local changes of the text. An edit has five
// steps:
//
// 1. Check (caller-text.ts). Text that cannot be stored as given is refused.
// 2. Lift (lift.ts). An id below prose moves into the footer, or a new footer would hide the id.
// 3. Plan (plan-footer.ts). Each entry of the footer keeps its bytes, or gets new lines.
// 4. Splice (splice.ts). The new lines go into the text, in the order of write-parts.ts.
// 5. Prove. The result is read back: the footer in write-footer.ts, which may try another row of
//    attempts.ts, and the title and the body in `findRefusal` below.
//
// An edit of one key takes the same steps, from footer-edits.ts.

import { MessageError } from '../../support/errors.js';
import type { DraftEntry } from '../entry.js';
import { idKeys, MAY_GIVE_ID, strandedIds } from '../read/closing-fields.js';
import { type FooterScan, readEntries } from '../read/footer-scan.js';
import { idOf } from '../read/gerrit-rule.js';
import { tidy } from '../read/paragraphs.js';
import { readBody, readTail, readTitle } from '../read/parts.js';
import { checkField, checkProse, checkTitle } from './caller-text.js';
import { withoutLine } from './footer-input.js';
import { dropReplacedIds, liftIds } from './lift.js';
import { hasFields, type Parts, writeParts } from './write-parts.js';

/** Options of the edits that take a body. */
export interface BodyOptions {
  /**
   * Lets the body end in fields although the message has no footer. Those fields then become the
   * footer. The default is to refuse such a body, so that text from elsewhere cannot forge a
   * sign-off.
   *
   * If the message has a footer, or `from` is given one, the body's fields stay in the body. To join
   * them to your own fields, build the message without a footer, and then call `addFooter`.
   */
  readonly allowFields?: boolean | undefined;
}

/** What a message should say. A part that is left out stays as it is. */
export interface Changes extends BodyOptions {
  readonly title?: string | undefined;
  readonly body?: string | null | undefined;
  readonly footer?: readonly DraftEntry[];
}

/** A message, and the parts that are still to be written into it. */
interface Edit {
  readonly scan: FooterScan;
  readonly parts: Parts;
}

function checkParts(scan: FooterScan, changes: Changes): Parts {
  const { options } = scan;
  const oldTitle = readTitle(scan);
  const oldBody = readBody(scan);
  let title = 'title' in changes ? changes.title : oldTitle;
  let body = 'body' in changes ? (changes.body ?? undefined) : oldBody;
  if (title !== undefined && title !== oldTitle) title = checkTitle(title, oldTitle, options);
  if (body !== undefined && body !== oldBody) {
    body = checkProse('invalid-body', 'the body', body, options);
  }
  if (title === undefined && body !== undefined) {
    throw new MessageError(
      body === oldBody ? 'invalid-title' : 'invalid-body',
      'a body needs a title above it',
    );
  }
  return { title, body, footer: changes.footer };
}

/**
 * Returns the caller's text without the lines that the lift has taken, so that no line is written
 * twice. A text that lacks the id is a new text, and stays whole.
 */
function withoutTaken(prose: string | undefined, taken: readonly string[]): string | undefined {
  const kept = prose?.split('\n') ?? [];
  const holdsId = taken.some((line) => MAY_GIVE_ID.test(line) && kept.includes(line));
  if (!holdsId) return prose;
  for (const line of taken) {
    const index = kept.lastIndexOf(line);
    if (index !== -1) kept.splice(index, 1);
  }
  const rest = kept.join('\n');
  return tidy(rest, { start: 0, end: rest.length }, undefined) || undefined;
}

/** Puts the lift before an edit that would hide an id which stands outside a footer. */
function withLift(scan: FooterScan, parts: Parts, allowFields: boolean | undefined): Edit {
  if (strandedIds(scan).length === 0) return { scan, parts };
  const withProse = writeParts(scan, { ...parts, footer: undefined });
  const isRefused = findRefusal(withProse, { scan, parts }, allowFields) !== undefined;
  // An id at the end of the new prose is the old id, or replaces it. A link replaces no Change-Id.
  const keysInProse = new Set(idKeys(withProse));
  const proseHasId = idKeys(scan).every((key) => keysInProse.has(key));
  if (!hasFields(parts.footer) && (proseHasId || isRefused)) return { scan, parts };

  const source = proseHasId && withProse.spans.length === 0 ? withProse : scan;
  const added = (parts.footer ?? []).map(withoutLine);
  const supplied = added.filter((entry) => entry?.kind === 'field').map(checkField);
  // A whole new footer with an id of its own needs none of the old lines.
  const suppliesId = supplied.some((field) => idOf(field) !== undefined);
  const { scan: lifted, taken } = suppliesId ? dropReplacedIds(source, supplied) : liftIds(source);
  // Comment lines that ended the body have become the tail of the new footer.
  const gone = [...taken, ...(readTail(lifted)?.split(/\n+/) ?? [])];
  const remainderOf = (prose: string | undefined, read: typeof readBody): string | undefined =>
    prose === read(source) ? read(lifted) : withoutTaken(prose, gone);
  return {
    scan: lifted,
    parts: {
      title: remainderOf(parts.title, readTitle),
      body: remainderOf(parts.body, readBody),
      footer: [...readEntries(lifted), ...added],
    },
  };
}

/** Returns the error for a title that does not read back, or a body that became a footer unasked. */
function findRefusal(
  result: FooterScan,
  { scan, parts }: Edit,
  allowFields: boolean | undefined,
): MessageError | undefined {
  const changesBody = parts.body !== readBody(scan);
  const changesProse = changesBody || parts.title !== readTitle(scan);
  if (changesProse && readTitle(result) !== parts.title) {
    return new MessageError('invalid-title', 'the title would not read back as given');
  }
  const shouldHaveFooter = parts.footer ? hasFields(parts.footer) : scan.spans.length > 0;
  const bodyBecameFooter = changesBody && !shouldHaveFooter && result.spans.length > 0;
  if (!bodyBecameFooter || allowFields) return undefined;
  return new MessageError(
    'invalid-body',
    'the last paragraph of the body would be read as the footer; add the footer first, or pass allowFields',
  );
}

/**
 * Returns the text with the changes made. Throws a `MessageError` if it would not read back as
 * asked.
 */
export function rewrite(scan: FooterScan, changes: Changes): string {
  const parts = checkParts(scan, changes);
  const edit = withLift(scan, parts, changes.allowFields);
  const result = writeParts(edit.scan, edit.parts);
  const refusal = findRefusal(result, edit, changes.allowFields);
  if (refusal) throw refusal;
  return result.text;
}
