// Prints release notes in Markdown: npx tsx release-notes.ts v1.0.0..HEAD
import { readConventional } from 'git-footer/conventional';
import { log } from 'git-footer/repo';

const sections = { 'Breaking changes': [] as string[], Features: [] as string[], Fixes: [] as string[] };

for await (const { id, message, author } of log(process.argv.slice(2), { noMerges: true, reverse: true })) {
  const { type, scope, description, breakingChanges } = readConventional(message);
  const item = `${scope ? `**${scope}:** ` : ''}${description} (${id.slice(0, 7)}, ${author.date.slice(0, 10)})`;
  if (type === 'feat') sections.Features.push(item);
  if (type === 'fix') sections.Fixes.push(item);
  sections['Breaking changes'].push(...breakingChanges);
}

for (const [heading, items] of Object.entries(sections)) {
  const list = items.map((item) => `- ${item.replaceAll('\n', '\n  ')}\n`).join('');
  if (list !== '') console.log(`## ${heading}\n\n${list}`);
}
