// A release may add members to a result. So a test that knows nothing of one compares without it.
import { expect } from 'vitest';

const ADDED = [
  ...['tree', 'raw_message', 'gpgsig'],
  ...['author', 'author_gmtime', 'author_localtime', 'author_tz'],
  ...['committer', 'committer_gmtime', 'committer_localtime', 'committer_tz'],
];

const isObject = (value: unknown) => typeof value === 'object' && value !== null;

expect.addEqualityTesters([
  function withoutAdded(actual, expected, testers) {
    if (!isObject(actual) || !isObject(expected)) return undefined;
    const unknown = ADDED.filter((name) => name in actual && !(name in expected));
    if (unknown.length === 0) return undefined;
    const known = Object.entries(actual).filter(([name]) => !unknown.includes(name));
    return this.equals(Object.fromEntries(known), expected, testers);
  },
]);
