// Nothing is lost by reading, by editing or in JSON. git's and Gerrit's views are the judges.
import { ok, deepStrictEqual as same, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { changeIds } from '../../compat/gerrit/index.js';
import { parseTrailers, stripspace, trailerConfig } from '../../compat/git/index.js';
import { CommitMessage, trailerSettings } from '../../src/message/index.js';
import { anyText, line, parseOptions, trailerEntries } from '../support/arbitraries.js';

/**
 * A message as `git commit` stores it. A field inside an in-footer comment is none to the model, so
 * those are left out.
 */
const stored = fc
  .array(fc.oneof(line, line.filter(Boolean)), { maxLength: 10 })
  .map((lines) => stripspace(['Title', ...lines].join('\n')))
  .filter((text) => !/\[ann: opens\n.*\]\n|>8/s.test(text));

const show = ({ key, value }) => `${key.toLowerCase()}: ${value.replace(/\s+/g, ' ')}`;
const parts = (message) => [
  message.title,
  message.body,
  message.tail,
  message.footer.entries.map(({ line, ...entry }) => entry),
];

const gitVersions = fc.constantFrom('2.39', '2.56');

function readers(text, entries, gitVersion?: string) {
  const config = trailerConfig(entries);
  // git respells a configured key, and takes URLs and the list of conflicts for trailers.
  const byGit = (message) =>
    parseTrailers(String(message), {
      config: {
        ...config,
        aliases: config.aliases.map(({ key, ...alias }) => ({ ...alias, name: key })),
      },
      divider: false,
      gitVersion,
    }).filter(({ key, value }) => !value.startsWith('//') && key !== 'Conflicts');
  return { byGit, message: CommitMessage.parse(text, { trailers: trailerSettings(entries) }) };
}

function keeps(who, before, after) {
  for (const item of before) ok(after.includes(item), `${who} loses ${item}`);
}

export const noHarm = {
  'the model reads every trailer that git reads': fc.property(
    stored,
    trailerEntries,
    (text, entries) => {
      const { byGit, message } = readers(text, entries);
      keeps('the model', byGit(text).map(show), message.footer.fields().map(show));
    },
  ),

  'every git reads a field that is added': fc.property(stored, gitVersions, (text, gitVersion) => {
    const { byGit, message } = readers(text, [], gitVersion);
    // git may have no way to read a footer with an in-footer comment, or with a key like my_key.
    fc.pre(!/\[ann|my_key|Tëst|__proto__/.test(text));
    for (const method of ['addFooter', 'ensureFooter', 'setFooter']) {
      keeps('git', ['probe: x'], byGit(message[method]('Probe', 'x')).map(show));
    }
    keeps('git', ['issue: new'], byGit(message.setFooter('Issue', 'new')).map(show));
  }),

  'an edit harms no other field, and does not throw instead': fc.property(
    stored,
    trailerEntries,
    gitVersions,
    (text, entries, gitVersion) => {
      const { byGit, message } = readers(text, entries, gitVersion);
      // A field without a value may stand above a URL line. It is then a heading, and goes where
      // the URL goes.
      const isHeading = ({ key, value }) =>
        value === '' && new RegExp(`^${key}:\\n\\w+://`, 'm').test(text);
      const check = (edited, about = '', { model = true, git = true } = {}) => {
        const others = (fields) =>
          fields
            .filter((field) => field.key.toLowerCase() !== about && !isHeading(field))
            .map(show);
        if (about !== 'change-id') keeps('Gerrit', changeIds(text), changeIds(String(edited)));
        if (model) {
          keeps('the model', others(message.footer.fields()), edited.footer.fields().map(show));
        }
        if (model && git) keeps('git', others(byGit(text)), byGit(edited).map(show));
      };
      check(message.addFooter('Probe', 'x'));
      check(message.ensureFooter('Signed-off-by', 'Bo', { before: 'Issue' }));
      check(
        message.edit(
          (draft) => void draft.footer.unshift({ kind: 'field', key: 'Probe', value: 'x' }),
        ),
      );
      check(message.withFooter([...message.footer.entries, ['Probe', 'x']]));
      check(message.sortFooter());
      check(message.withTitle(`[7] ${message.title}`));
      check(message.withTitle('New'));
      check(message.withBody('New.'));

      // The two exceptions: prose between or below the fields, and what git reads only beside a
      // sign-off.
      const all = message.footer.entries;
      const model = all
        .slice(all.findIndex(({ kind }) => kind === 'field'))
        .every(({ kind }) => kind !== 'text');
      const git = all.every(
        (entry) => entry.kind !== 'comment' && /^[A-Za-z0-9-]*$/.test(entry.key ?? ''),
      );
      for (const key of message.footer.keys()) {
        check(
          message.setFooter(
            key,
            message.footer.getAll(key).map((_, index) => `x${index}`),
          ),
          key,
        );
        check(message.setFooter(key, 'x'), key, { git });
        check(message.removeFooter(key), key, { model, git });
      }
    },
  ),

  'what comes out goes back in': fc.property(
    anyText,
    parseOptions,
    trailerEntries,
    (text, options, entries) => {
      const message = CommitMessage.parse(text, { ...options, trailers: trailerSettings(entries) });
      same(parts(CommitMessage.from(JSON.parse(JSON.stringify(message)))), parts(message));
      if (message.title !== undefined) strictEqual(message.withTitle(message.title), message);
      strictEqual(message.withBody(message.body), message);
      for (const { key, value } of message.footer) {
        strictEqual(message.ensureFooter(key, value), message);
      }
    },
  ),
};
