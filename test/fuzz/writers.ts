// Every function and ready rule that returns a message, and what must hold of them all: a writer
// keeps every field, and invents none.
import { ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { fixFooter, removeEverywhere } from '../../compat/compare/index.js';
import { withBreakingChange, withHeader } from '../../compat/conventional/index.js';
import { addChangeId, changeIds } from '../../compat/gerrit/index.js';
import { addCherryPick, parseTrailers } from '../../compat/git/index.js';
import { gerritChangeId, prepareLog } from '../../compat/githooks/index.js';
import { withLabels } from '../../src/labels/index.js';
import { CommitMessage, trailerSettings } from '../../src/message/index.js';
import * as rules from '../../src/ready-rules/index.js';
import { GitConfig } from '../../src/repo/index.js';
import { storedMessage, trailerEntries } from '../support/arbitraries.js';

const ID = `I${'ab'.repeat(20)}`;
const ANN = { name: 'Ann', email: 'ann@example.com' };
const SIGN_OFF = 'signed-off-by: Ann <ann@example.com>';
const NO_SETTINGS = new GitConfig();

interface Writer {
  write(message: CommitMessage): CommitMessage | Promise<CommitMessage>;
  /** The start of each field that the writer is asked to add. */
  readonly adds?: string[];
  /** The key whose fields the writer is asked to change or remove. */
  readonly about?: string;
  /** Set for a writer whose job it is to bring stranded fields into the footer. */
  readonly gathers?: boolean;
}

const inHook = (rule) => async (message) => {
  const context = { hook: 'commit-msg', config: NO_SETTINGS, branch: 'APP-7', author: ANN };
  try {
    return (await rule(message, { ...context, committer: ANN })) ?? message;
  } catch (error) {
    if ((error as { code?: string }).code === 'rejected') return message;
    throw error;
  }
};
const prepared = (place: string) => (message) => {
  const config = new GitConfig([
    ['githooks.preparelog.issue-branch-regex', 'APP-7'],
    ['githooks.preparelog.issue-place', place],
  ]);
  return prepareLog(message, { config, branch: 'APP-7' });
};
const withMore = (message) => `${message.body ?? ''}\n\nMore.`;
const adding = (write: Writer['write'], ...adds: string[]): Writer => ({ write, adds });

export const WRITERS: Record<string, Writer[]> = {
  from: [
    adding((message) => CommitMessage.from(message.toJSON(), message.options)),
    adding((message) => CommitMessage.from({ ...message.toJSON(), title: 'New' }, message.options)),
  ],
  clean: [adding((message) => message.clean())],
  withTitle: [adding((message) => message.withTitle('New'))],
  withBody: [
    adding((message) => message.withBody('New.')),
    adding((message) => message.withBody(withMore(message))),
  ],
  wrapBody: [1, 8, 20].map((width) => adding((message) => message.wrapBody(width))),
  withFooter: [
    adding((message) => message.withFooter([...message.footer.entries, ['Probe', 'x']]), 'probe'),
  ],
  addFooter: [adding((message) => message.addFooter('Probe', 'x'), 'probe')],
  ensureFooter: [adding((message) => message.ensureFooter('Bug', '7'), 'bug: 7')],
  ensureCoAuthor: [
    adding((message) => message.ensureCoAuthor('Cy <cy@example.com>'), 'co-authored-by'),
  ],
  setFooter: [{ write: (message) => message.setFooter('Bug', '9'), adds: ['bug'], about: 'bug' }],
  removeFooter: [{ write: (message) => message.removeFooter('Bug'), about: 'bug' }],
  sortFooter: [adding((message) => message.sortFooter())],
  edit: [
    adding(
      (message) =>
        message.edit((draft) => {
          draft.body = withMore(message);
          draft.footer.push({ kind: 'field', key: 'Probe', value: 'x' });
        }),
      'probe',
    ),
  ],

  addCherryPick: [
    adding((message) => addCherryPick(message, '1a2b3c4')),
    adding((message) => addCherryPick(message, '1a2b3c4', { signOff: ANN }), SIGN_OFF),
    adding((message) => addCherryPick(message, '1a2b3c4', { gitVersion: '2.56' })),
  ],
  addChangeId: [adding((message) => addChangeId(message, { id: ID }), 'change-id')],
  withHeader: [adding((message) => withHeader(message, { type: 'fix', breaking: true }))],
  withBreakingChange: [adding((message) => withBreakingChange(message, 'Gone.\nAcked-by: Bo'))],
  withLabels: [adding((message) => withLabels(message, ['doc']))],
  fixFooter: [{ write: (message) => fixFooter(message), gathers: true }],
  removeEverywhere: [{ write: (message) => removeEverywhere(message, 'Bug'), about: 'bug' }],
  gerritChangeId: [
    adding((message) => gerritChangeId(message, { config: NO_SETTINGS }), 'change-id'),
  ],
  prepareLog: [adding(prepared('title [%I] %T')), adding(prepared('trailer issue'), 'issue')],

  changeId: [adding(inHook(rules.changeId()), 'change-id')],
  conventional: [adding(inHook(rules.conventional()))],
  gitStyle: [adding(inHook(rules.gitStyle()))],
  issueFromBranch: [adding(inHook(rules.issueFromBranch()), 'issue')],
  noFixups: [adding(inHook(rules.noFixups()))],
  requireFooter: [adding(inHook(rules.requireFooter('Bug')))],
  requireReference: [adding(inHook(rules.requireReference()))],
  signedOff: [adding(inHook(rules.signedOff({ add: true })), SIGN_OFF)],
  tidyBody: [adding(inHook(rules.tidyBody({ width: 10 })))],
  tidyFooter: [{ write: inHook(rules.tidyFooter()), gathers: true }],
  withoutFooter: [{ write: inHook(rules.withoutFooter('Bug')), about: 'bug' }],
  asWarning: [adding(inHook(rules.asWarning(rules.issueFromBranch())), 'issue')],
  unless: [adding(inHook(rules.unless(rules.isBot, rules.signedOff({ add: true }))), SIGN_OFF)],
};

/** The exports that return a message, and to which the properties do not apply. */
export const EXEMPT = {
  parse: 'It only reads.',
  readMessageFile: 'It only reads.',
  applyTrailers: "It promises git's exact bytes.",
  toCommitMessage: "It promises Git::Message's exact bytes.",
};

const spell = ({ key, value }) => `${key.toLowerCase()}: ${value.replace(/\s+/g, ' ')}`;

/** What each reader finds. An older git also takes URLs and a list of conflicts for trailers. */
function readings(message: CommitMessage) {
  const byGit = (gitVersion: string) =>
    parseTrailers(message, { divider: false, gitVersion })
      .filter(({ key, value }) => key !== 'Conflicts' && !value.startsWith('//'))
      .map(spell);
  return { model: message.footer.fields().map(spell), older: byGit('2.39'), newer: byGit('2.56') };
}

/** Whether a removal may undo this footer, or hide it from git: the manual's two exceptions. */
const isFragile = ({ footer }: CommitMessage) =>
  footer.entries.some((entry) => entry.kind !== 'field' || /[^A-Za-z0-9-]/.test(entry.key));

function keepsEveryField(before: CommitMessage, after: CommitMessage, { about }: Writer) {
  if (about !== undefined && isFragile(before) && before.footer.has(about)) return;
  const found = readings(after);
  for (const [reader, fields] of Object.entries(readings(before))) {
    for (const field of fields.filter((one) => !one.startsWith(`${about}:`))) {
      ok(found[reader].includes(field), `the reader '${reader}' loses ${field}`);
    }
  }
  for (const id of changeIds(before)) ok(changeIds(after).includes(id), `Gerrit loses ${id}`);
}

function inventsNoField(before: CommitMessage, after: CommitMessage, writer: Writer) {
  const { adds = [], about, gathers } = writer;
  const count = ({ text }: CommitMessage, id: string) => text.split(id).length;
  for (const id of changeIds(before)) ok(count(after, id) <= count(before, id), `${id} is doubled`);

  // Once a whole footer is gone, the paragraph above it is the last, and no text can prevent that.
  const lostFooter = about !== undefined && before.footer.keys().join() === about;
  const known = Object.values(readings(before)).flat();
  const isWritten = (key: string) => before.text.toLowerCase().includes(`\n${key}`);
  for (const field of Object.values(readings(after)).flat()) {
    if (known.includes(field) || adds.some((start) => field.startsWith(start))) continue;
    const isReview = /^(?!co-authored-by)[\w-]*-by:/.test(field);
    ok(gathers || lostFooter || !isReview, `${field} is lifted into the footer`);
    ok(isWritten(field.split(':')[0]), `${field} is made up`);
  }
}

const message = fc
  .tuple(storedMessage, trailerEntries)
  .map(([text, entries]) => CommitMessage.parse(text, { trailers: trailerSettings(entries) }));

export const writers = {
  ...Object.fromEntries(
    Object.entries(WRITERS).map(([name, ways]) => [
      `${name} keeps every field, and invents none`,
      fc.asyncProperty(message, fc.constantFrom(...ways), async (before, writer) => {
        const after = await writer.write(before);
        keepsEveryField(before, after, writer);
        inventsNoField(before, after, writer);
      }),
    ]),
  ),

  'a copied footer keeps its bytes': fc.property(message, ({ footer, options }) => {
    const empty = CommitMessage.parse('New\n', options);
    const copies = [
      CommitMessage.from({ title: 'New', footer }, options),
      empty.withFooter(footer.entries),
      empty.edit((draft) => draft.footer.push(...footer.entries)),
    ];
    const sorted = (text: string) => text.split('\n').filter(Boolean).sort().join('\n');
    for (const copy of copies) strictEqual(sorted(copy.text), sorted(`New\n${footer.text}`));
  }),
};
