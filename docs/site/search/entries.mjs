// Builds the site's search. TypeDoc's own search reads a colon or a hyphen as query syntax, so
// this search takes its place behind the same dialog.
import { join } from 'node:path';
import { build } from 'esbuild';
import { Comment, IndexEvent, ReflectionKind } from 'typedoc';

function textOf(reflection) {
  if (reflection.isDocument()) return Comment.combineDisplayParts(reflection.content);
  const owners = [reflection, ...(reflection.signatures ?? []), reflection.getSignature];
  const comments = owners.flatMap((owner) => owner?.comment ?? []);
  const parts = comments.flatMap(({ summary, blockTags }) => [
    summary,
    ...blockTags.filter(({ tag }) => tag !== '@group').map(({ content }) => content),
  ]);
  return parts.map((part) => Comment.combineDisplayParts(part)).join('\n');
}

function toEntry(reflection, router) {
  const { name, kind, parent } = reflection;
  const isExample = reflection.isDocument() && /\.\w+$/.test(name);
  return {
    name,
    parent: parent.isProject() ? '' : parent.getFriendlyFullName(),
    kind,
    kindName: ReflectionKind.singularString(kind),
    isExample,
    isGuide: reflection.isDocument() && !isExample,
    isMember: !parent.kindOf(ReflectionKind.Project | ReflectionKind.Module),
    url: router.getFullUrl(reflection),
    text: textOf(reflection).replaceAll('`', '').replace(/\s+/g, ' ').toLowerCase(),
  };
}

/** Returns the function that writes the search's script, once TypeDoc has written the site. */
export function useSearch({ renderer }) {
  let entries = [];
  renderer.on(IndexEvent.PREPARE_INDEX, ({ searchResults }) => {
    // Emptying the list spares TypeDoc the work on its own index.
    entries = searchResults.splice(0).map((found) => toEntry(found, renderer.router));
  });
  return (site) =>
    build({
      entryPoints: ['docs/site/search/dialog.mjs'],
      outfile: join(site, 'assets/search.js'),
      define: { SEARCH_ENTRIES: JSON.stringify(entries) },
      bundle: true,
      minify: true,
      format: 'iife',
      logLevel: 'warning',
    });
}
