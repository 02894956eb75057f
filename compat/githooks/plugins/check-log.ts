import type { CommitMessage } from '../../../src/message/index.js';
import {
  CHERRY_PICKED,
  idOf,
  isIndent,
  isProse,
  lastParagraph,
  lines,
  opensWithUrl,
  STORED,
  scanSpans,
  toMessage,
  trimEnd,
} from '../../../src/message/internal.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { findCommit } from '../../../src/repo/git/refs.js';
import { ConfigError } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { settingRegex } from '../regex/perl-regex.js';
import { perlConfig } from '../settings.js';
import { misspelledWords } from './spelling.js';

/** What a plugin needs. The context of a hook can be passed as it is. */
export interface PluginContext extends GitOptions {
  /** git's settings, with the `githooks.*` ones. */
  readonly config: GitConfig;
}

/** One thing that a plugin finds wrong with a message. */
export interface Fault {
  /** The full name of the setting that asks for the check. */
  readonly setting: string;
  /** The fault, for people. */
  readonly message: string;
}

const PREFIX = 'githooks.checklog.';

function readWidth(config: GitConfig, name: string, fallback: number): number {
  const width = config.getInteger(PREFIX + name) ?? fallback;
  if (width < 0) {
    throw new ConfigError(PREFIX + name, `${width} is not a width; use 0 for no limit`);
  }
  return width || Number.POSITIVE_INFINITY;
}

/**
 * Reads a setting's patterns. Returns a function that finds the faults of a text by those patterns.
 */
function readPatterns(config: GitConfig, name: string, what: string): (text: string) => Fault[] {
  const setting = PREFIX + name;
  const patterns = config.getAll(setting).map((value) => {
    const pattern = value.replace(/^!\s*/, '');
    return { pattern, forbids: pattern !== value, regex: settingRegex(setting, pattern, 'm') };
  });
  return (text) =>
    patterns
      .filter(({ regex, forbids }) => regex.test(text) === forbids)
      .map(({ pattern, forbids }) => ({
        setting,
        message: `The ${what} must ${forbids ? 'not ' : ''}match ${quote(pattern)}.`,
      }));
}

function widthOf(line: string): number {
  let width = 0;
  for (const _ of line) width++;
  return width;
}

/** An indented line may be of any width, and so may a path in git's list of conflicts. */
function isExempt(line: string): boolean {
  return isIndent(line.charCodeAt(0)) || line.startsWith('#\t');
}

/**
 * Returns the body without a last paragraph of URLs, which Git::Message takes for the footer.
 * The paragraph stays exempt when a hook adds only a Change-Id below it.
 */
function withoutClosingUrls({ body = '', footer }: CommitMessage): string {
  const last = lastParagraph(body, 0, body.length, undefined);
  const isUrls = scanSpans(body, last, STORED).every((span) => !isProse(body, span));
  const hasOnlyIds = footer.fields().every((field) => idOf(field) !== undefined);
  return isUrls && hasOnlyIds ? body.slice(0, last.start) : body;
}

/**
 * Returns the footer's lines that count as body. To Git::Message, one line of prose makes the whole
 * paragraph body, and then only the fields and git's own lines stay exempt.
 */
function proseInFooter({ footer }: CommitMessage): string[] {
  const others = footer.entries
    .filter((entry) => entry.kind !== 'field')
    .filter(({ text }) => !text.startsWith(CHERRY_PICKED));
  const hasProse = others.some(({ kind, text }) => kind === 'text' && !opensWithUrl(text, 0));
  return hasProse ? others.map(({ text }) => text) : [];
}

/**
 * Returns a stored message as Perl reads it from `git log`. Every empty line inside the message
 * stays. git leaves out the blanks that end a line, and the empty lines around the message.
 */
function asLogged({ text }: CommitMessage): string {
  const trimmedLines = Array.from(lines(text), (line) => trimEnd(line.text));
  const logged = trimEnd(trimmedLines.join('\n').replace(/^\n+/, ''));
  return logged === '' ? '' : `${logged}\n`;
}

function settingFault(name: string, message: string): Fault {
  return { setting: PREFIX + name, message };
}

function* signOffFaults(message: CommitMessage, required: boolean): Generator<Fault> {
  const signOffs = message.footer.getAll('Signed-off-by');
  if (required && signOffs.length === 0) {
    yield settingFault(
      'signed-off-by',
      'The footer must have a Signed-off-by line; git commit -s adds one.',
    );
  }
  const counts = new Map<string, number>();
  for (const signOff of signOffs) counts.set(signOff, (counts.get(signOff) ?? 0) + 1);
  for (const [signOff, count] of counts) {
    if (count > 1) {
      yield settingFault(
        'signed-off-by',
        `The footer has a duplicate Signed-off-by: ${quote(signOff)}.`,
      );
    }
  }
}

function* mergeRevertFaults(text: string, options: GitOptions): Generator<Fault> {
  for (const id of new Set(text.match(/(?<=This reverts commit )[0-9a-f]{7,64}\b/g))) {
    if (findCommit(`${id}^2`, options) !== undefined) {
      yield settingFault('deny-merge-revert', `The commit reverts the merge ${id}.`);
    }
  }
}

/**
 * Reads and checks the settings once, and returns the check for any number of messages.
 * `isStored` says that a message is a commit's, and that git will not clean it any more.
 */
export function logChecker(
  context: PluginContext,
): (message: CommitMessage | string, isStored?: boolean) => Fault[] {
  const config = perlConfig(context.config);
  const isOn = (name: string, fallback = false): boolean =>
    config.getBoolean(PREFIX + name) ?? fallback;
  const titleRequired = isOn('title-required', true);
  const signOffRequired = isOn('signed-off-by');
  const denyMergeRevert = isOn('deny-merge-revert');
  const spelling = isOn('spelling');
  const titleWidth = readWidth(config, 'title-max-width', 50);
  const bodyWidth = readWidth(config, 'body-max-width', 72);
  const matchTitle = readPatterns(config, 'title-match', 'title');
  const matchMessage = readPatterns(config, 'match', 'message');
  const periodSetting = config.get(`${PREFIX}title-period`) ?? 'deny';
  // To Perl, '' and '0' are false, and turn the check off.
  const period = periodSetting === '' || periodSetting === '0' ? 'allow' : periodSetting;
  if (!['deny', 'allow', 'require'].includes(period)) {
    throw new ConfigError(
      `${PREFIX}title-period`,
      `${quote(period)} is not deny, allow or require`,
    );
  }

  function* titleFaults(title: string): Generator<Fault> {
    const width = widthOf(title);
    if (width > titleWidth) {
      yield settingFault(
        'title-max-width',
        `The title is ${width} characters wide; the limit is ${titleWidth}.`,
      );
    }
    if (period === 'deny' && title.endsWith('.')) {
      yield settingFault('title-period', 'The title must not end in a period.');
    }
    if (period === 'require' && !title.endsWith('.')) {
      yield settingFault('title-period', 'The title must end in a period.');
    }
    yield* matchTitle(`${title}\n`);
  }

  function* faults(message: CommitMessage, isStored: boolean): Generator<Fault> {
    const { title, tail = '' } = message;
    const body = [withoutClosingUrls(message), ...proseInFooter(message), tail].join('\n');
    const text = isStored ? asLogged(message) : message.clean().toString();
    // As in Git::Message, a first paragraph of several lines is body.
    const hasTitle = title !== undefined && !title.includes('\n');
    if (hasTitle) {
      yield* titleFaults(title);
    } else if (titleRequired) {
      yield settingFault(
        'title-required',
        'The message needs a title of one line, with an empty line below it.',
      );
    }
    for (const { text: line } of lines(hasTitle ? body : `${title ?? ''}\n${body}`)) {
      if (line.length <= bodyWidth || widthOf(line) <= bodyWidth || isExempt(line)) continue;
      yield settingFault(
        'body-max-width',
        `A line of the body is ${widthOf(line)} characters wide; the limit is ${bodyWidth}: ${quote(line)}`,
      );
    }
    yield* matchMessage(text);
    yield* signOffFaults(message, signOffRequired);
    if (denyMergeRevert) yield* mergeRevertFaults(text, context);
    const misspelled = spelling
      ? misspelledWords(text, config.get(`${PREFIX}spelling-lang`), context)
      : [];
    if (misspelled.length > 0) {
      yield settingFault('spelling', `These words are misspelled: ${misspelled.join(', ')}.`);
    }
  }

  return (message, isStored = false) => [...faults(toMessage(message), isStored)];
}

/**
 * Git::Hooks' CheckLog: returns every fault of a message by the `githooks.checklog.*` settings.
 *
 * @throws A `ConfigError`, with the code `invalid-config`, if a setting cannot be used.
 * @example
 * ```ts
 * import { checkLog } from 'git-footer/githooks';
 * import { GitConfig } from 'git-footer/repo';
 *
 * const config = new GitConfig([['githooks.checklog.title-match', '^[A-Z]']]);
 * checkLog('fix it.\n', { config }).map((fault) => fault.setting); // => ['githooks.checklog.title-period', 'githooks.checklog.title-match']
 * ```
 */
export function checkLog(message: CommitMessage | string, context: PluginContext): Fault[] {
  return logChecker(context)(message);
}
