import type { CommitMessage } from '../../src/message/index.js';
import { idFields, lineCounter, lines, storedText } from '../../src/message/internal.js';
import { quote } from '../../src/support/printable.js';
import type { ServerOptions } from './change-id.js';
import { isServerAt, isValidId } from './change-id.js';

/** A reason for which Gerrit would refuse a push. */
export interface ChangeIdProblem {
  /** The kind of problem, for programs. */
  readonly code: 'missing-id' | 'id-in-subject' | 'id-above-footer' | 'multiple-ids' | 'invalid-id';
  /** The line of the stored message, from 1. A missing id has none. */
  readonly line?: number;
  /** The problem, for people. */
  readonly message: string;
  /** What to do about it. */
  readonly mend: string;
}

function whyNoId(text: string): ChangeIdProblem[] {
  const problems: ChangeIdProblem[] = [];
  for (const { text: content, number: line } of lines(text)) {
    if (!/^change-id:/i.test(content)) continue;
    problems.push(
      line === 1
        ? {
            code: 'id-in-subject',
            line,
            message: 'The Change-Id is the subject of the message.',
            mend: 'Write a title and an empty line above it.',
          }
        : {
            code: 'id-above-footer',
            line,
            message: 'The Change-Id is above the footer, where Gerrit does not look.',
            mend: 'Move it into the last paragraph.',
          },
    );
  }
  if (problems.length > 0) return problems;
  return [
    {
      code: 'missing-id',
      message: 'The footer has no Change-Id.',
      mend: 'Install the commit-msg hook, then run git commit --amend --no-edit.',
    },
  ];
}

/**
 * Each reason for which the server would refuse the message, with a way to fix it. An empty list means
 * that it has exactly one valid id.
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
/** The same, for the server at `reviewUrl`. */
export function checkChangeId(message: CommitMessage | string, options: ServerOptions): ChangeIdProblem[];
export function checkChangeId(message: CommitMessage | string, options?: ServerOptions): ChangeIdProblem[] {
  const text = storedText(message);
  const lineOf = lineCounter(text);
  const ids = idFields(text, isServerAt(options?.reviewUrl)).map(({ value, start }) => ({
    id: value,
    line: lineOf(start),
  }));
  if (ids.length === 0) return whyNoId(text);
  const problems = ids
    .filter(({ id }) => !isValidId(id))
    .map(
      ({ id, line }): ChangeIdProblem => ({
        code: 'invalid-id',
        line,
        message: `${quote(id)} is not a valid Change-Id: that is 'I' and 40 lower-case hex digits, not all zeros.`,
        mend: 'Copy the id from the change in Gerrit, or remove the line and let the hook write a new one.',
      }),
    );
  const [, second] = ids;
  if (second === undefined) return problems;
  const mend = 'Keep only the id of the change that this commit should update.';
  return [
    { code: 'multiple-ids', line: second.line, message: `The footer has ${ids.length} Change-Ids.`, mend },
    ...problems,
  ];
}
