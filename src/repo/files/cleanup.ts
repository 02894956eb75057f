// What git will do with a message file once the hooks are through with it.

import { basename, dirname } from 'node:path';
import { type ParseOptions, trailerSettings } from '../../message/index.js';
import { commentSetting, findScissors, lines, textStart, trimEnd } from '../../message/internal.js';
import { ConfigError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { endsInHint, isFromEditor } from '../../text-kinds/text-kind.js';
import type { Encoding } from '../encoding/codecs.js';
import type { GitConfig } from '../git/config.js';
import { isAmidFixups } from '../git/state-files.js';
import { isJujutsuFile, jujutsuOptions } from './jujutsu.js';

const AUTO_PREFIXES = [...'#;@!$%^&|:'];

/**
 * Returns the prefix that git has chosen under `core.commentChar=auto`. git takes the first prefix
 * that begins no line of the message, and then writes its hints with that prefix.
 */
function chosenPrefix(text: string, editor: boolean): string {
  const start = textStart(text);
  // A diff cannot hold a false scissors line, because each line of a diff has a marker in front.
  const cut = AUTO_PREFIXES.findLast((prefix) => findScissors(text, start, prefix) !== -1);
  if (cut !== undefined) return cut;
  const used = new Set<string>();
  let bare: string | undefined;
  for (const line of lines(text, start)) {
    used.add(line.text.charAt(0));
    if (AUTO_PREFIXES.includes(trimEnd(line.text))) bare = trimEnd(line.text);
  }
  const hinted = editor
    ? (bare ?? AUTO_PREFIXES.find((prefix) => endsInHint(text, prefix)))
    : undefined;
  return hinted ?? AUTO_PREFIXES.find((prefix) => !used.has(prefix)) ?? '#';
}

export function commentPrefix(text: string, config: GitConfig, editor: boolean): string {
  const resolve = (setting = '#'): string =>
    setting === 'auto' ? chosenPrefix(text, editor) : setting;
  const prefix = resolve(commentSetting(config.entries));
  if (config.get('core.commentString') === undefined || isFromEditor(text, prefix)) return prefix;
  // git ignores core.commentString before 2.45, and then its hints have the older setting's prefix.
  const older = resolve(config.get('core.commentChar') || undefined);
  return isFromEditor(text, older) ? older : prefix;
}

/** Whether `commit.cleanup` names a mode that never strips comments. */
export function keepsComments(config: GitConfig): boolean {
  return ['whitespace', 'verbatim', 'scissors'].includes(config.get('commit.cleanup') ?? '');
}

function stripsComments(config: GitConfig, editor: boolean): boolean {
  const mode = config.get('commit.cleanup') ?? 'default';
  if (mode === 'default') return editor;
  if (mode === 'strip' || keepsComments(config)) return mode === 'strip';
  throw new ConfigError(
    'commit.cleanup',
    `${quote(mode)} is not strip, whitespace, verbatim, scissors or default`,
  );
}

/**
 * Returns the parse options for a file whose comment lines have this prefix. `strips` says whether
 * git drops those lines.
 */
export function fileOptions(config: GitConfig, prefix: string, strips: boolean): ParseOptions {
  const comments = commentSetting(config.entries) === 'auto' ? '#' : prefix;
  const otherPrefix = comments === prefix ? undefined : comments;
  const trailers = { ...trailerSettings(config), comments: otherPrefix };
  return strips ? { comments: prefix, trailers } : { scissors: prefix, trailers };
}

/** Whether this is the message file of `git am`. */
export function isFromPatch(file: string): boolean {
  return /(?:^|[\\/])rebase-apply[\\/]final-commit$/.test(file);
}

/** Returns the parse options that match how git will read a hook's file. */
export function cleanupOptions(
  file: string,
  text: string,
  config: GitConfig,
  editor: boolean,
): ParseOptions {
  if (isJujutsuFile(file)) return jujutsuOptions(file, text, config);
  // `git am` stores its file as it is, also when its hook passes the file on to commit-msg.
  if (isFromPatch(file)) return { trailers: trailerSettings(config) };
  const prefix = commentPrefix(text, config, editor);
  // After a fixup, a rebase opens its file with comments, and strips them later without an editor.
  const opening = editor ? undefined : [prefix, '#'].find((mark) => text.startsWith(`${mark} `));
  if (opening !== undefined && isAmidFixups(dirname(file))) {
    return fileOptions(config, opening, true);
  }
  return fileOptions(config, prefix, stripsComments(config, editor));
}

/** Whether this is a file from which git makes a commit. */
export function isGitsMessageFile(file: string): boolean {
  return isFromPatch(file) || /^(?:COMMIT_EDITMSG|MERGE_MSG|SQUASH_MSG)$/.test(basename(file));
}

/**
 * Whether git will turn the file's stray bytes into UTF-8, as it does when it makes a commit in
 * that encoding.
 */
export function gitConverts(file: string, encoding: Encoding | undefined): boolean {
  return encoding === undefined && isGitsMessageFile(file);
}
