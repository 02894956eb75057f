import type { ParseOptions } from '../parse-options.js';
import { isProse, readField, scanParagraph } from './footer-scan.js';
import type { Range } from './lines.js';
import { firstParagraph } from './paragraphs.js';

/** Whether the range, which stands in a title's place, is one paragraph of fields and no title. */
export function holdsOnlyFields(text: string, content: Range, options: ParseOptions): boolean {
  if (firstParagraph(text, content.start, content.end, undefined).end < content.end) return false;
  const scan = scanParagraph(text, content, options);
  const [first] = scan.spans;
  if (first?.kind !== 'field' || scan.spans.some((span) => isProse(text, span))) return false;
  // A title such as `ntp: fix the build` has the form of a field too.
  const { key, value } = readField(scan, first);
  const isTitle = scan.spans.length === 1 && /^[a-z]/.test(key) && value.includes(' ');
  return !isTitle;
}
