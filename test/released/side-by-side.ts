// Calls the last release and today's build with the same arguments, and compares what they give.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { CALLS, Made } from './calls.js';
import { CORRECTIONS } from './corrections.js';

const SEED = Number(process.env.SEED ?? 20_261_224);
const RUNS = Number(process.env.RUNS ?? 4000);
const PURE_ENTRIES = [
  'index',
  'rules',
  'labels',
  'git',
  'perl',
  'gerrit',
  'conventional',
  'compare',
];
const OTHER_ENTRIES = ['hooks', 'repo', 'githooks'];

/** What a JavaScript caller may pass in place of any argument, or of any member of one. */
const LOOSE = [
  ...[undefined, null, true, false, 0, 7, Number.NaN, '', '7', 'nope'],
  ...[[], ['7'], {}, /7/, 'release/1'.match(/^release/)],
];

async function load(root: string, entries: string[]) {
  const urls = entries.map((entry) => pathToFileURL(join(root, `dist/${entry}.js`)).href);
  return Object.assign({}, ...(await Promise.all(urls.map((url) => import(url)))));
}

// fast-check gives some of its records no prototype.
const isPlainObject = (value) =>
  value instanceof Object
    ? value.constructor === Object
    : typeof value === 'object' && value !== null;

/** Returns the arguments with one of them, or one member of it, replaced by a loose value. */
function loosen(args: unknown[], where: number, loose: unknown) {
  const index = where % args.length;
  const members = isPlainObject(args[index]) ? Object.keys(args[index]) : [];
  const member = members[where % (members.length + 1)];
  return args.with(index, member ? { ...(args[index] as object), [member]: loose } : loose);
}

function sampleArguments(arbitraries: fc.Arbitrary<unknown>[]) {
  const typed = fc.tuple(...arbitraries);
  const loose = fc
    .tuple(typed, fc.nat(1000), fc.constantFrom(...LOOSE))
    .map(([args, where, value]) => loosen(args, where, value));
  const either = fc.oneof({ weight: 3, arbitrary: typed }, loose);
  return fc.sample(either, { seed: SEED, numRuns: RUNS, unbiased: true });
}

/** Returns a copy of nested lists and plain objects, with each other value passed through `map`. */
function mapLeaves(value, map: (leaf) => unknown) {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, map));
  if (!isPlainObject(value)) return map(value);
  return Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, mapLeaves(member, map)]),
  );
}

/** Returns a copy of an argument, with every `Made` in it replaced by what `replace` gives. */
function withMade(value, replace: (made: Made) => unknown) {
  return mapLeaves(value, (leaf) => (leaf instanceof Made ? replace(leaf) : leaf));
}

/** Returns all that a program can see of a result, as plain data. */
function toData(value, api) {
  if (value instanceof api.CommitMessage) {
    const { text, options, title, body, tail, lines, footer } = value;
    return { text, options, title, body, tail, lines, footer: toData(footer, api) };
  }
  if (value instanceof api.Footer) return { text: value.text, entries: value.entries };
  if (value instanceof RegExp) return { source: value.source, flags: value.flags };
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value) || value instanceof Map) {
    return Array.from(value, (item) => toData(item, api));
  }
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, toData(item, api)]));
}

/** Returns the result as data, or `{ error }`. The words of an error without a code may be V8's. */
async function outcomeOf(call, api, args: unknown[]) {
  try {
    const given = withMade(args, (made) => made.make(api));
    return toData(await call.run(api, ...given), api);
  } catch (error) {
    const { name, code, message } = error as Error & { code?: string };
    return { error: { name, code, message: code && message } };
  }
}

/** Makes one call in both builds. `isExplained` is false for a difference that no entry matches. */
async function compareCall(name: string, args: unknown[], builds) {
  const { released, current } = builds;
  const call = CALLS.get(name);
  const before = await outcomeOf(call, released, args);
  const after = await outcomeOf(call, current, args);
  if (isDeepStrictEqual(before, after)) return { before, after, isExplained: true };

  const given = withMade(args, (made) => made.make(released));
  const difference = { before, after, args: given, released };
  for (const correction of CORRECTIONS) {
    const applies = correction.calls === 'any' || correction.calls.includes(name);
    if (applies && (await correction.matches(difference))) {
      return { before, after, isExplained: true, correction };
    }
  }
  return { before, after, isExplained: false };
}

function missingCalls(pure): string[] {
  const methodsOf = (name: string) =>
    Object.entries(Object.getOwnPropertyDescriptors(pure[name].prototype))
      .filter(([method, { value }]) => typeof value === 'function' && method !== 'constructor')
      .map(([method]) => `${name}.${method}`);
  const names = Object.keys(pure)
    .filter((name) => !name.endsWith('Error'))
    .flatMap((name) => (name === 'CommitMessage' || name === 'Footer' ? methodsOf(name) : [name]));
  return names.filter((name) => !CALLS.has(name));
}

/** Returns the members in which two results differ. A message's text stands for all its parts. */
function differing(own, other) {
  if (typeof own !== 'object' || typeof other !== 'object' || !own || !other) return own;
  if (own.text !== other.text && own.options) return own.text;
  const members = Object.entries(own).filter(([key]) => !isDeepStrictEqual(own[key], other[key]));
  return Object.fromEntries(members.map(([key, value]) => [key, differing(value, other[key])]));
}

function describe(name: string, breaks): string {
  const shown = breaks.map(({ args, before, after }) => {
    const call = {
      args: withMade(args, (made) => made.shown),
      before: differing(before, after),
      after: differing(after, before),
    };
    return JSON.stringify(call, (_, value) => {
      const hasNoJson =
        typeof value === 'function' || value instanceof RegExp || Number.isNaN(value);
      return hasNoJson ? String(value) : value;
    });
  });
  const [shortest] = shown.sort((left, right) => left.length - right.length);
  return `${name} differs in ${breaks.length} of ${RUNS} calls, such as:\n${shortest}`;
}

/** Returns each fault that the comparison finds, in words. The folders hold the two builds. */
export async function compareReleases(releasedRoot: string, currentRoot: string) {
  const builds = {
    released: await load(releasedRoot, [...PURE_ENTRIES, ...OTHER_ENTRIES]),
    current: await load(currentRoot, [...PURE_ENTRIES, ...OTHER_ENTRIES]),
  };
  const faults = missingCalls(await load(releasedRoot, PURE_ENTRIES)).map(
    (name) => `calls.ts lacks ${name}.`,
  );
  const counts = new Map(CORRECTIONS.map((correction) => [correction, 0]));
  // A new Change-Id is random, and must be the same in both releases.
  const { random } = Math;
  Math.random = () => 0.5;

  for (const [name, call] of CALLS) {
    const breaks = [];
    for (const args of sampleArguments(call.args)) {
      const { correction, isExplained, ...outcomes } = await compareCall(name, args, builds);
      if (correction) counts.set(correction, counts.get(correction) + 1);
      if (!isExplained) breaks.push({ args, ...outcomes });
    }
    if (breaks.length > 0) faults.push(describe(name, breaks));
  }
  Math.random = random;

  console.log(`Compared ${RUNS} calls each of ${CALLS.size} functions, with the seed ${SEED}.`);
  for (const [{ kind }, count] of counts) {
    if (count === 0) faults.push(`corrections.ts lists "${kind}", which matches no difference.`);
    else console.log(`  ${count} corrected: ${kind}`);
  }
  return faults;
}
