// Finds the issues that a message names, as GitHub reads them.

import type { CommitMessage } from '../../src/message/index.js';
import {
  endsClosingWord,
  fenceTracker,
  isBlank,
  isIndent,
  type Line,
  lineCounter,
  messageEnd,
  textStart,
  toMessage,
  visibleLines,
} from '../../src/message/internal.js';
import { withoutCodeSpans } from './code-spans.js';

/** An issue or a pull request that a message names. */
export interface Reference {
  /** The reference as it is written, such as `#12`, `acme/door#12`, `APP-12` or a URL. */
  readonly text: string;
  /** The digits of the issue's number. */
  readonly id: string;
  /** The `owner/repo` that the reference names. The property is missing if it names none. */
  readonly repository?: string;
  /** Whether a word such as `Fixes` or `closes:` stands directly before the reference. */
  readonly closes: boolean;
  /** The reference's line in the text, counted from 1. */
  readonly line: number;
}

/** Options of {@link readReferences}. */
export interface ReferenceOptions {
  /**
   * The texts that stand before an issue's number, such as `APP-`. The list replaces the default,
   * which is `#` alone. `owner/repo#12` and URLs count only if the list has `#`.
   */
  readonly prefixes?: readonly string[] | undefined;
}

type Found = Pick<Reference, 'text' | 'id' | 'repository'>;

const URL = /(?<![\w+.-])[a-z][\w+.-]*:\/\/[^\s<>"\]]*/;
const REPOSITORY = /(?<![\w./-])[\w-]+\/[\w.-]*\w(?=#)/;
/** The end of a URL's path. GitLab has a `-` before `issues`. */
const ISSUE_PATH = /[^/]\/([\w.-]+\/[\w.][\w.-]*)(?:\/-)?\/(?:issues|pull)\/(\d+)$/;
/** The marks that may follow a URL in a sentence. */
const PUNCTUATION = `.,;:!?)'*_`;
const ENDS_IN_WORD = /[\p{L}\p{N}_]$/u;
const STARTS_WITH_WORD = /^[\p{L}\p{N}_]/u;

/** Returns a regex that matches each URL, and each prefix with its digits. */
function patternFor(prefixes: readonly string[]): RegExp {
  const isList = Array.isArray(prefixes) && prefixes.every((one) => one && typeof one === 'string');
  if (!isList) throw new TypeError("the prefixes must be a list of texts, such as ['#', 'APP-']");
  const escaped = prefixes.map((prefix) => prefix.replace(/\W/g, '\\$&'));
  const prefix = escaped.length > 0 ? escaped.join('|') : '(?!)';
  const short = `(?<repository>${REPOSITORY.source})?(?<prefix>${prefix})(?<id>\\d+)`;
  return new RegExp(`(?<url>${URL.source})|${short}`, 'g');
}

const DEFAULT_PREFIXES = ['#'];
const DEFAULT_PATTERN = /* @__PURE__ */ patternFor(DEFAULT_PREFIXES);

function readUrl(url: string): Found | undefined {
  let end = url.length;
  while (PUNCTUATION.includes(url.charAt(end - 1))) end--;
  const text = url.slice(0, end);
  const [, repository = '', id] = ISSUE_PATH.exec(text) ?? [];
  return id === undefined ? undefined : { text, id, repository };
}

function readShort(match: RegExpExecArray): Found | undefined {
  const { 0: text, index, input } = match;
  const { repository, prefix, id = '' } = match.groups ?? {};
  // Two code units hold any one character.
  const before = input.slice(Math.max(index - 2, 0), index);
  const after = input.slice(index + text.length, index + text.length + 2);
  const isEntity = prefix === '#' && before.endsWith('&') && after.startsWith(';');
  if (isEntity || ENDS_IN_WORD.test(before) || STARTS_WITH_WORD.test(after)) return undefined;
  return repository === undefined ? { text, id } : { text, id, repository };
}

function followsClosingWord(text: string, start: number): boolean {
  let wordEnd = start;
  while (isIndent(text.charCodeAt(wordEnd - 1))) wordEnd--;
  return endsClosingWord(text, wordEnd);
}

/** Returns the paragraphs outside fenced code, without an editor's comments. */
function paragraphsOf({ text, options }: CommitMessage): Line[][] {
  const start = textStart(text);
  const range = { start, end: messageEnd(text, start, options) };
  const isFenced = fenceTracker();
  let paragraph: Line[] = [];
  const paragraphs = [paragraph];
  for (const line of visibleLines(text, range, options.comments)) {
    if (!isFenced(line.text) && !isBlank(line.text)) {
      paragraph.push(line);
    } else if (paragraph.length > 0) {
      paragraph = [];
      paragraphs.push(paragraph);
    }
  }
  return paragraphs;
}

/**
 * Returns the issues that a message names in its title, its body or its footer, from top to bottom.
 *
 * A reference is `#12`, `owner/repo#12`, or a URL that ends in `/owner/repo/issues/12` or
 * `/owner/repo/pull/12`. A `#` inside a word, a URL, an HTML entity, backticks or fenced code makes
 * no reference. As on GitHub, a closing word counts for one reference, so `Closes #5, #6` closes
 * only 5.
 *
 * @param message - The message, or its text.
 * @param options - The prefixes of your tracker.
 * @throws A `TypeError` if the prefixes are not a list of texts.
 * @example
 * ```ts
 * import { readReferences } from 'git-footer/conventional';
 *
 * const [first, second] = readReferences('fix: oil it (#12)\n\nCloses acme/door#5\n');
 * first; // => { text: '#12', id: '12', closes: false, line: 1 }
 * [second?.repository, second?.closes]; // => ['acme/door', true]
 * readReferences('Oil it for APP-7\n', { prefixes: ['APP-'] })[0]?.id; // => '7'
 * ```
 */
export function readReferences(
  message: CommitMessage | string,
  options: ReferenceOptions = {},
): Reference[] {
  const { prefixes = DEFAULT_PREFIXES } = options;
  const pattern = prefixes === DEFAULT_PREFIXES ? DEFAULT_PATTERN : patternFor(prefixes);
  const readsUrls = prefixes.includes('#');
  const parsed = toMessage(message);
  const references: Reference[] = [];
  const mayHaveOne = ['://', ...prefixes].some((mark) => parsed.text.includes(mark));
  if (!mayHaveOne) return references;
  for (const paragraph of paragraphsOf(parsed)) {
    const text = withoutCodeSpans(paragraph.map((line) => line.text).join('\n'));
    const rowOf = lineCounter(text);
    // `matchAll` would copy the pattern for each paragraph, which takes longer than the search.
    for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
      const url = match.groups?.url;
      const found = url === undefined ? readShort(match) : readsUrls && readUrl(url);
      if (!found) continue;
      const closes = followsClosingWord(text, match.index);
      const line = paragraph[rowOf(match.index) - 1]?.number ?? 1;
      references.push(Object.assign(found, { closes, line }));
    }
  }
  return references;
}
