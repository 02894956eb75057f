// What a hook did to a commit, and whether two hooks agree.

import { stripspace } from '../../../compat/git/stripspace.js';
import { decode } from '../../repo/encoding/codecs.js';
import { decodeUtf8OrLatin1 } from '../../repo/encoding/stray-bytes.js';
import { cleanupOptions } from '../../repo/files/cleanup.js';
import { fileSettings } from '../../repo/files/message-file.js';
import type { GitConfig } from '../../repo/git/config.js';
import { type LineChange, lineChanges } from '../terminal/changed-lines.js';
import type { Replay } from './replay.js';

export interface Verdict {
  readonly verdict: 'accepted' | 'edited' | 'refused';
  readonly status: Replay['status'];
  readonly output: string;
  /** The message that git would store. A refusal has none. */
  readonly message?: string;
}

const FILE_NAME = 'COMMIT_EDITMSG';

/** Returns the message that `git commit -F` would store for a file. */
export function storedMessage(file: Buffer, config: GitConfig): string {
  const { encoding } = fileSettings(config);
  const text = encoding ? decode(file, encoding, FILE_NAME) : decodeUtf8OrLatin1(file);
  if (config.get('commit.cleanup') === 'verbatim') return text;
  const { comments } = cleanupOptions(FILE_NAME, text, config, false);
  return stripspace(text, { stripComments: comments !== undefined, comments });
}

export function toVerdict(replay: Replay, original: string, config: GitConfig): Verdict {
  const { status, output, file } = replay;
  // git makes no commit if a hook has deleted the file.
  if (status !== 0 || file === undefined) return { verdict: 'refused', status, output };
  const message = storedMessage(file, config);
  return { verdict: message === original ? 'accepted' : 'edited', status, output, message };
}

const CHANGE_ID = /\bI[0-9a-f]{40}\b/g;

/** Returns a message's lines, with one placeholder for each Change-Id that a hook has made up. */
function comparableLines(message: string, original: string): string[] {
  const masked = message.replace(CHANGE_ID, (id) => (original.includes(id) ? id : '<a new id>'));
  // Each line keeps its trailing blanks, and a missing final newline makes a line too.
  const lines = masked.split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : [...lines, '<no final newline>'];
}

/**
 * Returns `undefined` if two hooks agree. Otherwise returns the lines in which their messages
 * differ, which are none if one hook refused.
 */
export function disagreement(
  old: Verdict,
  fresh: Verdict,
  original: string,
): LineChange[] | undefined {
  if (old.message === undefined || fresh.message === undefined) {
    return old.message === fresh.message ? undefined : [];
  }
  const changes = lineChanges(
    comparableLines(old.message, original),
    comparableLines(fresh.message, original),
  );
  return changes.length === 0 ? undefined : changes;
}
