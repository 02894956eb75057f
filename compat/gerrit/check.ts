import type { CommitMessage } from '../../src/message/index.js';
import type { IsOwnServer } from '../../src/message/internal.js';
import { idFields, lineCounter, lines, storedText } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import type { ServerOptions } from './change-id.js';
import { isServerAt, isValidId } from './change-id.js';

/** A reason for which Gerrit would refuse a push. */
export interface ChangeIdProblem {
  /** The kind of problem, for programs. */
  readonly code: 'missing-id' | 'id-in-subject' | 'id-above-footer' | 'multiple-ids' | 'invalid-id';
  /** The line of the stored message, counted from 1. A missing id has no line. */
  readonly line?: number;
  /** The problem, for people. */
  readonly message: string;
  /** How to fix the problem. */
  readonly mend: string;
}

const MISSING_ID: ChangeIdProblem = {
  code: 'missing-id',
  message: 'The footer has no Change-Id.',
  mend: 'Install the commit-msg hook, then run git commit --amend --no-edit.',
};

function misplacedId(line: number): ChangeIdProblem {
  if (line === 1) {
    return {
      code: 'id-in-subject',
      line,
      message: 'The Change-Id is the subject of the message.',
      mend: 'Write a title and an empty line above it.',
    };
  }
  return {
    code: 'id-above-footer',
    line,
    message: 'The Change-Id is above the footer, where Gerrit does not look.',
    mend: 'Move it into the last paragraph.',
  };
}

function invalidId(id: string, line: number): ChangeIdProblem {
  return {
    code: 'invalid-id',
    line,
    message: `${quote(id)} is not a valid Change-Id: that is 'I' and 40 lower-case hex digits, not all zeros.`,
    mend: 'Copy the id from the change in Gerrit, or remove the line and let the hook write a new one.',
  };
}

function whyNoId(text: string): ChangeIdProblem[] {
  const idLines = [...lines(text)].filter((line) => /^change-id:/i.test(line.text));
  if (idLines.length === 0) return [{ ...MISSING_ID }];
  return idLines.map((line) => misplacedId(line.number));
}

/** @internal Returns the problems of a message on the server that `isOwn` recognises. */
export function idProblems(message: CommitMessage | string, isOwn: IsOwnServer): ChangeIdProblem[] {
  const text = storedText(message);
  const lineOf = lineCounter(text);
  const ids = idFields(text, isOwn).map(({ value, start }) => ({ id: value, line: lineOf(start) }));
  if (ids.length === 0) return whyNoId(text);
  const invalid = ids.filter(({ id }) => !isValidId(id)).map(({ id, line }) => invalidId(id, line));
  const [, second] = ids;
  if (second === undefined) return invalid;
  const multiple: ChangeIdProblem = {
    code: 'multiple-ids',
    line: second.line,
    message: `The footer has ${ids.length} Change-Ids.`,
    mend: 'Keep only the id of the change that this commit should update.',
  };
  return [multiple, ...invalid];
}

/**
 * Returns each reason for which Gerrit would refuse the message, with a way to fix it.
 * An empty list means that the message has exactly one valid id.
 *
 * @example
 * ```ts
 * import { checkChangeId } from 'git-footer/gerrit';
 *
 * const [problem] = checkChangeId(`Fix it\n\nChange-Id: I${'ab'.repeat(20)}\n\nOne more thing.\n`);
 * problem?.code; // => 'id-above-footer'
 * problem?.mend; // => 'Move it into the last paragraph.'
 * ```
 */
export function checkChangeId(message: CommitMessage | string): ChangeIdProblem[];
/** Returns each reason for which the server at `reviewUrl` would refuse the message. */
export function checkChangeId(
  message: CommitMessage | string,
  options: ServerOptions,
): ChangeIdProblem[];
export function checkChangeId(
  message: CommitMessage | string,
  options?: ServerOptions,
): ChangeIdProblem[] {
  return idProblems(message, isServerAt(options?.reviewUrl));
}
