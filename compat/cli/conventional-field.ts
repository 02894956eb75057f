import type { CommitMessage } from '../../src/message/commit-message.js';
import { lineEnd, trimEnd } from '../../src/message/read/lines.js';
import { parseHeader } from '../conventional/header.js';
import { type ConventionalCommit, readConventional } from '../conventional/read.js';

/** The conventional reading, if the header is conventional. Other messages are not read any further. */
export function conventionalOf(message: CommitMessage, title = message.title): ConventionalCommit | undefined {
  return title !== undefined && parseHeader(trimEnd(title, 0, lineEnd(title, 0)))?.rest
    ? readConventional(message)
    : undefined;
}
