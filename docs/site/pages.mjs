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
  return `git-footer/${folder === 'check' ? 'hooks' : folder}`;
}

export const README_TITLE = 'Overview';

function forSite(markdown) {
  return (
    markdown
      // "On This Page" would drop a heading's code.
      .replace(/^#{2,} .*/gm, (heading) => heading.replaceAll('`', ''))
      .replace(
        /\[`(\w+)`\]\((?:\.\.\/)?(?:src|compat)\/(\w+)\/[\w/-]+\.ts\)/g,
        (_, name, folder) => `{@linkcode "${moduleOf(folder)}"!${name} | ${name}}`,
      )
      .replace(/(?<=\]\((?:docs\/)?examples\/[\w.-]+)\)/g, '.md)')
      .replace(/\]\((?:docs\/)?playground\)/g, `](${PLAYGROUND})`)
  );
}

/** Gives the paths of the copies. */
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
