import type { FooterScan } from './footer-scan.js';
import { type Range, textStart } from './lines.js';
import { contentEnd, contentStart, firstParagraph, tidy } from './paragraphs.js';

/** Returns where the footer starts. Without a footer, that is the end of the message's content. */
export function footerStart(scan: FooterScan): number {
  return scan.spans[0]?.start ?? scan.contentEnd;
}

/** Returns the title's lines. An empty range means no title. */
export function titleRange(scan: FooterScan): Range {
  return firstParagraph(scan.text, textStart(scan.text), footerStart(scan), scan.options.comments);
}

/** Returns the body's lines. An empty range means no body. */
export function bodyRange(scan: FooterScan): Range {
  const { text, options } = scan;
  const afterTitle = titleRange(scan).end;
  const end = contentEnd(text, afterTitle, footerStart(scan), options.comments);
  return { start: contentStart(text, afterTitle, end, options.comments), end };
}

export function readTitle(scan: FooterScan): string | undefined {
  return tidy(scan.text, titleRange(scan), scan.options.comments) || undefined;
}

export function readBody(scan: FooterScan): string | undefined {
  return tidy(scan.text, bodyRange(scan), scan.options.comments) || undefined;
}

/** Returns the lines below the footer. An empty range means no tail. */
export function tailRange(scan: FooterScan): Range {
  const { text, options } = scan;
  const end = contentEnd(text, scan.contentEnd, scan.end, options.comments);
  return { start: contentStart(text, scan.contentEnd, end, options.comments), end };
}

export function readTail(scan: FooterScan): string | undefined {
  return tidy(scan.text, tailRange(scan), scan.options.comments) || undefined;
}
