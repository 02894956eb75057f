// What must hold of every view, on any input.

import { ok, deepStrictEqual as same, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { compareDialects } from '../../compat/compare/index.js';
import { addChangeId, changeIds, checkChangeId, gerritFooters } from '../../compat/gerrit/index.js';
import {
  interpretTrailers,
  parseTrailers,
  stripspace,
  trailerConfig,
} from '../../compat/git/index.js';
import { perlRegex } from '../../compat/githooks/index.js';
import { GitMessage } from '../../compat/perl/index.js';
import { parseArguments, UsageError } from '../../src/cli/arguments.js';
import { parseLabelFile, readLabels, withLabels } from '../../src/labels/index.js';
import {
  CommitMessage,
  ConfigError,
  GitFooterError,
  parseIdentity,
} from '../../src/message/index.js';
import { decode, encode } from '../../src/repo/encoding/codecs.js';
import { namedEncoding } from '../../src/repo/encoding/legacy-encodings.js';
import { RepoError } from '../../src/repo/errors.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { anyText, parseOptions, value } from '../support/arbitraries.js';

const ID = `I${'ab'.repeat(20)}`;
const LABELS = parseLabelFile('- (why:<text> because)\n  - (fixes:<issue_id>)\n- (doc)\n');
const message = fc
  .tuple(anyText, parseOptions)
  .map(([text, options]) => CommitMessage.parse(text, options));
const pairs = (fields) => fields.map(({ key, value }) => ({ key, value }));
const pieces = (...parts) => fc.string({ unit: fc.constantFrom(...parts), maxLength: 16 });

/** The result, or `undefined` if the call fails with the one error that it may. */
function unless(errorClass, call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof errorClass) return undefined;
    throw error;
  }
}

const setting = fc.tuple(
  fc.constantFrom(
    'trailer.separators',
    'trailer.where',
    'trailer.fix.key',
    'trailer..key',
    'trailer.a.command',
    'core.commentChar',
  ),
  fc.option(fc.oneof(value, fc.constantFrom('=', 'start', 'Fix #'))),
);
const label = fc.oneof(
  fc.record({ name: fc.oneof(fc.constantFrom('doc', '-', '#x'), value) }),
  fc.record({
    name: fc.constantFrom('why', 'because', 'fixes'),
    payload: fc.oneof(fc.constant('#1'), pieces(...' ,:()a\u2028'), value),
  }),
);

export const views = {
  "git's view takes any message, trailer and config": fc.property(
    anyText,
    fc.array(value, { maxLength: 3 }),
    fc.array(setting, { maxLength: 3 }),
    (text, trailers, settings) => {
      const config = unless(ConfigError, () => trailerConfig(settings));
      parseTrailers(text, { config });
      compareDialects(text, { config });
      ok(
        interpretTrailers(text, { config, trailers, runCommand: (_, given) => given }).endsWith(
          '\n',
        ),
      );
      strictEqual(stripspace(stripspace(text)), stripspace(text));
    },
  ),

  'a mended GitMessage reads its own text alike': fc.property(anyText, (text) => {
    new GitMessage(text, { quirks: true }).as_string();
    const printed = new GitMessage(stripspace(text)).as_string();
    strictEqual(new GitMessage(printed).as_string(), printed);
  }),

  'an added Change-Id is the only one, and a second run changes nothing': fc.property(
    message,
    fc.constantFrom(undefined, 'https://review.example.com/'),
    (before, reviewUrl) => {
      const after = addChangeId(before, { id: ID, reviewUrl });
      if (after === before) {
        ok(
          /Change-Id/.test(before.toString()) ||
            !/^(?!Signed-off-by: |$)/m.test(
              before
                .clean()
                .toString()
                .replace(/[\r\u2028\u2029]/g, ''),
            ),
        );
        return;
      }
      // Dropping a final blank line can bring the author's own id to light.
      if (after.toString().includes(ID)) same([changeIds(after), checkChangeId(after)], [[ID], []]);
      else ok(changeIds(after).length > 0 && after.clean().equals(before.clean()));
      strictEqual(addChangeId(after, { id: `I${'cd'.repeat(20)}`, reviewUrl }), after);
    },
  ),

  'a comparison gives the true readings, and explains each field that one of them lacks':
    fc.property(anyText, (text) => {
      const { readings, differences } = compareDialects(text);
      same(pairs(readings.model), CommitMessage.parse(text).footer.fields());
      same(pairs(readings.git), parseTrailers(text));
      same(pairs(readings.gerrit), gerritFooters(text));
      for (const { line } of [...readings.model, ...readings.git].filter(
        ({ key }) => key !== 'Conflicts',
      )) {
        const missing = Object.keys(readings).filter(
          (dialect) => !readings[dialect].some((field) => field.line === line),
        );
        same(
          differences
            .flatMap((difference) => (difference.line === line ? difference.missedBy : []))
            .sort(),
          missing.sort(),
        );
      }
    }),

  'labels are read from any file, message and note': fc.property(
    fc.oneof(anyText, pieces('- (', '\n', '  ', ')', 'a', ' b', ':<t>', ':~t', '#')),
    anyText,
    anyText,
    (source, text, note) => {
      const file = parseLabelFile(source);
      for (const { line } of file.problems) ok(line >= 1 && line <= source.split('\n').length);
      const found = readLabels(text, file, { note, payloads: { a: note } });
      for (const { name } of found.labels) ok(found.has(name));
    },
  ),

  'written labels read back the same': fc.property(
    message,
    fc.array(label, { maxLength: 3 }),
    (before, labels) => {
      // Without a title, git stores the first line of the footer as one.
      fc.pre(before.title !== undefined || labels.length > 0);
      const after = unless(GitFooterError, () => withLabels(before, labels, LABELS));
      if (after === undefined) return;
      const wanted = labels.map(
        ({ name, payload }) => `${name === 'because' ? 'why' : name}:${payload}`,
      );
      const read = readLabels(after, LABELS).labels.filter(({ source }) => source === 'title');
      same(
        read.map(({ name, payload }) => `${name}:${payload}`),
        [...new Set(wanted)],
      );
      if (before.title !== undefined) {
        same([after.body, after.footer.fields()], [before.body, before.footer.fields()]);
      }
    },
  ),

  'a Perl regex is translated or refused': fc.property(
    pieces(...'\\\\(())[]{}?*+^$|.-:#<>=!Aziwx1, é', '(?', '[:alpha:]', '(?i)', '(?x)'),
    (pattern) => {
      const regex = unless(GitFooterError, () => perlRegex(pattern));
      ok(regex === undefined || typeof regex.test('Az') === 'boolean');
    },
  ),

  'any bytes come back the same in any encoding': fc.property(
    fc.uint8Array(),
    fc.constantFrom('', 'efbbbf', 'fffe', 'feff'),
    fc.constantFrom(
      'UTF-8',
      'ISO-8859-1',
      'cp1252',
      'Shift_JIS',
      'EUC-JP',
      'GB18030',
      'Big5',
      'EUC-KR',
    ),
    (content, mark, encoding) => {
      const bytes = Buffer.concat([Buffer.from(mark, 'hex'), content]);
      const text = unless(RepoError, () => decode(bytes, namedEncoding(encoding), 'the file'));
      if (text === undefined) strictEqual(bytes.length % 2, 1);
      else same(encode(text, bytes, namedEncoding(encoding), 'the file'), bytes);
    },
  ),

  'an identity is read whole or not at all': fc.property(
    fc.oneof(anyText, pieces(...'<<>> a@\n\t')),
    (text) => {
      const identity = parseIdentity(text);
      if (identity === undefined) return;
      const packed = (written) => written.replace(/[ \t\r\n]/g, '');
      const read = packed(`${identity.name}<${identity.email}>`);
      const whole = packed(text);
      ok(
        whole.startsWith(read) && /^(?:$|[#([])/.test(whole.slice(read.length)),
        'only a remark is left over',
      );
    },
  ),

  'a setting is a number, a boolean, or an error': fc.property(
    fc.option(fc.oneof(value, pieces(...'019+- kG', 'on', 'no'))),
    (given) => {
      const config = new GitConfig([['a.b', given]]);
      const number = unless(ConfigError, () => config.getInteger('a.b'));
      const flag = unless(ConfigError, () => config.getBoolean('a.b'));
      if (number !== undefined) same([Number.isInteger(number), flag], [true, number !== 0]);
    },
  ),

  'a command line is read or is a wrong call': fc.property(
    fc.array(pieces('-', '--', 'no-', 'a', 'all', 'add', '=', 'h', 'x')),
    (args) => {
      const options = {
        all: { help: '' },
        add: { help: '', value: '<x>', repeats: true, short: 'a' },
      };
      const words = unless(UsageError, () => parseArguments({ usage: ['x'], options }, args).words);
      for (const word of words ?? []) ok(args.includes(word));
    },
  ),
};
