import { wrongType } from './argument-types.js';
import { CR, isComment, isSpace, LF } from './read/lines.js';

/** The settings of a repository that change which lines git reads as trailers. */
export interface TrailerSettings {
  /** `trailer.separators`. Each of these characters may stand in for a field's colon. */
  readonly separators?: string | undefined;
  /**
   * The names and keys of the `trailer.<alias>.*` settings. A footer that has such a key may hold
   * some prose, as a footer with a sign-off may.
   */
  readonly keys?: readonly string[] | undefined;
  /**
   * The prefix of the comment lines that git skips in a stored message. The default is the comment
   * prefix of the parse options, or `#`.
   */
  readonly comments?: string | undefined;
}

/** What a text holds besides the message. Without any option, every line belongs to the message. */
export interface ParseOptions {
  /**
   * The comment prefix of an editor's file, such as `#`. Comment lines, and all from the scissors
   * line on, then do not belong to the message.
   */
  readonly comments?: string | undefined;
  /** The prefix of the scissors line, for a file in which git keeps comment lines as text. */
  readonly scissors?: string | undefined;
  /** Whether the message ends at a `---` line, as in a patch. */
  readonly divider?: boolean | undefined;
  /** The repository's trailer settings. {@link trailerSettings} picks them from git's config. */
  readonly trailers?: TrailerSettings | undefined;
}

/** What follows the comment prefix on a scissors line. */
export const SCISSORS = ' ------------------------ >8 ------------------------';

/** The options of a stored message, with git's default settings. */
export const STORED: ParseOptions = Object.freeze({});

/** Whether every line of the text belongs to the message. */
export function isStored({ comments, scissors, divider }: ParseOptions): boolean {
  return comments === undefined && scissors === undefined && !divider;
}

/** Returns the prefix of the lines that git passes over when it looks for trailers. */
export function gitPrefix({ trailers, comments, scissors }: ParseOptions): string {
  return trailers?.comments ?? comments ?? scissors ?? '#';
}

type Writable<Type> = { -readonly [Name in keyof Type]: Type[Name] };

function checkTrailers(settings: TrailerSettings): TrailerSettings | undefined {
  if (typeof settings !== 'object') {
    throw wrongType('the trailers option must be an object', settings);
  }
  const { separators = ':', keys = [], comments } = settings;
  const keysAreStrings = Array.isArray(keys) && keys.every((key) => typeof key === 'string');
  if (typeof separators !== 'string' || !keysAreStrings) {
    throw new TypeError(
      'the trailers option takes its separators as a string, and its keys as a list of strings',
    );
  }
  const checked: Writable<TrailerSettings> = {};
  if (separators !== ':') checked.separators = separators;
  if (keys.length > 0) checked.keys = Object.freeze([...keys]);
  if (comments !== undefined) checked.comments = checkPrefix('trailers.comments', comments);
  return Object.keys(checked).length === 0 ? undefined : Object.freeze(checked);
}

// Options that have been checked. A history is parsed with the same options many times.
const CHECKED = new WeakSet<ParseOptions>([STORED]);

/**
 * Refuses `parse(text, '#')`. A number passes, because `texts.map(CommitMessage.parse)` hands over
 * an index.
 */
export function checkOptionsType(options: unknown): void {
  if (typeof options === 'string' || Array.isArray(options)) {
    throw wrongType("the options must be an object such as { comments: '#' }", options);
  }
}

/** Checks the options, and returns a frozen copy that holds only the options that are set. */
export function checkOptions(options: ParseOptions): ParseOptions {
  if (CHECKED.has(options)) return options;
  checkOptionsType(options);
  const { comments, scissors, divider, trailers } = options;
  const checked: Writable<ParseOptions> = {};
  if (comments !== undefined) checked.comments = checkPrefix('comments', comments);
  if (scissors !== undefined) checked.scissors = checkPrefix('scissors', scissors);
  if (divider) checked.divider = true;
  const settings = trailers && checkTrailers(trailers);
  if (settings) checked.trailers = settings;
  if (isStored(checked) && !settings) return STORED;
  CHECKED.add(checked);
  return Object.freeze(checked);
}

/** Returns the options under which the message has the same footer after git has stored it. */
export function storedOptions(options: ParseOptions): ParseOptions {
  const prefix = gitPrefix(options);
  return checkOptions({
    trailers: { ...options.trailers, comments: prefix === '#' ? undefined : prefix },
  });
}

export function checkPrefix(option: string, prefix: string): string {
  if (typeof prefix !== 'string' || prefix === '' || prefix.includes('\n')) {
    throw new TypeError(`the ${option} option must be a comment prefix such as '#'`);
  }
  return prefix;
}

/**
 * Returns the start of the first line that begins with `opening`, or -1. `accepts` tests what
 * follows the opening.
 */
export function findLine(
  text: string,
  start: number,
  opening: string,
  accepts: (text: string, after: number) => boolean,
): number {
  for (let at = text.indexOf(opening, start); at !== -1; at = text.indexOf(opening, at)) {
    if ((at === start || text.charCodeAt(at - 1) === LF) && accepts(text, at + opening.length)) {
      return at;
    }
    at = text.indexOf('\n', at) + 1;
    if (at === 0) break;
  }
  return -1;
}

function endsLine(text: string, at: number): boolean {
  const next = text.charCodeAt(at) === CR ? at + 1 : at;
  return next === text.length || text.charCodeAt(next) === LF;
}

function endsWord(text: string, at: number): boolean {
  return at === text.length || isSpace(text.charCodeAt(at));
}

/** Returns the start of the first `---` line, or -1. */
export function findDivider(text: string, start: number): number {
  return findLine(text, start, '---', endsWord);
}

/** The comment prefix of the file that Jujutsu hands to an editor. */
export const JUJUTSU_PREFIX = 'JJ:';

/**
 * Returns the start of the first scissors line, or -1. Jujutsu spells that line `JJ: ignore-rest`.
 */
export function findScissors(text: string, start: number, prefix: string): number {
  const mark = prefix === JUJUTSU_PREFIX ? ' ignore-rest' : SCISSORS;
  return findLine(text, start, prefix + mark, endsLine);
}

/**
 * Returns where the message ends: at the scissors line, at the divider, or at the end of the text.
 */
export function messageEnd(text: string, start: number, options: ParseOptions): number {
  if (options === STORED) return text.length;
  const prefix = options.scissors ?? options.comments;
  const scissors = prefix === undefined ? -1 : findScissors(text, start, prefix);
  const end = scissors === -1 ? text.length : scissors;
  const divider = options.divider ? findDivider(text.slice(0, end), start) : -1;
  return divider === -1 ? end : divider;
}

/**
 * Returns why git would drop this line from a text with these options, or `undefined` if git keeps
 * the line.
 */
export function whyDropped(line: string, options: ParseOptions): string | undefined {
  if (isComment(line, 0, options.comments)) return 'git would drop it as a comment';
  return messageEnd(line, 0, options) < line.length ? 'git would end the message there' : undefined;
}
