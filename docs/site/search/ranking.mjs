// Finds the entries that hold what a reader has typed. The query is text, and has no syntax.

const MOST_RESULTS = 15;

/** Returns the name in a call such as `$git->run(…)`. `Git::Message` becomes `GitMessage`. */
function nameIn(query) {
  return query
    .replace(/^\$?\w+->/, '')
    .replace(/\(.*$/, '')
    .replaceAll('::', '');
}

function isNamed({ parent, name }, wanted) {
  return name === wanted || `${parent}.${name}`.endsWith(`.${wanted}`);
}

/** Returns 3 for the exact name, 2 for that name in another letter case, and 1 for a part of it. */
function nameScore(entry, query) {
  const wanted = nameIn(query);
  if (wanted === '') return 0;
  if (isNamed(entry, wanted)) return 3;
  const lower = { parent: entry.parent.toLowerCase(), name: entry.name.toLowerCase() };
  if (isNamed(lower, wanted.toLowerCase())) return 2;
  // A word in an example's file name, such as `sign-off`, is better explained by the manual.
  if (entry.isExample) return 0;
  return nameIn(lower.name).includes(wanted.toLowerCase()) ? 1 : 0;
}

function count(text, part) {
  return text.split(part).length - 1;
}

/** Returns how often the rarest word occurs. The words count more where they stand together. */
function textScore(text, words) {
  const rarest = Math.min(...words.map((word) => count(text, word)));
  return rarest + 10 * count(text, words.join(' '));
}

function wholeText({ name, sections }) {
  return [name.toLowerCase(), ...sections.map(({ text }) => text)].join(' ');
}

/** Returns the address of the section that has the most of these words, above all in its heading. */
function bestUrl({ url, sections }, words) {
  const scoreOf = ({ heading = '', text }) =>
    100 * textScore(heading, words) +
    textScore(text, words) +
    words.filter((word) => text.includes(word)).length;
  const { anchor } = sections.reduce((best, one) => (scoreOf(one) > scoreOf(best) ? one : best));
  return anchor === undefined ? url : `${url}#${anchor}`;
}

function rank(entries, query) {
  const words = query.toLowerCase().split(/\s+/);
  const hits = entries
    .map((entry) => ({
      entry,
      byName: nameScore(entry, query),
      byText: textScore(wholeText(entry), words),
    }))
    .filter(({ byName, byText }) => byName > 0 || byText > 0);
  hits.sort(
    (left, right) =>
      right.byName - left.byName ||
      right.entry.isGuide - left.entry.isGuide ||
      left.entry.isMember - right.entry.isMember ||
      right.byText - left.byText,
  );
  return hits
    .slice(0, MOST_RESULTS)
    .map(({ entry, byName }) => (byName > 0 ? entry : { ...entry, url: bestUrl(entry, words) }));
}

/** Returns the best entries first. A query without a hit is tried again without its punctuation. */
export function search(entries, typed) {
  const query = typed.trim();
  if (query === '') return [];
  const exact = rank(entries, query);
  const bare = query.replace(/[^\p{L}\p{N}_-]+/gu, ' ').trim();
  return exact.length > 0 || bare === '' ? exact : rank(entries, bare);
}
