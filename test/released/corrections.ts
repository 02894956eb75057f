// The results that may differ from the last release's. At the next release, empty the list.

import { isDeepStrictEqual } from 'node:util';

/** One call that the two releases answer differently. A thrown error is `{ error }`. */
interface Difference {
  readonly args;
  readonly before;
  readonly after;
  /** The exports of the last release, with which to judge both results. */
  readonly released;
}

interface Correction {
  readonly kind: string;
  /** Why the released result was wrong. */
  readonly why: string;
  readonly calls: readonly string[] | 'any';
  /** Whether the released result has this very fault, and today's result does not. */
  matches(difference: Difference): boolean | Promise<boolean>;
}

/** Whether the message has an id on a line of its own, and none that Gerrit finds. */
function hasOnlyLooseId({ args: [message], released }: Difference): boolean {
  const text = String(message);
  const hasLine = /^(?:change-id *: *|link *: *\S+\/id\/)I[0-9a-f]{40}\s*$/im.test(text);
  return hasLine && released.changeIds(message, { reviewUrl: 'https://none.example' }).length === 0;
}

const codesOf = ({ findings = [] }) => findings.map(({ code }) => code);

export const CORRECTIONS: Correction[] = [
  {
    kind: 'a new Change-Id beside an old one gets a warning',
    why: 'Gerrit opened a second change in silence.',
    calls: ['changeId'],
    matches: (difference) => {
      const { findings, ...rest } = difference.after;
      const warns = isDeepStrictEqual(codesOf({ findings }), ['new-change']);
      return hasOnlyLooseId(difference) && warns && isDeepStrictEqual(rest, difference.before);
    },
  },
  {
    kind: 'check --fix neither adds nor promises a Change-Id beside an old one',
    why: 'The repair opened a second change.',
    calls: ['changeId'],
    matches: (difference) => {
      const { args, before, after } = difference;
      const wouldAdd = before.accepted ? args[1].fixing : before.findings?.[0].repairable;
      const isLeft = after.accepted === false && after.message.text === String(args[0]);
      return hasOnlyLooseId(difference) && Boolean(wouldAdd) && isLeft;
    },
  },
  {
    kind: 'requireFooter names a line like Closes #5',
    why: 'The refusal asked for a line that seemed to be there.',
    calls: ['requireFooter'],
    matches: ({ before, after }) =>
      isDeepStrictEqual(codesOf(after), codesOf(before)) &&
      isDeepStrictEqual(after.message, before.message) &&
      after.reasons[0].includes('trailer.separators'),
  },
  {
    kind: 'a field above a one-word flag is found',
    why: 'The field was taken for a part of a sentence.',
    calls: ['requireFooter'],
    matches: ({ args: [message], before, after }) =>
      /^[A-Z]\w*\s*$/m.test(message.body ?? '') &&
      isDeepStrictEqual([codesOf(before), codesOf(after)], [['missing'], ['misplaced']]),
  },
];
