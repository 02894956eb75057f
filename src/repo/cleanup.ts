// What git will do with a message file once the hooks are through with it.
import { ConfigError } from '../message/errors.js';
import { commentSetting, type GitConfig } from '../message/git-config.js';
import { isSpace, lineStart, lines, textStart, trimEnd } from '../message/lines.js';
import { contentEnd } from '../message/paragraphs.js';
import { quote } from '../message/printable.js';
import { findScissors, messageEnd, type ParseOptions } from '../message/syntax.js';

const AUTO_PREFIXES = [...'#;@!$%^&|:'];

/** Whether the last line looks like one of git's hints. Their words are translated: never match those. */
export function endsInHint(text: string, prefix: string): boolean {
  const start = textStart(text);
  const end = contentEnd(text, start, messageEnd(text, start, { scissors: prefix }), undefined);
  const line = trimEnd(text, Math.max(lineStart(text, end), start), end);
  return line === prefix || (line.startsWith(prefix) && isSpace(line.charCodeAt(prefix.length)));
}

/** With `auto`, git took the first prefix that began no line of the message, and then wrote its hints. */
function chosenPrefix(text: string, editor: boolean): string {
  const start = textStart(text);
  // The diff below a scissors line has no such line, as each of its lines has a marker in front.
  const cut = AUTO_PREFIXES.findLast((prefix) => findScissors(text, start, prefix) !== -1);
  if (cut !== undefined) return cut;
  const used = new Set<string>();
  let bare: string | undefined;
  for (const line of lines(text, start)) {
    used.add(line.text.charAt(0));
    if (AUTO_PREFIXES.includes(trimEnd(line.text))) bare = trimEnd(line.text);
  }
  const hinted = editor ? (bare ?? AUTO_PREFIXES.find((prefix) => endsInHint(text, prefix))) : undefined;
  return hinted ?? AUTO_PREFIXES.find((prefix) => !used.has(prefix)) ?? '#';
}

export function commentPrefix(text: string, config: GitConfig, editor: boolean): string {
  const setting = commentSetting(config) ?? '#';
  return setting === 'auto' ? chosenPrefix(text, editor) : setting;
}

/** Whether `commit.cleanup` names a mode that never strips comments. */
export function keepsComments(config: GitConfig): boolean {
  return ['whitespace', 'verbatim', 'scissors'].includes(config.get('commit.cleanup') ?? '');
}

function stripsComments(config: GitConfig, editor: boolean): boolean {
  const mode = config.get('commit.cleanup') ?? 'default';
  if (mode === 'default') return editor;
  if (mode === 'strip' || keepsComments(config)) return mode === 'strip';
  throw new ConfigError('commit.cleanup', `${quote(mode)} is not strip, whitespace, verbatim, scissors or default`);
}

export function cleanupOptions(text: string, config: GitConfig, editor: boolean): ParseOptions {
  const prefix = commentPrefix(text, config, editor);
  return stripsComments(config, editor) ? { comments: prefix } : { scissors: prefix };
}
