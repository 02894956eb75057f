// The last changes to each page's HTML, and the checks that fail the build.
import { PageEvent } from 'typedoc';
import { readSources, unwrittenLinks } from './links.mjs';
import { PLAYGROUND } from './pages.mjs';

function withPlaygroundLinks(html, url) {
  const up = '../'.repeat(url.split('/').length - 1);
  return html.replace(
    new RegExp(`"${PLAYGROUND}"(?: target="_blank")?(?: class="external")?`, 'g'),
    `"${up}playground/index.html"`,
  );
}

/** Without `data-toggle`, TypeDoc's script leaves the menu to menu.js. */
function withMenuButton(html) {
  return html.replace(
    /<a href="#" (class="tsd-widget menu" id="[^"]*") data-toggle="menu"(.*?)<\/a>/,
    '<button $1 aria-expanded="false"$2</button>',
  );
}

/** A browser would break a line between the hyphens of a flag. */
function withWholeFlags(html) {
  return html.replace(/<code\b.*?<\/code>/gs, (code) =>
    code.replace(/(?<=[\s>[])--?[a-zA-Z][\w-]*/g, '<span class="flag">$&</span>'),
  );
}

export function finishPages({ renderer, logger }) {
  const sources = readSources();
  renderer.on(PageEvent.END, (page) => {
    page.contents = withWholeFlags(withMenuButton(withPlaygroundLinks(page.contents, page.url)));
    if (page.contents.includes('__namedParameters')) {
      logger.warn(`${page.url} shows a parameter without a name`);
    }
    for (const address of unwrittenLinks(page.contents, sources)) {
      logger.warn(`${page.url} links to ${address}, which no source has written as a link`);
    }
  });
}
