// What an author can do about a line. Each remedy has its advice in words, and the edit that the
// words describe.
import { isBlank, isIndent, keyEnd, trim } from '../../src/message/internal.js';

/**
 * A message with a slot for each original line. A remedy adds or removes lines inside the slots, so
 * no index shifts.
 */
export type Draft = string[][];

export interface Remedy {
  /** A sentence without its capital and its period. */
  readonly advice: string;
  /**
   * `at` is the index of the line that the advice is for, and `end` that of the message's last
   * line.
   */
  apply(draft: Draft, at: number, end: number): void;
}

function rewriteLine(advice: string, change: (line: string) => string): Remedy {
  return {
    advice,
    apply(draft, at) {
      draft[at] = draft[at]?.map(change) ?? [];
    },
  };
}

/** Empties the slots from `from` up to, but not including, `to`. Returns their lines. */
function take(draft: Draft, from: number, to: number): string[] {
  return draft.slice(from, to).flatMap((lines) => lines.splice(0));
}

/** Takes the line out, with the indented lines that continue it. */
function takeField(draft: Draft, at: number): string[] {
  let end = at + 1;
  while (isContinuation(draft[end]?.[0])) end++;
  return take(draft, at, end);
}

function putBelow(draft: Draft, at: number, added: readonly string[]): void {
  draft[at] = [...(draft[at] ?? []), ...added];
}

function isContinuation(line = ''): boolean {
  return isIndent(line.charCodeAt(0)) && !isBlank(line);
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => trim(line)).join(' ');
}

function span(first: number, last: number): string {
  return first === last ? `line ${first}` : `lines ${first} to ${last}`;
}

const MOST_LISTED = 20;

function listed(numbers: readonly number[]): string {
  const [first = 0] = numbers;
  const last = numbers.at(-1) ?? first;
  if (numbers.length === 1) return span(first, last);
  if (numbers.length > MOST_LISTED) return `the diff in ${span(first, last)}`;
  return `lines ${numbers.slice(0, -1).join(', ')} and ${last}`;
}

export const REMEDIES = {
  remove: (first: number, last = first): Remedy => ({
    advice: `remove ${span(first, last)}`,
    apply: (draft) => void take(draft, first - 1, last),
  }),
  emptyLineAbove: (line: number): Remedy => ({
    advice: `put an empty line above line ${line}`,
    apply: (draft) => void draft[line - 1]?.unshift(''),
  }),
  moveAbove: (first: number, last: number, top: number): Remedy => ({
    advice: `move ${span(first, last)} above line ${top}, into a paragraph of its own`,
    apply(draft) {
      const moved = take(draft, first - 1, last);
      draft[top - 1] = [...moved, '', ...(draft[top - 1] ?? [])];
    },
  }),
  clear: (line: number): Remedy => ({
    advice: `delete the blanks in line ${line}`,
    apply: (draft) => void draft[line - 1]?.fill(''),
  }),
  indent: (numbers: readonly number[]): Remedy => ({
    advice: `indent ${listed(numbers)}`,
    apply(draft) {
      for (const line of numbers)
        draft[line - 1] = draft[line - 1]?.map((text) => ` ${text}`) ?? [];
    },
  }),
  unfold: (line: number): Remedy => ({
    advice: `join line ${line} and any indented lines after it to the line above`,
    apply(draft) {
      draft[line - 2] = [joined([...(draft[line - 2] ?? []), ...takeField(draft, line - 1)])];
    },
  }),
  addTitle: (): Remedy => ({
    advice: 'write a one-line title and an empty line above it',
    apply: (draft, at) => void draft[at]?.unshift('Title', ''),
  }),
  useLineFeeds: (): Remedy => ({
    advice: 'save the message with LF line ends',
    apply(draft) {
      for (const [index, lines] of draft.entries()) {
        draft[index] = lines.map((line) => line.replace(/\r+$/, ''));
      }
    },
  }),
  intoLastParagraph: (): Remedy => ({
    advice: 'move this line into the last paragraph',
    apply: (draft, at, end) => putBelow(draft, end, takeField(draft, at)),
  }),
  intoNewParagraph: (): Remedy => ({
    advice: 'move this line to the end, below an empty line',
    apply: (draft, at, end) => putBelow(draft, end, ['', ...takeField(draft, at)]),
  }),
  /** `fields` are the numbers of the lines that anybody reads. */
  gather: (fields: readonly number[]): Remedy => ({
    advice: 'move all the fields to the end, below an empty line, and write each on one line',
    apply(draft, at, end) {
      const indexes = [...new Set([...fields.map((line) => line - 1), at])].sort(
        (left, right) => left - right,
      );
      const moved = indexes.map((index) => joined(takeField(draft, index)));
      putBelow(draft, end, ['', ...moved.filter(Boolean)]);
    },
  }),
  unindent: (): Remedy => rewriteLine('remove the indent', (line) => trim(line)),
  giveKey: (): Remedy =>
    rewriteLine('give it a key, as in "Link: https://…"', (line) => `Link: ${line}`),
  respell: (key: string): Remedy =>
    rewriteLine(`write the key as "${key}"`, (line) => key + line.slice(line.indexOf(':'))),
  plainKey: (): Remedy =>
    rewriteLine(
      'spell the key with those characters',
      (line) => `Key${line.slice(line.indexOf(':'))}`,
    ),
  closeUp: (): Remedy => rewriteLine('remove the blank', (line) => line.replace(/[ \t]+:/, ':')),
  addColon: (): Remedy =>
    rewriteLine(
      'write it as "Key: value"',
      (line) =>
        `${line.slice(0, keyEnd(line, 0))}: ${trim(line, keyEnd(line, 0)).replace(/^=/, '')}`,
    ),
};

export function sentence(advice: string): string {
  return `${advice.charAt(0).toUpperCase()}${advice.slice(1)}.`;
}
