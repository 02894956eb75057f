// Hostile shapes of input at 1× and 10×. Linear work takes about ten times as long; quadratic, a
// hundred.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CommitMessage, Footer } from 'git-footer';
import { compareDialects, fixFooter } from 'git-footer/compare';
import { readConventional, readReferences, withBreakingChange } from 'git-footer/conventional';
import { addChangeId, checkChangeId } from 'git-footer/gerrit';
import { addCherryPick, cherryPicks, interpretTrailers, stripspace } from 'git-footer/git';
import { checkLog } from 'git-footer/githooks';
import { Rejection, type Rule } from 'git-footer/hooks';
import { parseLabelFile, readLabels, withLabels } from 'git-footer/labels';
import { GitMessage } from 'git-footer/perl';
import { GitConfig, readMessageFile, writeMessageFile } from 'git-footer/repo';
import * as rules from 'git-footer/rules';
import { formatTime, median, printTable, timeRounds } from './measure.js';

const config = new GitConfig();
const numbered = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));
const SIGNED = 'Signed-off-by: Ann\n';

/** Each gives a text for the scale 1 or 10. The names tell the size at 10. */
const SHAPES: Record<string, (scale: number) => string> = {
  '100,000 footer lines': (scale) =>
    `T\n\n${numbered(scale * 1e4, (n) => `Key-${n}: v${n}\n`).join('')}`,
  '100,000 folded lines': (scale) => `T\n\nKey: v\n${' more\n'.repeat(scale * 1e4)}`,
  '100,000 paragraphs': (scale) => `T\n\n${'Acked-by: Bo\n\n'.repeat(scale * 1e4)}`,
  '100,000 stranded sign-offs': (scale) =>
    `T\n\n${numbered(scale * 1e4, (n) => `* Work\n\nAcked-by: Bo <b${n}@x>\n\n`).join('')}`,
  'a 10 MB line': (scale) => `T\n\nKey: ${'x'.repeat(scale * 1e6)}\n`,
  'a 10 MB key': (scale) => `T\n\n${'é-'.repeat(scale * 333_333)}: v\n`,
  '10 MB of blanks in a line': (scale) =>
    `(a${' '.repeat(scale * 5e5)}b) T\n\nKey: a${' '.repeat(scale * 5e5)}b\n`,
  '1,000,000 blank lines': (scale) =>
    `T\n${' \n\n'.repeat(scale * 25e3)}${SIGNED}${'\n'.repeat(scale * 5e4)}`,
  '100,000 `[a:` lines that never close': (scale) =>
    `T\n\n${`${SIGNED}[a: x\n`.repeat(scale * 1e4)}`,
  'a 10 MB title of many `): ` and a CR': (scale) => `${'fix(a): b '.repeat(scale * 1e5)}\rx\n`,
  'a 10 MB version number': (scale) => `1.2.3-${'0a'.repeat(scale * 5e5)}!\n`,
  '100,000 sign-offs by others': (scale) =>
    `T\n\n${numbered(scale * 1e4, (n) => `Signed-off-by: Bo <b${n}@x>\n`).join('')}`,
  'a body of one 10 MB line of words': (scale) =>
    `T\n\n${'fix #1 `a` b/c '.repeat(scale * 66_666)}\n`,
  'a body of 1,000,000 words that may start no line': (scale) =>
    `T\n\nA${' #1'.repeat(scale * 1e5)}\n`,
  '100,000 long lines of one sentence': (scale) =>
    `T\n\n${`${'word '.repeat(19)}word\n`.repeat(scale * 1e4)}`,
  '100,000 labels': (scale) =>
    `(${numbered(scale * 5e3, (n) => `l${n}`).join(' ')}) T\n\n/${numbered(scale * 5e3, (n) => `s${n}`).join(' ')}\n`,
};

const RULES = {
  conventional: rules.conventional({ scopes: ['a'] }),
  signedOff: rules.signedOff(),
  issueFromBranch: rules.issueFromBranch({ required: true }),
  requireFooter: rules.requireFooter('Acked-by', /@/),
  withoutFooter: rules.withoutFooter('Acked-by'),
  tidyFooter: rules.tidyFooter(),
  noFixups: rules.noFixups(),
};

/** The ready rules are synchronous, and so is the timing. */
function verdictOf(rule: Rule, text: string) {
  const ann = { name: 'Ann', email: 'ann@example.com', date: '' };
  try {
    return rule(CommitMessage.parse(text), {
      hook: 'check',
      config,
      branch: text,
      author: ann,
      committer: ann,
      isMerge: false,
      rebasedBranch: undefined,
    });
  } catch (error) {
    if (error instanceof Rejection) return error.reasons;
    throw error;
  }
}

const READERS: Record<string, (text: string) => unknown> = {
  model: (text) => {
    const message = CommitMessage.parse(text).addFooter('Probe', 'x').sortFooter().withTitle('New');
    return [message.toJSON(), message.footer.entries];
  },
  lines: (text) => CommitMessage.parse(text).lines,
  withBody: (text) => {
    const message = CommitMessage.parse(text);
    return message.withBody(`Probe.\n\n${message.body ?? ''}`);
  },
  wrapBody: (text) => CommitMessage.parse(text).wrapBody(),
  references: (text) => readReferences(text),
  withFooter: (text) => {
    const message = CommitMessage.parse(text);
    return message.withFooter([['Probe', 'x'], ...message.footer.entries]);
  },
  'Footer.parse': (text) => Footer.parse(String(CommitMessage.parse(text).footer)).entries,
  'cherry-pick': (text) => cherryPicks(addCherryPick(text, '1a2b')),
  remove: (text) => CommitMessage.parse(text).removeFooter('Acked-by'),
  git: (text) => [
    interpretTrailers(text, { trailers: ['Probe: x'], unfold: true }),
    stripspace(text),
  ],
  perl: (text) => new GitMessage(text).as_string(),
  gerrit: (text) => checkChangeId(addChangeId(text, { id: `I${'1'.repeat(40)}` })),
  compare: (text) => compareDialects(text),
  fix: (text) => fixFooter(text),
  conventional: (text) => [readConventional(text), withBreakingChange(text, text)],
  labels: (text) => [
    parseLabelFile(text),
    readLabels(text, undefined, { note: text }).has('x'),
    withLabels(text, ['x']),
  ],
  CheckLog: (text) => checkLog(text, { config }),
  ...Object.fromEntries(
    Object.entries(RULES).map(([name, rule]) => [`${name}()`, (text) => verdictOf(rule, text)]),
  ),
};

function heapInUse() {
  // Buffers are given back only after the collection that finds them.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** The time at 10×, and the growth of time and of the memory that the result holds. */
function growth(prepare: (scale: number) => () => unknown) {
  const runs = [prepare(1), prepare(10)];
  const works = runs.map((run, index) => ({
    name: String(index),
    run,
    before: () => globalThis.gc?.(),
  }));
  const [small, large] = timeRounds(works, 3).map(median);
  const [few, many] = runs.map((run) => {
    const kept: unknown[] = [];
    const before = heapInUse();
    kept.push(run());
    const size = heapInUse() - before;
    kept.pop();
    // Below a megabyte, the collector's noise would be the result.
    return Math.max(size, 1e6);
  });
  return { large, time: large / small, memory: many / few };
}

function otherWorks(scratch: string): Record<string, (scale: number) => () => unknown> {
  const values = (scale: number, make = (n: number) => `Person ${n}`) =>
    numbered(scale * 2000, make);
  const verbose = (encoding: string) => (scale: number) => {
    const path = join(scratch, `verbose-${scale}`);
    const options = { config: new GitConfig([['i18n.commitEncoding', encoding]]), editor: true };
    const diff = `+${'x'.repeat(47)}\xff\n`.repeat(scale * 1e5);
    writeFileSync(
      path,
      `T\n\n# ------------------------ >8 ------------------------\n${diff}`,
      'latin1',
    );
    return () => {
      const message = readMessageFile(path, options).addFooter('A', '1');
      return [message, writeMessageFile(path, message, options)];
    };
  };
  return {
    '20,000 values at once: model': (scale) => () =>
      CommitMessage.parse('T')
        .addFooter('Cc', values(scale))
        .setFooter('Cc', values(scale).reverse()),
    '20,000 values at once: git, `addIfDifferent`': (scale) => () =>
      interpretTrailers('T', {
        trailers: values(scale).map((name) => ({
          text: `Cc: ${name}`,
          ifExists: 'addIfDifferent',
        })),
      }),
    '20,000 keys at once: git': (scale) => () =>
      interpretTrailers('T', { trailers: values(scale, (n) => `K${n}x: v`) }),
    '20,000 values at once: perl': (scale) => () => {
      const msg = new GitMessage('T\n');
      msg.add_footer_values('Cc', ...values(scale));
      return msg.as_string();
    },
    // Indentation makes the file's size the square of its depth.
    'labels nested 3,160 deep (10 MB)': (scale) => {
      const depth = Math.round(Math.sqrt(scale) * 1000);
      const text = numbered(depth, (n) => `${'  '.repeat(n)}- (l${n})\n`).join('');
      return () => readLabels(`(l${depth - 1}) T`, parseLabelFile(text)).has('l0');
    },
    'a 50 MB diff under the scissors, not valid UTF-8': verbose('UTF-8'),
    'a 50 MB diff under the scissors, not valid Shift_JIS': verbose('Shift_JIS'),
  };
}

export function benchGrowth(scratch: string) {
  const format = ({ large, time, memory }) =>
    `${formatTime(large)}, ${time.toFixed(0)}×, ${memory.toFixed(0)}×`;
  const rows = Object.entries(SHAPES).map(([name, shape]) => {
    const texts = { 1: Buffer.from(shape(1)).toString(), 10: Buffer.from(shape(10)).toString() };
    return [
      name,
      ...Object.values(READERS).map((read) => format(growth((scale) => () => read(texts[scale])))),
    ];
  });
  const legend = 'time at 10×, growth of time, growth of memory';
  printTable(`Growth by reader: ${legend}`, ['Input', ...Object.keys(READERS)], rows);
  printTable(
    `Growth of other work: ${legend}`,
    ['Work', 'Result'],
    Object.entries(otherWorks(scratch)).map(([name, prepare]) => [name, format(growth(prepare))]),
  );
}
