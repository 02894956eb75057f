// Changes the title, the body and the footer through local changes of the text, and proves the
// result by reading it back.

import { MessageError } from '../../support/errors.js';
import type { DraftEntry } from '../entry.js';
import { type FooterScan, readEntries, scanFooter } from '../read/footer-scan.js';
import { readBody, readTitle } from '../read/parts.js';
import { checkProse, checkTitle } from './caller-text.js';
import { spliceBody, spliceTitle } from './splice.js';
import { keepsIds, rescueIds } from './stranded-ids.js';
import { writeFooter } from './write-footer.js';

/** Options of the edits that take a body. */
export interface BodyOptions {
  /**
   * Lets the body end in fields although the message has no footer. Those fields then become the
   * footer. The default is to refuse such a body, so that text from elsewhere cannot forge a
   * sign-off.
   */
  readonly allowFields?: boolean | undefined;
}

/** What a message should say. A part that is left out stays as it is. */
export interface Changes extends BodyOptions {
  readonly title?: string | undefined;
  readonly body?: string | undefined;
  readonly footer?: readonly DraftEntry[];
}

function apply(scan: FooterScan, changes: Changes): FooterScan {
  const { options } = scan;
  const oldTitle = readTitle(scan);
  const oldBody = readBody(scan);
  let { title, body, footer } = { title: oldTitle, body: oldBody, ...changes };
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

  const changesTitle = title !== oldTitle;
  const changesBody = body !== oldBody;
  const hadFooter = scan.spans.length > 0;
  const getsFields = footer?.some((entry) => entry?.kind === 'field') ?? false;
  let result = scan;
  const step = (text: string): void => {
    result = scanFooter(text, options);
  };

  // The order matters. Without a real footer below it, a body that ends in `Key: value` lines would
  // be read as the footer. So a new footer is written before the body, and an old footer is removed
  // after it.
  if (changesTitle && title !== undefined) {
    step(spliceTitle(result, title));
    footer &&= renumber(footer, scan, result);
  }
  if (changesBody && hadFooter) {
    const before = result;
    step(spliceBody(result, body));
    footer &&= renumber(footer, before, result);
  }
  if (footer && getsFields) result = writeFooter(result, footer);
  if (changesBody && !hadFooter) step(spliceBody(result, body));
  if (footer && !getsFields && (hadFooter || footer.length > 0)) {
    result = writeFooter(result, footer);
  }
  if (changesTitle && title === undefined) step(spliceTitle(result, undefined));

  if ((changesTitle || changesBody) && readTitle(result) !== title) {
    throw new MessageError('invalid-title', 'the title would not read back as given');
  }
  const shouldHaveFooter = footer === undefined ? hadFooter : getsFields;
  const bodyBecameFooter = changesBody && !shouldHaveFooter && result.spans.length > 0;
  if (bodyBecameFooter && !changes.allowFields) {
    throw new MessageError(
      'invalid-body',
      'the last paragraph of the body would be read as the footer; add the footer first, or pass allowFields',
    );
  }
  return result;
}

/** Returns the entries with the lines that they have after the text above them has changed. */
function renumber(
  footer: readonly DraftEntry[],
  before: FooterScan,
  after: FooterScan,
): DraftEntry[] {
  const shift = (readEntries(after)[0]?.line ?? 0) - (readEntries(before)[0]?.line ?? 0);
  return footer.map((entry) =>
    entry?.line === undefined ? entry : { ...entry, line: entry.line + shift },
  );
}

/**
 * Returns the text with the changes made. Throws a `MessageError` if it would not read back as
 * asked.
 */
export function rewrite(scan: FooterScan, changes: Changes): string {
  const result = apply(scan, changes);
  if (keepsIds(scan, result)) return result.text;
  const rescued = rescueIds(scan);
  const added = (changes.footer ?? []).map(({ line: _, ...entry }) => entry);
  return apply(rescued, { ...changes, footer: [...readEntries(rescued), ...added] }).text;
}
