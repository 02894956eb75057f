// The first line of a conventional commit: `type(scope)!: description`.

import type { CommitMessage } from '../../src/message/index.js';
import {
  BREAK_OR_NUL,
  checkTitle,
  editFirstLine,
  isKey,
  keyEnd,
  STORED,
  toMessage,
  trim,
} from '../../src/message/internal.js';
import { MessageError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';

/** The parts of a header to change. A part that is left out stays as it is. */
export interface HeaderParts {
  /** A word, such as `feat` or `fix`. */
  readonly type?: string | undefined;
  /** What stands in the parentheses. `null` or `''` removes them. */
  readonly scope?: string | null | undefined;
  /** Whether the header has a `!`. */
  readonly breaking?: boolean | undefined;
  /** What follows the colon: one line. */
  readonly description?: string | undefined;
}

export interface Header {
  readonly type: string;
  readonly scope: string | undefined;
  readonly breaking: boolean;
  /** All that follows the colon, with its blanks. */
  readonly rest: string;
}

/** Returns the offset past the parenthesis that closes the one at `start`, or -1. */
function scopeEnd(line: string, start: number): number {
  for (let at = start, depth = 0; at < line.length; at++) {
    if (line[at] === '(') depth++;
    else if (line[at] === ')' && --depth === 0) return at + 1;
  }
  return -1;
}

/**
 * Reads a line without its trailing blanks. The description may still be missing, as in a draft.
 */
export function parseHeader(line: string): Header | undefined {
  const typeEnd = keyEnd(line, 0);
  const end = line[typeEnd] === '(' ? scopeEnd(line, typeEnd) : typeEnd;
  const breaking = line[end] === '!';
  const colon = end + Number(breaking);
  const hasSeparator = line[colon] === ':' && (line[colon + 1] ?? ' ') === ' ';
  if (typeEnd === 0 || !hasSeparator) return undefined;
  const scope = end > typeEnd ? line.slice(typeEnd + 1, end - 1) : undefined;
  return { type: line.slice(0, typeEnd), scope, breaking, rest: line.slice(colon + 1) };
}

function refuse(problem: string): never {
  throw new MessageError('invalid-title', problem);
}

function checkParts({ type, scope, description }: HeaderParts): void {
  if (type !== undefined && !isKey(type)) {
    refuse(`${quote(type)} is not a type: use letters, digits, '-' and '_'`);
  }
  if (scope && (BREAK_OR_NUL.test(scope) || /[()]/.test(scope))) {
    refuse(`the scope ${quote(scope)} holds a parenthesis or a line break`);
  }
  if (description === undefined) return;
  if (trim(description) === '') refuse('the description is empty');
  if (BREAK_OR_NUL.test(trim(description))) {
    refuse(`the description ${quote(description)} holds a line break`);
  }
}

/**
 * Changes the given parts of the header. A title that is not conventional yet becomes the
 * description.
 *
 * @param message - The message, or its text.
 * @param parts - The parts to change. A title that is not conventional yet needs a `type`.
 * @throws A `MessageError` with the code `invalid-title`, if a part would not read back as given.
 * @example
 * ```ts
 * import { withHeader } from 'git-footer/conventional';
 *
 * withHeader('feat(api): drop v1\n', { breaking: true }).title; // => 'feat(api)!: drop v1'
 * withHeader('Drop v1\n', { type: 'feat' }).title; // => 'feat: Drop v1'
 * ```
 */
export function withHeader(message: CommitMessage | string, parts: HeaderParts): CommitMessage {
  checkParts(parts);
  const description = parts.description && trim(parts.description);
  return editFirstLine(toMessage(message), (line) => {
    const old = parseHeader(line);
    const type = parts.type ?? old?.type;
    if (type === undefined) {
      const needsType = parts.scope || parts.breaking || (description && parseHeader(description));
      if (needsType) refuse('the title is not conventional yet, so it needs a type');
      return description ? checkTitle(description, undefined, STORED) : line;
    }
    const scope = parts.scope === undefined ? old?.scope : parts.scope || undefined;
    const keepsRest = old?.rest && (description === undefined || description === trim(old.rest));
    const plainTitle = old ? '' : trim(line);
    const rest = keepsRest ? old.rest : ` ${description ?? plainTitle}`;
    const scopePart = scope === undefined ? '' : `(${scope})`;
    const isBreaking = parts.breaking ?? old?.breaking;
    return `${type}${scopePart}${isBreaking ? '!' : ''}:${rest}`;
  });
}
