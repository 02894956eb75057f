// Reads a title as commitlint does. Unlike in `readConventional`, the scope runs to the last `): `.

export interface Header {
  readonly type: string;
  /** The text inside the parentheses, or `''`. */
  readonly scope: string;
  readonly description: string;
}

/**
 * Normalizing a long run of accents takes quadratic time, so only the start of a title is
 * normalized.
 */
const LONGEST_TYPE = 256;
const LINE_BREAK = /[\r\u2028\u2029]/;
/** A character that no type has, unless the type is listed. */
const NOT_OF_A_TYPE = /[^\p{L}\p{M}\p{N}_-]/u;
/** What follows the type and the scope, such as `!: drop Node 18`. */
const DESCRIPTION = /^!?: (.+)/s;

function readType(title: string, types: readonly string[]): string {
  const listed = types.find(
    (type) => title.startsWith(type) && /[(!:]/.test(title.charAt(type.length)),
  );
  return listed ?? title.slice(0, Math.max(title.search(NOT_OF_A_TYPE), 0));
}

/** Returns the offset of the parenthesis that closes the scope, or -1. */
function findScopeEnd(afterType: string): number {
  if (!afterType.startsWith('(')) return -1;
  // A description has at least one character, so the last character cannot be part of the
  // separator.
  const searched = afterType.slice(0, -1);
  return Math.max(searched.lastIndexOf('): '), searched.lastIndexOf(')!: '));
}

/**
 * Returns a title's parts, or `undefined` if the title is no header. `types` must be normalized.
 */
export function readHeader(given: string, types: readonly string[]): Header | undefined {
  if (LINE_BREAK.test(given)) return undefined;
  // An accent may be typed as one character or as two.
  const title = given.slice(0, LONGEST_TYPE).normalize() + given.slice(LONGEST_TYPE);
  const type = readType(title, types);
  const afterType = title.slice(type.length);
  const scopeEnd = findScopeEnd(afterType);
  const description = DESCRIPTION.exec(afterType.slice(scopeEnd + 1))?.[1];
  if (type === '' || description === undefined) return undefined;
  const scope = scopeEnd === -1 ? '' : afterType.slice(1, scopeEnd);
  return { type, scope, description };
}

/** Mistakes that are hard to see. Each has the text that mends it, and the advice that names it. */
const SLIPS: readonly (readonly [slip: RegExp, mended: string, advice: string])[] = [
  [
    /^([^:\uff1a]*)\uff1a ?/,
    '$1: ',
    'Replace the full-width colon (U+FF1A) with a plain colon and a space.',
  ],
  [
    /^([^:\uff08]*)\uff08([^:\uff09]*)\uff09/,
    '$1($2)',
    'Replace the full-width parentheses with plain ones.',
  ],
  [
    /(?<=^[^:]*:)[\xa0\u202f]/,
    ' ',
    'Replace the no-break space after the colon with a plain space.',
  ],
  [
    /(?<=^[^:]*:)[\t\u3000]/,
    ' ',
    'Replace the tab or wide space after the colon with a plain space.',
  ],
  [/^([^\s:(]+)\s+\(/, '$1(', 'Remove the space before the scope.'],
  [/^([^:]*[^\s:])[\xa0\u202f]:/, '$1:', 'Remove the no-break space before the colon.'],
  [/^([^:]*[^\s:]) +:/, '$1:', 'Remove the space before the colon.'],
  [/(?<=^[^:]*:)(?=\S)/, ' ', 'Put a space after the colon.'],
];

/** Returns the advice that turns a title into a header of a known type, if small slips explain it. */
export function nearestCauses(title: string, types: readonly string[]): string[] {
  const advices: string[] = [];
  let mendedTitle = title.slice(0, LONGEST_TYPE);
  for (const [slip, mended, advice] of SLIPS) {
    if (!slip.test(mendedTitle)) continue;
    mendedTitle = mendedTitle.replace(slip, mended);
    advices.push(advice);
    const header = readHeader(mendedTitle, types);
    if (header === undefined) continue;
    const isKnown = types.some((type) => type.toLowerCase() === header.type.toLowerCase());
    return isKnown ? advices : [];
  }
  return [];
}
