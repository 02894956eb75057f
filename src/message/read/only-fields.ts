import type { ParseOptions } from '../parse-options.js';
import { isProse, readField, scanParagraph } from './footer-scan.js';
import type { Range } from './lines.js';

/** Whether a paragraph, which may stand in a title's place, is made of fields and is no title. */
export function holdsOnlyFields(text: string, paragraph: Range, options: ParseOptions): boolean {
  const scan = scanParagraph(text, paragraph, options);
  const [first] = scan.spans;
  if (first?.kind !== 'field' || scan.spans.some((span) => isProse(text, span))) return false;
  // A title such as `ntp: fix the build` has the form of a field too.
  const { key, value } = readField(scan, first);
  const isTitle = scan.spans.length === 1 && /^[a-z]/.test(key) && value.includes(' ');
  return !isTitle;
}
