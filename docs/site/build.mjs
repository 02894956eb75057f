// node docs/site/build.mjs [<folder>]: builds the manual, the API reference and the playground.
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { Application, JSX } from 'typedoc';
import { MODULES, SIDEBAR } from './contents.mjs';
import { finishPages } from './finishing.mjs';
import { copyPages, PLAYGROUND } from './pages.mjs';
import { useSearch } from './search/entries.mjs';
import { GROUPS, useTheme } from './theme.mjs';

const [out = '.site'] = process.argv.slice(2);
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const sourceOf = (module) =>
  exports[module.replace('git-footer', '.')].import.types
    .replace('dist/types/', '')
    .replace('.d.ts', '.ts');

// TypeDoc remembers which parts of the sidebar are open. On a first visit, all the tasks are.
const openTasks = Object.keys(SIDEBAR).map((task) => `tsd-accordion-${task}`);
const firstVisit = `try { for (const key of ${JSON.stringify(openTasks)}) localStorage[key] ??= 'true'; } catch {}`;

const copies = mkdtempSync(join(tmpdir(), 'git-footer-site-'));
try {
  const { firstPage, documents } = copyPages(copies);
  const app = await Application.bootstrap({
    name: 'git-footer',
    entryPoints: Object.keys(MODULES).map(sourceOf),
    tsconfig: 'tsconfig.json',
    readme: firstPage,
    projectDocuments: documents,
    theme: 'manual',
    customCss: 'docs/site/site.css',
    customJs: 'docs/site/menu.js',
    navigationLinks: { Playground: PLAYGROUND },
    useFirstParagraphOfCommentAsSummary: true,
    markdownItOptions: { html: true, linkify: false },
    hideGenerator: true,
    groupOrder: [...GROUPS, '*'],
    sortEntryPoints: false,
    sort: ['source-order'],
    highlightLanguages: [
      'typescript',
      'javascript',
      'json',
      'shellscript',
      'shellsession',
      'perl',
      'yaml',
      'ini',
    ],
    intentionallyNotExported: ['WELL_KNOWN_KEYS', 'ExtendedCommit', 'ExtendedDetails'],
    headings: { readme: false },
    disableSources: true,
    excludeInternal: true,
    excludeExternals: true,
    validation: {
      notDocumented: true,
      notExported: true,
      invalidLink: true,
      invalidPath: true,
      rewrittenLink: true,
    },
  });
  useTheme(app);
  finishPages(app);
  const writeSearch = useSearch(app);
  app.renderer.hooks.on('head.end', () =>
    JSX.createElement('script', null, JSX.createElement(JSX.Raw, { html: firstVisit })),
  );
  const project = await app.convert();
  if (project) {
    app.validate(project);
    await app.generateDocs(project, out);
    await writeSearch(out);
  }
  if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
} finally {
  rmSync(copies, { recursive: true });
}

// A classic script, because a browser loads no module from a local folder.
await build({
  entryPoints: ['docs/playground/playground.ts'],
  outdir: join(out, 'playground'),
  bundle: true,
  minify: true,
  format: 'iife',
  logLevel: 'warning',
});
for (const name of ['index.html', 'playground.css']) {
  cpSync(`docs/playground/${name}`, join(out, 'playground', name));
}
