// What must hold of the conventional view, of fixFooter, and of the advice.
import { ok, deepStrictEqual as same, strictEqual } from 'node:assert';
import fc from 'fast-check';
import {
  compareDialects,
  findEverywhere,
  fixFooter,
  removeEverywhere,
} from '../../compat/compare/index.js';
import {
  readConventional,
  withBreakingChange,
  withHeader,
} from '../../compat/conventional/index.js';
import { changeIds, gerritFooters } from '../../compat/gerrit/index.js';
import { parseTrailers, stripspace } from '../../compat/git/index.js';
import { testHook } from '../../src/hooks/index.js';
import { CommitMessage, MessageError } from '../../src/message/index.js';
import * as rules from '../../src/ready-rules/index.js';
import { anyText, line, parseOptions, storedMessage, value } from '../support/arbitraries.js';

const more = fc.constantFrom(
  'BREAKING CHANGE: gone',
  'Refs #1',
  '```',
  'It reads:',
  '---------',
  `Change-Id: I${'2'.repeat(40)}`,
  'Acked-by: Cy',
);
const stored = fc
  .tuple(
    fc.constantFrom('Title', 'feat(a): x'),
    fc.array(fc.oneof({ weight: 4, arbitrary: line }, more), { maxLength: 12 }),
  )
  .map(([title, lines]) => stripspace([title, ...lines].join('\n')))
  .filter((text) => !/\[ann: opens\n.*\]\n|>8/s.test(text));

/**
 * What each of the two gits reads. A field without a value may be the heading of a URL, and go with
 * it.
 */
const byGit = (text) =>
  ['2.39', '2.56'].flatMap((gitVersion) =>
    parseTrailers(String(text), { divider: false, gitVersion })
      .filter(({ key, value }) => key !== 'Conflicts' && !value.startsWith('//'))
      .filter(({ key, value }) => value !== '' || !new RegExp(`^${key}:\\n\\w+://`, 'm').test(text))
      .map(({ key, value }) => `${gitVersion} ${key.toLowerCase()}: ${value}`),
  );
const words = (text) =>
  new Set(
    String(text)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu),
  );
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });

function unlessRefused(edit) {
  try {
    return edit();
  } catch (error) {
    if (error instanceof MessageError) return undefined;
    throw error;
  }
}

/** The sign-offs from top to bottom, with a direct repeat counted once. */
const chain = (text) =>
  (String(text).match(/^Signed-off-by: .*/gm) ?? []).filter((one, at, all) => one !== all[at - 1]);

const READY_RULES = [
  rules.tidyFooter(),
  rules.signedOff({ add: true }),
  rules.changeId(),
  rules.issueFromBranch({ required: true }),
  rules.withoutFooter('Reviewed-by'),
  rules.withoutFooter('Signed-off-by', /Bo/),
  rules.asWarning(rules.requireFooter('Bug')),
  rules.requireFooter('Signed-off-by', /Ann|Bo/),
];

export const repairs = {
  'with ready rules in any order, one run settles': fc.asyncProperty(
    storedMessage,
    fc.shuffledSubarray(READY_RULES),
    async (text, list) => {
      const context = { branch: 'APP-7' };
      const first = await testHook('commit-msg', list, text, context);
      const second = await testHook('commit-msg', list, first.message, context);
      strictEqual(second.message.text, first.message.text);
      if (first.accepted) same(second.reasons, []);
    },
  ),

  'findEverywhere finds what removeEverywhere removes': fc.property(
    fc.oneof(stored, storedMessage),
    fc.constantFrom('Signed-off-by', 'Issue', 'Bug', 'Change-Id'),
    (text, key) => {
      const found = new Set(findEverywhere(text, key).map(({ line }) => line));
      const hasKey = (line: string) => line.toLowerCase().startsWith(`${key.toLowerCase()}:`);
      const kept = text.split('\n').filter((_, index) => !found.has(index + 1));
      same(removeEverywhere(text, key).text.split('\n').filter(hasKey), kept.filter(hasKey));
    },
  ),

  "a fix keeps the chain of sign-offs, and Gerrit's fields": fc.property(storedMessage, (text) => {
    const fixed = fixFooter(text);
    same(chain(fixed), chain(text));
    const found = gerritFooters(fixed).map(({ key }) => key);
    for (const { key } of gerritFooters(text))
      ok(/^(https|Conflicts)$/.test(key) || found.includes(key), key);
  }),

  'any message has a conventional reading, whose footers stand at their lines': fc.property(
    anyText,
    parseOptions,
    (text, options) => {
      const lines = text.replace(/^\ufeff/, '').split('\n');
      for (const { key, line } of readConventional(CommitMessage.parse(text, options)).footers) {
        ok(lines[line - 1].startsWith(key));
      }
    },
  ),

  'a header reads back as given, and the rest stays': fc.property(
    stored,
    fc.record({
      type: optional(fc.oneof(fc.constant('fix'), value)),
      scope: optional(value),
      breaking: optional(fc.boolean()),
      description: optional(value),
    }),
    (text, parts) => {
      const edited = unlessRefused(() => withHeader(text, parts));
      if (edited === undefined) return;
      const before = readConventional(text);
      const after = readConventional(edited);
      same(
        [after.type, after.scope ?? '', after.body, after.footers],
        [parts.type ?? before.type, parts.scope ?? before.scope ?? '', before.body, before.footers],
      );
    },
  ),

  "a breaking change forges no footer, and keeps git's trailers": fc.property(
    stored,
    fc.oneof(value, more),
    (text, change) => {
      const edited = unlessRefused(() => withBreakingChange(text, change));
      if (edited === undefined) return;
      const keys = new Set([...text.match(/^[\p{L}\w-]*/gmu), 'BREAKING CHANGE']);
      ok(readConventional(edited).breaking);
      for (const { key } of [...readConventional(edited).footers, ...edited.footer]) {
        ok(keys.has(key), key);
      }
      for (const trailer of byGit(text)) ok(byGit(edited).includes(trailer));
      for (const id of changeIds(text)) ok(changeIds(edited).includes(id));
    },
  ),

  'a fix loses nothing, makes no second id, and is final': fc.property(stored, (text) => {
    const fixed = fixFooter(text);
    strictEqual(fixFooter(fixed), fixed);
    same(words(fixed), words(text));
    for (const trailer of byGit(text)) ok(byGit(fixed).includes(trailer), trailer);
    if (changeIds(text).length > 0) same(new Set(changeIds(fixed)), new Set(changeIds(text)));
    else ok(new Set(changeIds(fixed)).size <= 1);
    for (const indented of text.match(/(?<=\n\n)[ \t].*\n/g) ?? []) {
      ok(fixed.text.includes(indented));
    }
  }),

  'any message can be fixed': fc.property(anyText, parseOptions, (text, options) => {
    const fixed = fixFooter(CommitMessage.parse(text, options));
    strictEqual(fixFooter(fixed), fixed);
  }),

  'to remove a line, as advised, makes the readers see the field': fc.property(stored, (text) => {
    for (const { line, mend, missedBy } of compareDialects(text).differences) {
      const removed = Number(/^Remove line (\d+)(?:\.|, or)/.exec(mend)?.[1]);
      if (Number.isNaN(removed)) continue;
      const { readings } = compareDialects(
        text
          .split('\n')
          .toSpliced(removed - 1, 1)
          .join('\n'),
      );
      for (const dialect of missedBy) {
        ok(readings[dialect].some((field) => field.line === line - Number(removed < line)));
      }
    }
  }),
};
