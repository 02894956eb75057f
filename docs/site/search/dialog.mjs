// Runs in the browser, and fills TypeDoc's search dialog. TypeDoc opens the dialog, and moves
// through its options by keyboard.
import { search } from './ranking.mjs';

const SVG = 'http://www.w3.org/2000/svg';

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function iconOf({ kind, kindName }) {
  const icon = document.createElementNS(SVG, 'svg');
  const attributes = { width: 20, height: 20, class: 'tsd-kind-icon', 'aria-label': kindName };
  for (const [name, value] of Object.entries(attributes)) icon.setAttribute(name, value);
  icon.appendChild(document.createElementNS(SVG, 'use')).setAttribute('href', `#icon-${kind}`);
  return icon;
}

function toOption(entry, index) {
  const parent = element('span', { className: 'parent' }, entry.parent && `${entry.parent}.`);
  const label = element('span', { className: 'text' }, parent, entry.name);
  const href = document.documentElement.dataset.base + entry.url;
  const link = element('a', { href, tabIndex: -1 }, iconOf(entry), label);
  return element('li', { id: `result-${index}`, role: 'option', ariaSelected: 'false' }, link);
}

function connect() {
  const input = document.getElementById('tsd-search-input');
  const results = document.getElementById('tsd-search-results');
  const show = () => {
    const found = search(SEARCH_ENTRIES, input.value);
    const isMiss = found.length === 0 && input.value.trim() !== '';
    const status = isMiss ? [element('div', {}, `No page has "${input.value}".`)] : [];
    input.setAttribute('aria-activedescendant', '');
    results.replaceChildren(...found.map(toOption));
    document.getElementById('tsd-search-status').replaceChildren(...status);
  };
  input.addEventListener('input', show);
  input.addEventListener('keydown', ({ key, isComposing }) => {
    const hasChoice = Boolean(input.getAttribute('aria-activedescendant'));
    if (key === 'Enter' && !hasChoice && !isComposing) results.querySelector('a')?.click();
  });
  // A hit on this page loads no new page. TypeDoc closes its dialog on `cancel`, as for Escape.
  results.addEventListener('click', ({ target }) => {
    if (target.closest('a')) results.closest('dialog').dispatchEvent(new Event('cancel'));
  });
  show();
}

if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', connect);
else connect();
