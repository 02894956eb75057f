// Writes a checked title, body and footer into a message, one part a step.

import type { DraftEntry } from '../entry.js';
import { type FooterScan, readEntries, scanFooter } from '../read/footer-scan.js';
import { readBody, readTitle } from '../read/parts.js';
import { spliceBody, spliceTitle } from './splice.js';
import { writeFooter } from './write-footer.js';

/** What a message should say. Without `footer`, the footer stays as it is. */
export interface Parts {
  readonly title: string | undefined;
  readonly body: string | undefined;
  readonly footer: readonly DraftEntry[] | undefined;
}

/** Takes the message as the earlier steps have left it. `original` is the one before all steps. */
type Step = (scan: FooterScan, parts: Parts, original: FooterScan) => FooterScan;

export function hasFields(footer: Parts['footer']): boolean {
  return footer?.some((entry) => entry?.kind === 'field') ?? false;
}

const putTitle: Step = (scan, { title }, original) => {
  if (title === undefined || title === readTitle(original)) return scan;
  return scanFooter(spliceTitle(scan, title), scan.options);
};

const putBody: Step = (scan, { body }, original) => {
  if (body === readBody(original)) return scan;
  return scanFooter(spliceBody(scan, body), scan.options);
};

const putFooter: Step = (scan, { footer }, original) => {
  if (footer === undefined) return scan;
  const [oldFirst] = readEntries(original);
  if (oldFirst === undefined) return footer.length === 0 ? scan : writeFooter(scan, footer);
  // An entry finds its old bytes by its line, which the earlier steps may have moved.
  const shift = (readEntries(scan)[0]?.line ?? 0) - oldFirst.line;
  const renumbered = footer.map((entry) =>
    entry?.line === undefined ? entry : { ...entry, line: entry.line + shift },
  );
  return writeFooter(scan, renumbered);
};

const dropTitle: Step = (scan, { title }, original) => {
  if (title !== undefined || readTitle(original) === undefined) return scan;
  return scanFooter(spliceTitle(scan, undefined), scan.options);
};

// Without a real footer below it, a body that ends in `Key: value` lines would be read as the
// footer. So a new footer is written before the body, and an old footer is removed after the body.
const WITH_NEW_FOOTER = [putTitle, putFooter, putBody, dropTitle];
const FROM_THE_TOP = [putTitle, putBody, putFooter, dropTitle];

export function writeParts(original: FooterScan, parts: Parts): FooterScan {
  const opensFooter = original.spans.length === 0 && hasFields(parts.footer);
  const steps = opensFooter ? WITH_NEW_FOOTER : FROM_THE_TOP;
  let scan = original;
  for (const step of steps) scan = step(scan, parts, original);
  return scan;
}
