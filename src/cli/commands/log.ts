import { conventionalOf, readConventional } from '../../../compat/conventional/read.js';
import { findLabel, type LabelFile } from '../../labels/label-file.js';
import { parseMention } from '../../labels/mentions.js';
import type { FoundLabels } from '../../labels/read-labels.js';
import type { CommitMessage } from '../../message/index.js';
import { readLabelFile } from '../../repo/files/label-file.js';
import type { Commit } from '../../repo/history/commit.js';
import { jsonLine, printable } from '../../support/printable.js';
import { painter } from '../../terminal/colour.js';
import type { Call } from '../arguments.js';
import { toKey, toMaxCount } from '../arguments.js';
import { defineCommand } from '../command.js';
import { labelText, printCommits } from '../labelled-commits.js';
import { print } from '../terminal/output.js';

type Test = (message: CommitMessage, found: FoundLabels) => boolean;

function labelTest(wanted: string, file: LabelFile | undefined): Test {
  const { name, payload } = parseMention(wanted);
  if (payload === undefined) return (_, found) => found.has(name);
  const canonical = findLabel(file, name)?.name ?? name;
  return (_, found) =>
    found.labels.some((label) => label.name === canonical && label.payload === payload);
}

function footerTest(wanted: string): Test {
  const equals = wanted.indexOf('=');
  const key = toKey(equals === -1 ? wanted : wanted.slice(0, equals));
  const value = wanted.slice(equals + 1);
  return equals === -1
    ? ({ footer }) => footer.has(key)
    : ({ footer }) => footer.getAll(key).includes(value);
}

function not(test: Test): Test {
  return (message, found) => !test(message, found);
}

function commitJson(
  { id, message, parents, author, committer }: Commit,
  { labels }: FoundLabels,
): string {
  const { title, footer } = message;
  const read = conventionalOf(message, title);
  // The JSON of a log has no body, so the conventional reading leaves its own out too.
  const conventional = read && { ...read, body: undefined };
  return jsonLine({
    id,
    title: title ?? null,
    footer: footer.fields(),
    labels,
    parents,
    author,
    committer,
    conventional,
  });
}

/**
 * Returns the test for `--type`, `--scope` and `--breaking`. A commit needs one of the types and
 * one of the scopes. Case does not count.
 */
function conventionalTest(
  types: readonly string[],
  scopes: readonly string[],
  breaking: boolean,
): Test {
  const isAmong = (wanted: readonly string[], value = ''): boolean =>
    wanted.length === 0 || wanted.some((one) => one.toLowerCase() === value.toLowerCase());
  return (message) => {
    const commit = readConventional(message);
    return (
      isAmong(types, commit.type) && isAmong(scopes, commit.scope) && (commit.breaking || !breaking)
    );
  };
}

function plainLines(): typeof commitJson {
  const paint = painter();
  return ({ id, message }, { labels }) => {
    // The title shows its own labels.
    const others = labels
      .filter((label) => label.source === 'slashtag' || label.source === 'note')
      .map(labelText);
    const suffix =
      others.length === 0 ? '' : ` ${paint('cyan', `[${printable(others.join(' '))}]`)}`;
    const title = (message.title ?? '').replaceAll('\n', ' ');
    return `${paint('yellow', id.slice(0, 12))} ${printable(title)}${suffix}\n`;
  };
}

/** Counts, for each value of a key, the commits that have it. */
class Ranking {
  readonly #counts = new Map<string, number>();

  add(values: readonly string[]): void {
    for (const value of new Set(values)) {
      const count = this.#counts.get(value);
      // In V8, a substring keeps the whole of git's output chunk in memory. The map gets a copy
      // instead.
      this.#counts.set(
        count === undefined ? Buffer.from(value).toString() : value,
        (count ?? 0) + 1,
      );
    }
  }

  format(json: boolean): string {
    const rows = Array.from(this.#counts, ([value, count]) => ({ value, count }));
    rows.sort((left, right) => right.count - left.count || (left.value < right.value ? -1 : 1));
    if (json) return rows.map(jsonLine).join('');
    return rows
      .map(({ value, count }) => `${String(count).padStart(6)}\t${printable(value)}\n`)
      .join('');
  }
}

const OPTIONS = {
  label: {
    value: '<label>[:<payload>]',
    repeats: true,
    help: 'only commits with this label, or one nested under it',
  },
  withoutLabel: { value: '<label>[:<payload>]', repeats: true, help: 'only commits without it' },
  footer: { value: '<key>[=<value>]', repeats: true, help: 'only commits with this footer field' },
  withoutFooter: { value: '<key>[=<value>]', repeats: true, help: 'only commits without it' },
  author: { value: '<pattern>', help: 'only commits whose author matches, as in git log' },
  maxCount: { short: 'n', value: '<number>', help: 'stop after this many matching commits' },
  countBy: { value: '<key>', help: "rank the key's values by their number of commits" },
  type: {
    isNewer: true,
    value: '<type>',
    repeats: true,
    help: 'only conventional commits of this type; may repeat',
  },
  scope: {
    isNewer: true,
    value: '<scope>',
    repeats: true,
    help: 'only those with this scope; may repeat',
  },
  breaking: { isNewer: true, onlyOn: true, help: 'only commits with a breaking change' },
  noMerges: { isNewer: true, onlyOn: true, help: 'leave out merges' },
  firstParent: { isNewer: true, onlyOn: true, help: 'follow only the first parent of a merge' },
  reverse: { isNewer: true, onlyOn: true, help: 'print the oldest first' },
  since: { isNewer: true, value: '<date>', help: 'only commits made at or after this time' },
  until: { isNewer: true, value: '<date>', help: 'only commits made at or before this time' },
  json: { help: 'print one JSON object a line' },
} as const;

async function run({ flags, words, dashesAt }: Call<typeof OPTIONS>): Promise<number> {
  const revisions = words.slice(0, dashesAt);
  const paths = words.slice(dashesAt);
  const { json = false, breaking = false, countBy, maxCount: most, type = [], scope = [] } = flags;
  const { label = [], withoutLabel = [], footer = [], withoutFooter = [] } = flags;
  const { author, noMerges, firstParent, reverse, since, until } = flags;
  let left = toMaxCount(most);
  if (countBy !== undefined) toKey(countBy);
  const tests = [
    ...footer.map((wanted) => footerTest(wanted)),
    ...withoutFooter.map((wanted) => not(footerTest(wanted))),
  ];
  if (breaking || type.length + scope.length > 0) {
    tests.push(conventionalTest(type, scope, breaking));
  }
  const file = readLabelFile();
  tests.push(
    ...label.map((wanted) => labelTest(wanted, file)),
    ...withoutLabel.map((wanted) => not(labelTest(wanted, file))),
  );

  const ranking = new Ranking();
  const format = json ? commitJson : plainLines();
  // As in git, --max-count picks the newest commits first, and --reverse then turns those round.
  const held: string[] | undefined = reverse && most !== undefined ? [] : undefined;
  const walk = { author, noMerges, firstParent, since, until, paths, reverse: reverse && !held };
  await printCommits(revisions, file, walk, (commit, found) => {
    if (left === 0) return undefined;
    if (!tests.every((test) => test(commit.message, found))) return '';
    left--;
    if (countBy !== undefined) ranking.add(commit.message.footer.getAll(countBy));
    else if (held) held.push(format(commit, found));
    else return format(commit, found);
    return '';
  });
  print((held ?? []).reverse().join('') + ranking.format(json));
  return 0;
}

export const logCommand = defineCommand({
  name: 'log',
  summary: 'list commits by their footers, types and labels',
  example: '--footer Issue=APP-7',
  usage: ['log [<options>] [<revisions>] [-- <paths>]'],
  options: OPTIONS,
  run,
});
