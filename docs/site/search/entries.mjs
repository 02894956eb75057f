// Builds the site's search. TypeDoc's own search reads a colon or a hyphen as query syntax, so
// this search takes its place behind the same dialog.
import { join } from 'node:path';
import { build } from 'esbuild';
import { Comment, IndexEvent, PageEvent, ReflectionKind } from 'typedoc';

const PLAYGROUND_ENTRY = {
  name: 'Playground',
  parent: '',
  kind: ReflectionKind.Document,
  kindName: ReflectionKind.singularString(ReflectionKind.Document),
  isExample: false,
  isGuide: true,
  isMember: false,
  url: 'playground/index.html',
  sections: [{ text: 'try a commit message in the browser, and see who reads which line' }],
};

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'", '&amp;': '&' };

const normal = (text) => text.replaceAll('`', '').replace(/\s+/g, ' ').toLowerCase();

function plainText(html) {
  const spaced = html.replace(/<button\b.*?<\/button>|<br\/?>/g, ' ');
  return normal(spaced.replace(/<[^>]*>/g, '').replace(/&[#\w]+;/g, (one) => ENTITIES[one] ?? one));
}

/** Cuts a guide's page at its headings, so that a hit can link to the heading above it. */
function sectionsOf(page) {
  const [, content] = /class="[^"]*tsd-typography">(.*?)<div class="col-sidebar"/s.exec(page);
  return content.split(/(?=<h[2-6] id=")/).map((html) => {
    const [, anchor, heading = ''] = /^<h[2-6] id="([^"]*)"[^>]*>(.*?)<\/h/s.exec(html) ?? [];
    return { anchor, heading: plainText(heading), text: plainText(html) };
  });
}

function textOf(reflection) {
  const owners = [reflection, ...(reflection.signatures ?? []), reflection.getSignature];
  const comments = owners.flatMap((owner) => owner?.comment ?? []);
  const parts = comments.flatMap(({ summary, blockTags }) => [
    summary,
    ...blockTags.filter(({ tag }) => tag !== '@group').map(({ content }) => content),
  ]);
  return parts.map((part) => Comment.combineDisplayParts(part)).join('\n');
}

function toEntry(reflection, router, pages) {
  const { name, kind, parent } = reflection;
  const url = router.getFullUrl(reflection);
  const isExample = reflection.isDocument() && /\.\w+$/.test(name);
  return {
    name,
    parent: parent.isProject() ? '' : parent.getFriendlyFullName(),
    kind,
    kindName: ReflectionKind.singularString(kind),
    isExample,
    isGuide: reflection.isDocument() && !isExample,
    isMember: !parent.kindOf(ReflectionKind.Project | ReflectionKind.Module),
    url,
    sections: reflection.isDocument()
      ? sectionsOf(pages.get(url))
      : [{ text: normal(textOf(reflection)) }],
  };
}

/** Returns the function that writes the search's script, once TypeDoc has written the site. */
export function useSearch({ renderer }) {
  let reflections = [];
  let router;
  const pages = new Map();
  renderer.on(IndexEvent.PREPARE_INDEX, ({ searchResults }) => {
    // Emptying the list spares TypeDoc the work on its own index.
    reflections = searchResults.splice(0);
    router = renderer.router;
  });
  renderer.on(PageEvent.END, ({ url, contents }) => pages.set(url, contents));
  const entries = () => [
    PLAYGROUND_ENTRY,
    ...reflections.map((one) => toEntry(one, router, pages)),
  ];
  return (site) =>
    build({
      entryPoints: ['docs/site/search/dialog.mjs'],
      outfile: join(site, 'assets/search.js'),
      define: { SEARCH_ENTRIES: JSON.stringify(entries()) },
      bundle: true,
      minify: true,
      format: 'iife',
      logLevel: 'warning',
    });
}
