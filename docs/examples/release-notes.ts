// Prints release notes in Markdown, for a range such as v1.0.0..HEAD.
import { readConventional, readReferences } from 'git-footer/conventional';
import { cherryPicks } from 'git-footer/git';
import { log } from 'git-footer/repo';

// A breaking change runs on to the next footer, so it takes in the lines that a tool put below it.
function withoutToolLines(change: string): string {
  const isRowOfDashes = (line: string) => /^-{3,}$/.test(line);
  const lines = change
    .split('\n')
    .filter((line) => !isRowOfDashes(line) && cherryPicks(line).length === 0);
  return lines.join('\n').trim();
}

const breaking: string[] = [];
const features: string[] = [];
const fixes: string[] = [];

const commits = log(process.argv.slice(2), { noMerges: true, reverse: true });
for await (const { id, message, author } of commits) {
  const commit = readConventional(message);
  const scope = commit.scope ? `**${commit.scope}:** ` : '';
  const source = `${id.slice(0, 7)}, ${author.date.slice(0, 10)}`;
  const issues = new Set(readReferences(message).map(({ text }) => text));
  const item = `${scope}${commit.description} (${[source, ...issues].join(', ')})`;
  if (commit.type === 'feat') features.push(item);
  if (commit.type === 'fix') fixes.push(item);
  breaking.push(...commit.breakingChanges.map(withoutToolLines));
}

function print(heading: string, items: string[]) {
  const list = items.map((item) => `- ${item.replaceAll('\n', '\n  ')}\n`);
  if (list.length > 0) console.log(`## ${heading}\n\n${list.join('')}`);
}
print('Breaking changes', breaking);
print('Features', features);
print('Fixes', fixes);
