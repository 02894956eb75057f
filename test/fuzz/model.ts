// The model's rules as properties.
import { ok, deepStrictEqual as same, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { CommitMessage, Footer, MessageError } from '../../src/message/index.js';
import { anyText, edit, messageText, parseOptions } from '../support/arbitraries.js';

const squeeze = (text) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
const fields = (message) =>
  message.footer.fields().map(({ key, value }) => `${key}:${squeeze(value)}`);
const reading = (message) => [message.toJSON(), message.footer.entries];
const linesOf = (message) =>
  message
    .toString()
    .replace(/^\ufeff/, '')
    .split(/\r*\n|\r+$/);

function isSubsequence(part, whole) {
  let at = 0;
  for (const item of whole) {
    if (item === part[at]) at++;
  }
  return at >= part.length;
}

/** What an edit may change, and what it must have done. */
function checkEdit(before, after, [method, first, second]) {
  // A line may move into a new footer: an id that Gerrit reads, or the very pair that is ensured.
  const makesFooter = fields(before).length === 0 && fields(after).length > 0;
  if (makesFooter && (/Change-Id/.test(before.toString()) || method === 'ensureFooter')) return;
  // Prose may leave a footer that would not hold together with it.
  const prose = (message) => message.footer.entries.filter(({ kind }) => kind !== 'field').length;
  if (
    method !== 'removeFooter' &&
    prose(after) < prose(before) &&
    (after.body !== before.body || after.title !== before.title)
  ) {
    return;
  }
  if (method === 'withTitle') {
    same(
      [squeeze(after.title), after.body, fields(after)],
      [squeeze(first), before.body, fields(before)],
    );
  } else if (method === 'withBody') {
    same(
      [after.title, squeeze(after.body ?? ''), fields(after)],
      [before.title, squeeze(first ?? ''), fields(before)],
    );
  } else if (method === 'addFooter' || method === 'ensureFooter') {
    const added = after === before ? [] : [`${first}:${squeeze(second)}`];
    same(
      [after.title, after.body, fields(after).sort()],
      [before.title, before.body, [...fields(before), ...added].sort()],
    );
    ok(isSubsequence(linesOf(before).filter(Boolean), linesOf(after)), 'every old line is kept');
  } else if (method === 'setFooter' && second.length > 0) {
    same(
      [after.title, after.body, after.footer.getAll(first).map(squeeze)],
      [before.title, before.body, second.map(squeeze)],
    );
  } else if (method === 'sortFooter') {
    same(linesOf(after).filter(Boolean).sort(), linesOf(before).filter(Boolean).sort());
  } else {
    ok(isSubsequence(linesOf(after).filter(Boolean), linesOf(before)), 'a removal writes no text');
  }
}

export const model = {
  'parsing is lossless': fc.property(anyText, parseOptions, (text, options) => {
    const message = CommitMessage.parse(text, options);
    reading(message);
    strictEqual(message.toString(), text);
  }),

  'comment lines are invisible': fc.property(messageText, (text) => {
    fc.pre(!text.includes('>8'));
    const visible = text.replace(/(?<=^\ufeff?|\n)#[^\n]*\n?/g, '');
    same(
      CommitMessage.parse(text, { comments: '#' }).toJSON(),
      CommitMessage.parse(visible).toJSON(),
    );
  }),

  "edits are local, and a caller's text stays text": fc.property(
    anyText,
    parseOptions,
    fc.array(edit, { maxLength: 6 }),
    (text, options, edits) => {
      let message = CommitMessage.parse(text, options);
      for (const [method, ...args] of edits) {
        const before = message;
        try {
          message = before[method](...args);
        } catch (error) {
          if (error instanceof MessageError) continue;
          throw error;
        }
        strictEqual(message === before, message.toString() === before.toString());
        same(reading(message), reading(CommitMessage.parse(message.toString(), options)));
        checkEdit(before, message, [method, args[0], args[1]]);
      }
    },
  ),

  'lines has the lines of each part, under their numbers': fc.property(
    anyText,
    parseOptions,
    (text, options) => {
      const message = CommitMessage.parse(text, options);
      const all = text.replace(/^\ufeff/, '').split(/\r?\n/);
      for (const { line, text: content } of message.lines) strictEqual(content, all[line - 1]);
      for (const part of ['title', 'body', 'tail']) {
        const own = message.lines.filter((line) => line.part === part);
        strictEqual(squeeze(own.map((line) => line.text).join('\n')), squeeze(message[part] ?? ''));
      }
      strictEqual(
        message.lines.find(({ part }) => part === 'footer')?.line,
        message.footer.entries[0]?.line,
      );
    },
  ),

  'a new paragraph changes no other line': fc.property(
    messageText,
    parseOptions,
    (text, options) => {
      const message = CommitMessage.parse(`Title\n\n${text}`, options);
      fc.pre(message.body !== undefined);
      strictEqual(
        message.withBody(`Probe.\n\n${message.body}`).text.replace('Probe.\n\n', ''),
        message.text,
      );
    },
  ),

  'a footer goes back into its message, into another one, and through its text': fc.property(
    messageText,
    (text) => {
      const message = CommitMessage.parse(text);
      const unplaced = (footer) => footer.entries.map(({ line, ...entry }) => entry);
      strictEqual(message.withFooter(message.footer.entries), message);
      same(
        unplaced(Footer.parse(String(message.footer).replace(/^\ufeff/, '\ufeff\ufeff'))),
        unplaced(message.footer),
      );
      const other = CommitMessage.parse('Other\n\nBody.\n\nOld: 1\n').withFooter(
        message.footer.entries,
      );
      same(unplaced(other.footer), unplaced(message.footer));
    },
  ),

  'a plain field can be added to any message, in its own line ending': fc.property(
    messageText,
    parseOptions,
    (text, options) => {
      const edited = CommitMessage.parse(text, options).addFooter('Probe', 'x');
      strictEqual(edited.footer.get('Probe'), 'x');
      if (text.includes('\r\n')) ok(!/(?<!\r)\n/.test(edited.toString()));
    },
  ),
};
