import { findLabel, type LabelFile } from '../../../src/labels/label-file.js';
import { parseMention } from '../../../src/labels/mentions.js';
import type { FoundLabels } from '../../../src/labels/read-labels.js';
import type { CommitMessage } from '../../../src/message/index.js';
import { readLabelFile } from '../../../src/repo/files/label-file.js';
import type { Commit } from '../../../src/repo/history/commit.js';
import { jsonLine, printable, quote } from '../../../src/support/printable.js';
import { painter } from '../../../src/terminal/colour.js';
import { conventionalOf, readConventional } from '../../conventional/read.js';
import {
  added,
  repeated,
  type Syntax,
  single,
  splitArguments,
  switchOn,
  toggle,
  toKey,
  UsageError,
} from '../arguments.js';
import { labelText, printCommits } from '../labelled-commits.js';
import { print } from '../terminal/output.js';

type Test = (message: CommitMessage, found: FoundLabels) => boolean;

function labelTest(wanted: string, file: LabelFile | undefined): Test {
  const { name, payload } = parseMention(wanted);
  if (payload === undefined) return (_, found) => found.has(name);
  const canonical = findLabel(file, name)?.name ?? name;
  return (_, found) => found.labels.some((label) => label.name === canonical && label.payload === payload);
}

function footerTest(syntax: Syntax, wanted: string): Test {
  const equals = wanted.indexOf('=');
  const key = toKey(syntax, equals === -1 ? wanted : wanted.slice(0, equals));
  const value = wanted.slice(equals + 1);
  return equals === -1 ? ({ footer }) => footer.has(key) : ({ footer }) => footer.getAll(key).includes(value);
}

function not(test: Test): Test {
  return (message, found) => !test(message, found);
}

function commitJson({ id, message, parents, author, committer }: Commit, { labels }: FoundLabels): string {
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

/** A commit passes if it has any of the types, and any of the scopes. Letter case does not count. */
function conventionalTest(types: readonly string[], scopes: readonly string[], breaking: boolean): Test {
  const isAmong = (wanted: readonly string[], value = ''): boolean =>
    wanted.length === 0 || wanted.some((one) => one.toLowerCase() === value.toLowerCase());
  return (message) => {
    const commit = readConventional(message);
    return isAmong(types, commit.type) && isAmong(scopes, commit.scope) && (commit.breaking || !breaking);
  };
}

function plainLines(): typeof commitJson {
  const paint = painter();
  return ({ id, message }, { labels }) => {
    // The title shows its own labels.
    const others = labels.filter((label) => label.source === 'slashtag' || label.source === 'note').map(labelText);
    const suffix = others.length === 0 ? '' : ` ${paint('cyan', `[${printable(others.join(' '))}]`)}`;
    return `${paint('yellow', id.slice(0, 12))} ${printable((message.title ?? '').replaceAll('\n', ' '))}${suffix}\n`;
  };
}

/** Counts, for each value of a key, the commits that have it. */
class Ranking {
  readonly #counts = new Map<string, number>();

  add(values: readonly string[]): void {
    for (const value of new Set(values)) {
      const count = this.#counts.get(value);
      // In V8, a substring keeps the whole of git's output chunk in memory. The map gets a copy instead.
      this.#counts.set(count === undefined ? Buffer.from(value).toString() : value, (count ?? 0) + 1);
    }
  }

  format(json: boolean): string {
    const rows = [...this.#counts].sort(
      ([left, leftCount], [right, rightCount]) => rightCount - leftCount || (left < right ? -1 : 1),
    );
    return rows
      .map(([value, count]) =>
        json ? jsonLine({ value, count }) : `${String(count).padStart(6)}\t${printable(value)}\n`,
      )
      .join('');
  }
}

export async function run(args: readonly string[]): Promise<number> {
  const state: { json?: boolean; breaking?: boolean; author?: string; countBy?: string; most?: string } = {};
  const walk: { noMerges?: boolean; firstParent?: boolean; reverse?: boolean; since?: string; until?: string } = {};
  const lists: Record<'label' | 'noLabel' | 'footer' | 'noFooter' | 'type' | 'scope', string[]> = {
    type: [],
    scope: [],
    label: [],
    noLabel: [],
    footer: [],
    noFooter: [],
  };
  const syntax: Syntax = {
    usage: ['log [<options>] [<revisions>] [-- <paths>]'],
    options: [
      repeated(lists.label, 'label', '<label>[:<payload>]', 'only commits with this label, or one nested under it'),
      repeated(lists.noLabel, 'without-label', '<label>[:<payload>]', 'only commits without it'),
      repeated(lists.footer, 'footer', '<key>[=<value>]', 'only commits with this footer field'),
      repeated(lists.noFooter, 'without-footer', '<key>[=<value>]', 'only commits without it'),
      single(state, 'author', '<pattern>', 'only commits whose author matches, as in git log'),
      { ...single(state, 'most', '<number>', 'stop after this many matching commits', 'max-count'), short: 'n' },
      single(state, 'countBy', '<key>', "rank the key's values by their number of commits", 'count-by'),
      ...added(
        repeated(lists.type, 'type', '<type>', 'only conventional commits of this type; may repeat'),
        repeated(lists.scope, 'scope', '<scope>', 'only those with this scope; may repeat'),
        switchOn(state, 'breaking', 'breaking', 'only commits with a breaking change'),
        switchOn(walk, 'noMerges', 'no-merges', 'leave out merges'),
        switchOn(walk, 'firstParent', 'first-parent', 'follow only the first parent of a merge'),
        switchOn(walk, 'reverse', 'reverse', 'print the oldest first'),
        single(walk, 'since', '<date>', 'only commits made at or after this time'),
        single(walk, 'until', '<date>', 'only commits made at or before this time'),
      ),
      toggle(state, 'json', 'json', 'print one JSON object a line'),
    ],
  };
  const { words: revisions, afterDashes: paths } = splitArguments(syntax, args);
  const { json = false, breaking = false, author, countBy, most } = state;
  if (most !== undefined && !/^\d+$/.test(most))
    throw new UsageError(syntax, `option \`max-count' takes a number, not ${quote(most)}`);
  if (countBy !== undefined) toKey(syntax, countBy);
  const tests = [
    ...lists.footer.map((wanted) => footerTest(syntax, wanted)),
    ...lists.noFooter.map((wanted) => not(footerTest(syntax, wanted))),
  ];
  if (breaking || lists.type.length + lists.scope.length > 0)
    tests.push(conventionalTest(lists.type, lists.scope, breaking));
  const file = readLabelFile();
  tests.push(
    ...lists.label.map((wanted) => labelTest(wanted, file)),
    ...lists.noLabel.map((wanted) => not(labelTest(wanted, file))),
  );

  const ranking = new Ranking();
  const format = json ? commitJson : plainLines();
  let left = Number(most ?? Number.POSITIVE_INFINITY);
  // As in git, --max-count picks the newest, which are then turned round.
  const held: string[] | undefined = walk.reverse && most !== undefined ? [] : undefined;
  await printCommits(revisions, file, { ...walk, reverse: walk.reverse && !held, paths, author }, (commit, found) => {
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
