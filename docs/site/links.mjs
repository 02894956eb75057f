// A file's name, such as `hook.pl`, looks like a domain. The build fails if it became a link.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Returns the text of the pages, and of the source files with their doc comments. */
export function readSources() {
  const paths = ['docs', 'src', 'compat'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const sources = ['README.md', ...paths.filter((path) => /\.(?:md|ts)$/.test(path))];
  return sources.map((path) => readFileSync(path, 'utf8')).join('\n');
}

/** Returns each outside address that a page links to, and that no source has written as a link. */
export function unwrittenLinks(html, sources) {
  const links = html.matchAll(/<a\b[^>]*\bhref="((?:[a-z]+:|\/\/)[^"]*)"/g);
  const addresses = Array.from(links, ([, address]) => address.replaceAll('&amp;', '&'));
  const isWritten = (address) =>
    [`](${address})`, `<${address}>`, `{@link ${address}`].some((link) => sources.includes(link));
  return addresses.filter((address) => !isWritten(address));
}
