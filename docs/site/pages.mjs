// Copies the manual for TypeDoc. In the repository, a name links to its source file and an example
// to its own. On the site, they link to the API page and to a page that shows the example.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { FIRST_PAGE } from './contents.mjs';

/** Stands for the playground's address, which depends on the depth of the page that links to it. */
export const PLAYGROUND = 'https://playground.invalid/';

const LANGUAGES = { '.ts': 'ts', '.pl': 'perl', '.txt': 'text' };

/** The folder of a link's target tells which module exports the name. */
function moduleOf(folder) {
  if (folder === 'message' || folder === 'support') return 'git-footer';
  if (folder === 'check' || folder === 'rule') return 'git-footer/hooks';
  if (folder === 'stranded') return 'git-footer/compare';
  return folder === 'ready-rules' ? 'git-footer/rules' : `git-footer/${folder}`;
}

export const README_TITLE = 'Overview';

/**
 * On a phone, site.css shows each row of a table as a block. A cell then needs its column's name.
 */
function withColumnNames(table) {
  const cellsOf = (row) => row.split(/(?<!\\)\|/).slice(1, -1);
  const [head, rule, ...rows] = table.trimEnd().split('\n');
  const names = cellsOf(head).map((name) => name.trim());
  if (names.length <= 2) return table;
  const named = (cell, column) => {
    const needsName = column > 0 && cell.trim() !== '';
    return needsName ? ` <span class="column-name">${names[column]}:</span>${cell}` : cell;
  };
  const namedRows = rows.map((row) => `|${cellsOf(row).map(named).join('|')}|`);
  return `${[head, rule, ...namedRows].join('\n')}\n`;
}

function forSite(markdown) {
  return (
    markdown
      // "On This Page" would drop a heading's code.
      .replace(/^#{2,} .*/gm, (heading) => heading.replaceAll('`', ''))
      .replace(
        /\[`(\w+)`\]\((?:\.\.\/)?(?:src|compat)\/([\w-]+)\/[\w/-]+\.ts\)/g,
        (_, name, folder) => `{@linkcode "${moduleOf(folder)}"!${name} | ${name}}`,
      )
      .replace(/(?<=\]\((?:docs\/)?examples\/[\w.-]+)\)/g, '.md)')
      .replace(/\]\((?:docs\/)?playground\)/g, `](${PLAYGROUND})`)
      .replace(/^\|.*\n\|[ |-]+\n(?:\|.*\n)+/gm, withColumnNames)
  );
}

/** Copies the pages to `target`, and returns the paths of the copies. */
export function copyPages(target) {
  mkdirSync(join(target, 'docs/examples'), { recursive: true });
  cpSync('docs/playground.png', join(target, 'docs/playground.png'));
  const write = (path, text) => {
    writeFileSync(join(target, path), text);
    return join(target, path);
  };
  const copy = (path) => write(path, forSite(readFileSync(path, 'utf8')));
  const guides = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const examples = readdirSync('docs/examples').map((name) => {
    const code = readFileSync(`docs/examples/${name}`, 'utf8');
    return write(
      `docs/examples/${name}.md`,
      `---\ntitle: ${name}\n---\n\n# ${name}\n\n\`\`\`${LANGUAGES[extname(name)]}\n${code}\`\`\`\n`,
    );
  });
  const overview = write(
    'README.md',
    `---\ntitle: ${README_TITLE}\n---\n\n${forSite(readFileSync('README.md', 'utf8'))}`,
  );
  const others = guides.filter((name) => name !== FIRST_PAGE).map((name) => copy(`docs/${name}`));
  return { firstPage: copy(`docs/${FIRST_PAGE}`), documents: [overview, ...others, ...examples] };
}
