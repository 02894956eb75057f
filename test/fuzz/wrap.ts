// What wrapBody promises, on bodies whose words would mean something at the start of a line.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { readConventional, readReferences } from '../../compat/conventional/index.js';
import { gerritFooters } from '../../compat/gerrit/index.js';
import { cherryPicks, parseTrailers } from '../../compat/git/index.js';
import { CommitMessage, trailerSettings } from '../../src/message/index.js';
import { parseOptions, trailerEntries } from '../support/arbitraries.js';

const PLAIN = ['it', 'squeaks', 'The', 'door', 'é😀', 'fixes', 'see'];
const MARKED = [
  ...[
    '#12',
    ';',
    '---',
    'diff',
    '-u',
    '-',
    '*',
    '2.',
    '>',
    '|',
    '=',
    ':',
    '```',
    '[1]:',
    '[bo:',
    'x]',
  ],
  ...['Signed-off-by:', 'Bug:', 'BREAKING', 'CHANGE:', 'a/b#3', 'https://example.com/a/b/pull/4'],
  '(cherry picked from commit 1a2b3c4)',
];
const word = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom(...PLAIN) },
  fc.constantFrom(...MARKED),
);
const line = fc
  .tuple(
    fc.constantFrom('', '', '', '', '- ', '  ', '  1. ', '\t'),
    fc.array(word, { maxLength: 9 }),
    fc.constantFrom(' ', ' ', '  ', '\t'),
  )
  .map(([lead, words, blank]) => lead + words.join(blank));
const message = fc
  .tuple(
    fc.array(fc.oneof({ weight: 4, arbitrary: line }, fc.constant('')), { maxLength: 8 }),
    fc.constantFrom('', '', 'Signed-off-by: Ann\n', '\nBug: 7\n'),
    fc.constantFrom('\n', '\n', '\r\n'),
    parseOptions,
    trailerEntries,
  )
  .map(([lines, end, ending, options, entries]) =>
    CommitMessage.parse(`Title\n\n${lines.join('\n')}\n${end}`.replaceAll('\n', ending), {
      ...options,
      trailers: trailerSettings(entries),
    }),
  );

const MEANINGFUL =
  /^(?:#|>|\||---|diff -|[\w-]+ *:(?!\/\/)|BREAKING CHANGE|```| *(?:[-*+]|\d+\.)\s)/;
const withoutUrls = (fields) => fields.filter(({ value }) => !value.startsWith('//'));

/** All that a wrap must leave as it is. */
function readings(message: CommitMessage) {
  const spelt = (fields) =>
    withoutUrls(fields).map(({ key, value }) => `${key}:${value.replace(/\s+/g, '')}`);
  return {
    words: message.text.split(/\s+/),
    storedWords: message.clean().text.split(/\s+/),
    parts: [message.title, message.footer.text, message.tail],
    git: ['2.39', '2.56'].map((gitVersion) => spelt(parseTrailers(message, { gitVersion }))),
    gerrit: spelt(gerritFooters(message)),
    conventional: readConventional(message).footers.map(({ key }) => key),
    picks: cherryPicks(message),
    references: readReferences(message).map(({ text, closes }) => [text, closes]),
    meaningful: message.lines.filter(({ text }) => MEANINGFUL.test(text)).length,
  };
}

export const wrap = {
  'a wrap changes no reading, and a second wrap changes nothing': fc.property(
    message,
    fc.integer({ min: 1, max: 40 }),
    (before, width) => {
      const after = before.wrapBody(width);
      deepStrictEqual(readings(after), readings(before));
      strictEqual(after.wrapBody(width), after);
    },
  ),

  'after a wrap, each line of plain words fits': fc.property(
    fc.array(fc.array(fc.constantFrom(...PLAIN), { maxLength: 20 }), { maxLength: 5 }),
    fc.integer({ min: 7, max: 40 }),
    (lines, width) => {
      const body = lines.map((words) => words.join(' ')).join('\n');
      const wrapped = CommitMessage.parse(`Title\n\n${body}\n`).wrapBody(width);
      for (const { text } of wrapped.lines) ok([...text].length <= width, text);
    },
  ),
};
