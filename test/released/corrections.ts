// The results that may differ from the last release's. At the next release, empty the list.
import { isDeepStrictEqual } from 'node:util';

/** One call that the two releases answer differently. A thrown error is `{ error }`. */
interface Difference {
  readonly args;
  /** The messages from which the arguments were made. */
  readonly sources;
  readonly before;
  readonly after;
  /** The exports of the last release, with which to judge both results. */
  readonly released;
  /** Returns the last release's result for other arguments. */
  releasedGives(...args): Promise<unknown>;
  /**
   * Whether today's result is that of a twin call, which has `to` in place of `from` in every text,
   * and which has no unlisted difference itself. `pick` chooses the part that is compared.
   */
  isLikeTwin(from: string, to: string, pick?: (outcome) => unknown): Promise<boolean>;
}

interface Correction {
  readonly kind: string;
  /** Why the released result was wrong. */
  readonly why: string;
  readonly calls: readonly string[] | 'any';
  /** Whether the released result has this very fault, and today's result does not. */
  matches(difference: Difference): boolean | Promise<boolean>;
}

const methods = (...names: string[]) => names.map((name) => `CommitMessage.${name}`);

/** The calls that can open a footer, or add to one. */
const ADDERS = [
  ...methods('from', 'withTitle', 'withBody', 'withFooter', 'edit'),
  ...methods('addFooter', 'ensureFooter', 'ensureCoAuthor', 'setFooter'),
  ...['addChangeId', 'gerritChangeId', 'prepareLog', 'withBreakingChange'],
  ...['changeId', 'issueFromBranch', 'signedOff', 'asWarning', 'unless'],
];

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
const linesOf = (text: string) => text.split(/\r?\n/).filter(Boolean);

/** Makes `matches` of a test on the given message and on the messages that both releases return. */
const onMessages =
  (test: (messages, difference: Difference) => boolean) => (difference: Difference) => {
    const { parse } = difference.released.CommitMessage;
    const [first] = difference.args;
    const [old, today] = [difference.before, difference.after].map((one) => one.message ?? one);
    if (old.text === undefined || today.text === undefined) return false;
    const given = typeof first === 'string' ? parse(first) : difference.sources[0];
    const messages = {
      given,
      old: parse(old.text, old.options),
      today: parse(today.text, today.options),
    };
    return test(messages, difference);
  };

/** What the model, both kinds of git and Gerrit read, as the last release tells. */
function readings(message, released, config = configOf(message, released)): string[] {
  const { comments, scissors, divider } = message.options;
  const stored = comments || scissors || divider ? message.clean() : message;
  const byGit = ['2.39', '2.56'].flatMap((gitVersion) =>
    released
      .parseTrailers(stored, { config, gitVersion, divider: false })
      .map((field) => ({ ...field, gitVersion })),
  );
  const fields = [...message.footer, ...byGit].map((field) => JSON.stringify(field));
  return [...fields, ...released.changeIds(message)];
}

function countHidden(given, written, { released, args }: Difference): number {
  const config = args.at(-1)?.config;
  const found = readings(written, released, config);
  return readings(given, released, config).filter((reading) => !found.includes(reading)).length;
}

/** The config that a message's own settings stand for. */
function configOf({ options }, released) {
  const {
    separators = ':',
    keys = [],
    comments = options.comments ?? options.scissors,
  } = options.trailers ?? {};
  return released.trailerConfig([
    ['trailer.separators', separators],
    ['core.commentChar', comments ?? '#'],
    ...keys.map((key) => [`trailer.${key}.where`, 'end']),
  ]);
}

const MODEL: Correction[] = [
  {
    kind: 'a key like OLD_AUTHOR with another separator',
    why: 'The line was prose, although OLD_AUTHOR: Ann and AUTHOR=Ann were fields.',
    calls: 'any',
    async matches({ args, sources, before, after, isLikeTwin }) {
      const given = JSON.stringify([args, sources.map(({ options }) => options)]);
      if (!given.includes('"separators":":="')) return false;
      // Perl and Gerrit read the first twin's line, so their readings have to be the released ones.
      const others = ({ readings }) => [readings.perl, readings.gerrit];
      const isComparison = after.readings !== undefined && before.readings !== undefined;
      const keepsOthers = isComparison && isDeepStrictEqual(others(before), others(after));
      const pick = keepsOthers ? ({ readings }) => readings.model : undefined;
      const isLikeColon = await isLikeTwin('OLD_AUTHOR=', 'OLD_AUTHOR:', pick);
      return isLikeColon || isLikeTwin('OLD_AUTHOR', 'OLDAUTHOR');
    },
  },
  {
    kind: 'a key with İ in its other case',
    why: 'keys() listed a key that found no value.',
    calls: 'any',
    matches: ({ args, isLikeTwin }) =>
      JSON.stringify(args).includes('İlgili') && isLikeTwin('i̇lgili', 'İlgili'),
  },
  {
    kind: 'a body of null',
    why: 'toJSON gives null for a missing body, and withBody refused it.',
    calls: methods('withBody'),
    matches: async ({ args: [message, body, options], after, releasedGives }) =>
      body === null && isDeepStrictEqual(after, await releasedGives(message, undefined, options)),
  },
  {
    kind: 'a spread message',
    why: 'from dropped the body and the footer in silence.',
    calls: methods('from'),
    async matches({ args: [parts, options], sources: [source], after, releasedGives }) {
      if (parts?.options === undefined) return false;
      const { body, footer } = source;
      const whole = await releasedGives(
        { title: parts.title, body, footer: footer.entries },
        options,
      );
      const partsOf = (outcome) =>
        outcome.error?.code ?? [
          outcome.title,
          outcome.body,
          outcome.footer.entries.map(({ line, ...entry }) => entry),
        ];
      return isDeepStrictEqual(partsOf(after), partsOf(whole));
    },
  },
  {
    kind: 'a copied footer',
    why: 'A line of the footer was lost, respelt or unfolded.',
    calls: methods('from', 'withFooter'),
    matches: ({ sources, before, after }) => {
      const copied = linesOf(sources.at(-1)?.footer.text ?? '');
      const kept = ({ text = '' }) => linesOf(text).filter((line) => copied.includes(line)).length;
      return kept(after) > kept(before);
    },
  },
  {
    kind: 'an id that came back, or was written twice',
    why: 'Gerrit refuses a second id, and the caller had replaced the first.',
    calls: ADDERS,
    matches: onMessages(({ given, old, today }, { released }) => {
      const idLines = (text: string) => count(text, /^(?:Change-Id:|Link: .*\/id\/I)/gm);
      const isFewer = (read) => idLines(read(today)) < idLines(read(old));
      const wasBelowProse = given?.footer.text === '' && idLines(given.text) > 0;
      const hasId = released.changeIds(today).length > 0 || idLines(today.footer.text) > 0;
      return wasBelowProse && hasId && (isFewer(String) || isFewer(({ footer }) => footer.text));
    }),
  },
  {
    kind: 'a review that was lifted out of the body',
    why: 'A body from elsewhere could forge a sign-off or a review.',
    calls: ADDERS,
    matches: onMessages(({ given, old, today }) => {
      const reviews = ({ footer }) => count(footer.text, /^(?!Co-authored)[\w-]+-by:/gm);
      return given?.footer.text === '' && reviews(today) < reviews(old);
    }),
  },
  {
    kind: 'a comment and a URL line in one footer',
    why: 'git 2.56 did not read the field that the edit added.',
    calls: [...ADDERS, 'fixFooter', 'tidyFooter'],
    matches: onMessages(({ given, old, today }, { released }) => {
      const isRead = (message) => readings(message, released).some((one) => one.includes('2.56'));
      const hasBoth = ({ text }) => /^\[\w+:/m.test(text) && /^\w+:\/\//m.test(text);
      return (hasBoth(old) || hasBoth(given)) && !isRead(old) && isRead(today);
    }),
  },
  {
    kind: 'the separator of a field with a new value',
    why: 'Refs #12 became Refs: 13.',
    calls: [...methods('setFooter', 'edit', 'from'), 'issueFromBranch'],
    matches: onMessages(({ old, today }) => {
      const withColons = ({ text }) =>
        text.replace(/^(\w+) ?[#=] ?/gm, '$1: ').replace(/: +/g, ':');
      return (
        today.options.trailers?.separators !== undefined && withColons(today) === withColons(old)
      );
    }),
  },
];

const VIEWS: Correction[] = [
  {
    kind: "a view without the message's own settings",
    why: 'The view missed a field that git and the message read in that repository.',
    calls: [
      'parseTrailers',
      'interpretTrailers',
      'applyTrailers',
      'compareDialects',
      'addCherryPick',
    ],
    async matches({ args, after, released, releasedGives }) {
      const [message] = args;
      if (message?.options === undefined) return false;
      const options = args.at(-1);
      const own = configOf(message, released);
      const config = {
        ...(options?.config ?? own),
        comments: options?.config?.comments ?? own.comments,
      };
      return isDeepStrictEqual(
        after,
        await releasedGives(...args.with(-1, { ...options, config })),
      );
    },
  },
  {
    kind: 'the line at which git am ends a message',
    why: 'git am ends a message at a diff too, and not at a scissors line.',
    calls: ['compareDialects'],
    matches({ before, after }) {
      const others = ({ differences = [] }) =>
        differences.filter(({ code }) => code !== 'below-cut' && code !== 'cut-by-git-am');
      return isDeepStrictEqual([before.readings, others(before)], [after.readings, others(after)]);
    },
  },
  {
    kind: 'a pick of the output of git log',
    why: 'The empty line at the end cut the footer off.',
    calls: ['addCherryPick'],
    matches: onMessages(
      ({ given, old, today }) =>
        /\n\s*\n[ \t\r]*$|\n[ \t\r]+$/.test(given.text) &&
        old.text.replace(/\n(?=\(cherry.*\n$)/, '') === today.text,
    ),
  },
  {
    kind: 'a pick that hid a field',
    why: "git's own text hides a Change-Id below prose, and a footer above a list of conflicts.",
    calls: ['addCherryPick'],
    matches: onMessages(
      ({ given, old, today }, difference) =>
        countHidden(given, today, difference) < countHidden(given, old, difference),
    ),
  },
];

const FIXERS = ['fixFooter', 'tidyFooter'];
const ID_WRITERS = ['changeId', 'gerritChangeId'];

const withoutFindings = (outcome, code: string) => {
  const { findings, ...rest } = outcome;
  const others = findings?.filter((finding) => finding.code !== code) ?? [];
  return others.length > 0 ? { ...rest, findings: others } : rest;
};
const addsWarning =
  (code: string) =>
  ({ before, after }: Difference) =>
    isDeepStrictEqual(withoutFindings(after, code), before);
const chainOf = ({ text }) =>
  (text.match(/^Signed-off-by: .*\S/gm) ?? []).filter((one, at, all) => one !== all[at - 1]).join();

/** Like `onMessages`. Where tidyFooter only judges, `old` is the repair that its refusal promised. */
const onRepairs = (test: (messages, difference: Difference) => boolean) =>
  onMessages((messages, difference) => {
    const isRefusal = difference.before.accepted === false;
    return test(
      isRefusal ? { ...messages, old: difference.released.fixFooter(messages.given) } : messages,
      difference,
    );
  });

const STRANDED: Correction[] = [
  {
    kind: 'a warning of a field that cannot be moved',
    why: 'tidyFooter passed a field that git does not read, in silence.',
    calls: ['tidyFooter'],
    matches: addsWarning('unmoved'),
  },
  {
    kind: 'a key that ends in -by, with a name and an address',
    why: 'Such a field stayed stranded, although Reviewed-by in its place moved.',
    calls: FIXERS,
    matches: ({ isLikeTwin }) => isLikeTwin('Approved-by', 'Reviewed-by'),
  },
  {
    kind: 'a chain of sign-offs in another order',
    why: 'The chain records who passed a patch on.',
    calls: FIXERS,
    matches: onRepairs(({ given, old, today }) => {
      const left = ({ body = '' }) => count(body, /^Signed-off-by: /gm);
      const hasOvertaken = left(old) > 0 && left(today) > left(old);
      return chainOf(today) === chainOf(given) && (chainOf(old) !== chainOf(given) || hasOvertaken);
    }),
  },
  {
    kind: 'a fix that hid a field from Gerrit',
    why: 'The new footer took the place of the paragraph that Gerrit read.',
    calls: FIXERS,
    matches: onRepairs(({ given, old, today }, { released }) => {
      const fields = (message) =>
        released.gerritFooters(message).map(({ key, value }) => key + value.trim());
      const hidden = (message) => fields(given).filter((field) => !fields(message).includes(field));
      return hidden(today).length < hidden(old).length;
    }),
  },
  {
    kind: 'a text in place of a pattern',
    why: 'The text was exact in the footer and a regex above it, and a list of texts always threw.',
    calls: ['removeEverywhere', 'withoutFooter'],
    async matches({ args, after, releasedGives }) {
      const texts = [args.at(-1)].flat();
      if (!texts.every((text) => typeof text === 'string')) return false;
      const escaped = texts.map((text) => `^${text.replace(/\W/g, '\\$&')}$`);
      const exact = await releasedGives(...args.with(-1, new RegExp(escaped.join('|') || '(?!)')));
      // A refusal names the text in other words than a regex.
      const deedsOf = ({ reasons, findings, ...rest }) => [rest, findings?.map(({ line }) => line)];
      return isDeepStrictEqual(deedsOf(after), deedsOf(exact));
    },
  },
  {
    kind: 'a warning of a second id in the body',
    why: 'Gerrit took one of the ids of a squash, and nobody was told.',
    calls: ['changeId'],
    matches: addsWarning('second-id'),
  },
  {
    kind: 'an id above a list of conflicts',
    why: 'Gerrit refused the push, and nothing repaired the message.',
    calls: ID_WRITERS,
    matches: onMessages(({ given, old, today }, { released, after }) => {
      const isRepaired = released.changeIds(today).length > 0 || after.findings?.[0].repairable;
      return old.text === given.text && released.changeIds(given).length === 0 && isRepaired;
    }),
  },
];

/**
 * Makes `matches` for a last paragraph that Perl reads as a footer, and that GitMessage took for
 * body. Today it must have a key that it lacked, and must have lost no line.
 */
const readsAsFooter =
  (hasFault: (facts: { lastBlock: string; hasTrailers: boolean }) => boolean) =>
  ({ args: [source, options, [method]], before, after, released }: Difference) => {
    const mended = new released.GitMessage(source);
    const perl = new released.GitMessage(source, { quirks: true });
    const wasBody = mended.footer() === undefined && perl.footer() !== undefined;
    if (options?.quirks || !wasBody || after.error) return false;
    const lastBlock = mended.body().split('\n\n').at(-1);
    const hasTrailers = released.parseTrailers(`T\n\n${lastBlock}`, { divider: false }).length > 0;
    const sortedLines = ({ text }) => linesOf(text.replace(/:[ \t]*/g, ':')).sort();
    const keepsLines = isDeepStrictEqual(sortedLines(before), sortedLines(after));
    const mayDropLines = method === 'body' || method === 'delete_footer_key';
    return hasFault({ lastBlock, hasTrailers }) && (keepsLines || mayDropLines);
  };

const PERL: Correction[] = [
  {
    kind: 'a URL line beside fields',
    why: 'GitMessage took the fields for body, so a new field stranded a sign-off.',
    calls: ['GitMessage'],
    matches: readsAsFooter(({ lastBlock }) => /^\w+:\/\//m.test(lastBlock)),
  },
  {
    kind: 'prose that Perl takes into a comment',
    why: 'GitMessage took the footer for body, so a new field hid a sign-off that Perl keeps.',
    calls: ['GitMessage'],
    matches: readsAsFooter(
      ({ lastBlock, hasTrailers }) => hasTrailers && /^\[\w+:.*\]$/m.test(lastBlock),
    ),
  },
  {
    kind: 'a long line in a footer with prose',
    why: 'CheckLog passed a line that is no field, and that Perl refuses.',
    calls: ['checkLog'],
    matches({ args: [source], before, after, released }) {
      const { footer } = typeof source === 'string' ? released.CommitMessage.parse(source) : source;
      const others = footer.entries.flatMap(({ text = '' }) => linesOf(text));
      const isOfFooter = ({ message }) =>
        others.some((line) => message.includes(`: '${line.slice(0, 5)}`));
      const withoutThose = (faults) => faults.filter((fault) => !isOfFooter(fault));
      return (
        after.length > before.length && isDeepStrictEqual(withoutThose(after), withoutThose(before))
      );
    },
  },
];

const STYLE: Correction[] = [
  {
    kind: 'a second line, a further long line, and the cause of a wrong form',
    why: 'conventional was silent about a joined title, and told the author too little.',
    calls: ['conventional'],
    matches({ before, after }) {
      const firstLong = after.findings?.find(({ code }) => code === 'line-length');
      const isNew = (finding) =>
        (finding.code === 'blank-line' && finding.level === 'warning') ||
        (finding.code === 'line-length' && finding !== firstLong);
      const asBefore = after.findings
        ?.filter((finding) => !isNew(finding))
        .map((finding) => ({
          ...finding,
          text: finding.text.replace(/^.* (?=Write the title)/, ''),
        }));
      return (
        after.accepted === before.accepted && isDeepStrictEqual(asBefore, before.findings ?? [])
      );
    },
  },
  {
    kind: 'the list of checks in an error',
    why: 'The list has to name the new check.',
    calls: ['conventional'],
    matches: ({ before, after }) =>
      before.error && after.error?.message === `${before.error.message}, blank-line`,
  },
  {
    kind: 'an option of null, NaN or the result of match',
    why: 'Version 0.3 took such a value.',
    calls: ['conventional', 'issueFromBranch', 'signedOff', 'withoutFooter'],
    async matches({ args, before, after, releasedGives }) {
      const plain = (value) => (value === null || Number.isNaN(value) ? undefined : value);
      const plainOption = ([name, value]) => {
        const isMatch = /^(?:add|require)/.test(name) && typeof value?.[0] === 'string';
        return [name, Array.isArray(value) && isMatch ? true : plain(value)];
      };
      const last = args.at(-1);
      const isOptions = last?.constructor === Object;
      const given = isOptions
        ? Object.fromEntries(Object.entries(last).map(plainOption))
        : plain(last);
      const expected = await releasedGives(...args.with(-1, given));
      const isSame =
        after.accepted === expected.accepted && after.message?.text === expected.message?.text;
      return !isDeepStrictEqual(before, expected) && isSame;
    },
  },
  {
    kind: 'a text for add that does not say yes',
    why: "The rule signed in the author's name for a value such as 'nope'.",
    calls: ['signedOff'],
    matches: ({ args, after }) =>
      typeof args.at(-1)?.add === 'string' && after.error?.message.includes('add must be'),
  },
  {
    kind: 'the advice on a fixup',
    why: 'The advised rebase had no base, and left the fixup where it was.',
    calls: ['noFixups', 'asWarning', 'unless'],
    matches({ before, after }) {
      const withoutAdvice = (outcome) =>
        JSON.stringify(outcome).replace(/Fold this commit[^.]*/g, '');
      return withoutAdvice(before) === withoutAdvice(after);
    },
  },
];

export const CORRECTIONS = [...MODEL, ...VIEWS, ...STRANDED, ...PERL, ...STYLE];
