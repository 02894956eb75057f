// The changes that turn a real message into a probe. Each change tries a check that hooks often
// make, and that a history which has passed those hooks never fails.

import type { CommitMessage } from '../../message/index.js';
import { countCharacters } from '../../support/count-characters.js';

/** What was changed, in words that follow "with", and the changed message. */
export type Change = readonly [change: string, text: string];

/** The limits that hooks set for a line. A Perl hook that counts the newline has one less. */
const LIMITS = [49, 50, 60, 65, 70, 71, 72, 75, 76, 78, 79, 80, 100, 120];
const LENGTHS = [...new Set(LIMITS.flatMap((limit) => [limit, limit + 1]))];

const FILLER = 'more words ';
const PROSE = 'This line explains the change.';

/** A message in the pieces that a change puts together anew. */
interface Pieces {
  readonly title: string;
  readonly body: string | undefined;
  /** The footer's lines. */
  readonly footer: readonly string[];
}

function piecesOf({ title = '', body, footer }: CommitMessage): Pieces {
  return { title, body, footer: footer.text.split('\n').filter((line) => line !== '') };
}

function textOf({ title, body, footer }: Pieces): string {
  return `${[title, body, footer.join('\n')].filter(Boolean).join('\n\n')}\n`;
}

function withBodyLine(pieces: Pieces, line: string): string {
  return textOf({ ...pieces, body: pieces.body ? `${pieces.body}\n${line}` : line });
}

/**
 * Returns the line at this length. Words are added or cut before the last word, because a hook may
 * demand both a prefix and an ending such as `(#12)`.
 */
function resized(line: string, length: number, hasAccent: boolean): string {
  const [, start = line, lastWord = ''] = /^(.* .*)( \S{1,20})$/.exec(line) ?? [];
  const room = length - countCharacters(lastWord);
  const padded = [...`${start} ${FILLER.repeat(length)}`].slice(0, room - 1);
  return padded.join('') + (hasAccent ? 'é' : 'e') + lastWord;
}

/** Yields the title, and then a line of the body, at each usual limit and one over. */
export function* lengthChanges(message: CommitMessage): Generator<Change> {
  const pieces = piecesOf(message);
  for (const length of LENGTHS) {
    for (const hasAccent of [false, true]) {
      const size = `${length} characters${hasAccent ? ', one of them é' : ''}`;
      const title = resized(pieces.title, length, hasAccent);
      yield [`a title of ${size}`, textOf({ ...pieces, title })];
      yield [`a body line of ${size}`, withBodyLine(pieces, resized(PROSE, length, hasAccent))];
    }
  }
}

function otherCase(letter: string): string {
  return letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
}

function* titleChanges(pieces: Pieces): Generator<Change> {
  const { title } = pieces;
  const titles = {
    'a period at the end of the title': `${title}.`,
    'a blank at the end of the title': `${title} `,
    "the other case for the title's first letter": title.replace(/\p{L}/u, otherCase),
    "the other case after the title's colon": title.replace(/(?<=: )\p{L}/u, otherCase),
    'a title in capitals': title.toUpperCase(),
    'a title in lower case': title.toLowerCase(),
    "a fixup's title": `fixup! ${title}`,
  };
  for (const [change, other] of Object.entries(titles)) {
    yield [change, textOf({ ...pieces, title: other })];
  }
  yield ["a fixup's title, and nothing else", `fixup! ${title}\n`];
}

function* bodyChanges(pieces: Pieces): Generator<Change> {
  const withBody = textOf({ ...pieces, body: pieces.body ?? PROSE });
  yield ['no empty second line', withBody.replace('\n\n', '\n')];
  yield ['no body', textOf({ ...pieces, body: undefined })];
  yield ['only its title', `${pieces.title}\n`];
  yield ['a blank at the end of a body line', withBodyLine(pieces, `${PROSE} `)];
  yield ['a short line that starts with #', withBodyLine(pieces, '# A remark')];
  yield ['a long line that starts with #', withBodyLine(pieces, `# ${FILLER.repeat(12)}end`)];
  yield ['an empty message', ''];
}

function* fieldChanges(message: CommitMessage, pieces: Pieces): Generator<Change> {
  const { entries } = message.footer;
  const { footer } = pieces;
  const firstLine = entries[0]?.line ?? 0;
  // Each entry has the lines from its own to that of the next entry.
  const linesOf = (index: number): string[] =>
    footer.slice(
      (entries[index]?.line ?? 0) - firstLine,
      (entries[index + 1]?.line ?? Number.POSITIVE_INFINITY) - firstLine,
    );

  const keys = entries.map((entry) => (entry.kind === 'field' ? entry.key : ''));
  for (const name of message.footer.keys()) {
    const key = keys.find((one) => one.toLowerCase() === name) ?? name;
    const edited = (edit: (lines: string[]) => string[]): string[] =>
      keys.flatMap((one, index) =>
        one.toLowerCase() === name ? edit(linesOf(index)) : linesOf(index),
      );
    const others = edited(() => []);
    const own = keys.flatMap((one, index) => (one.toLowerCase() === name ? linesOf(index) : []));
    const otherKey = key === name ? key.toUpperCase() : name;
    const respelt = edited(([first = '', ...rest]) => [
      otherKey + first.slice(key.length),
      ...rest,
    ]);
    const stranded = [pieces.body, own.join('\n'), PROSE].filter(Boolean).join('\n\n');

    yield [`${key} left out`, textOf({ ...pieces, footer: others })];
    yield [
      `${key} doubled`,
      textOf({ ...pieces, footer: edited((lines) => [...lines, ...lines]) }),
    ];
    yield [`${key} above the footer`, textOf({ ...pieces, body: stranded, footer: others })];
    yield [`${key} written as ${otherKey}`, textOf({ ...pieces, footer: respelt })];
  }
}

/** Yields the changes of a message's form. */
export function* formChanges(message: CommitMessage): Generator<Change> {
  const pieces = piecesOf(message);
  yield* titleChanges(pieces);
  yield* bodyChanges(pieces);
  yield* fieldChanges(message, pieces);
}
