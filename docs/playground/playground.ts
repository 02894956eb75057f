// The playground's page. A message only ever goes in as text nodes, never as markup.
import { CommitMessage, type Field } from 'git-footer';
import { compareDialects, type Dialect, type Difference, fixFooter } from 'git-footer/compare';
import { readConventional } from 'git-footer/conventional';
import { EXAMPLES } from './examples.js';

const NAMES: Record<Dialect, string> = {
  model: 'git-footer',
  git: 'git',
  perl: 'Git::Message',
  gerrit: 'Gerrit',
};
const MOST_LINES = 2000;

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const input = byId('message') as HTMLTextAreaElement;

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** The part that each line belongs to, or `''` for a blank line. */
function partsOf({ title, footer }: CommitMessage, lines: readonly string[]): string[] {
  const titleStart = lines.findIndex((line) => line.trim() !== '');
  const titleEnd = titleStart + (title?.split('\n').length ?? 0);
  const footerStart = (footer.entries[0]?.line ?? Number.POSITIVE_INFINITY) - 1;
  const footerEnd = footerStart + footer.text.trimEnd().split('\n').length;
  return lines.map((line, index) => {
    if (line.trim() === '') return '';
    if (index >= footerStart) return index < footerEnd ? 'footer' : 'tail';
    return index < titleEnd ? 'title' : 'body';
  });
}

function explain({ missedBy, reason, mend }: Difference): HTMLElement {
  const missed = `Missed by ${missedBy.map((name) => NAMES[name]).join(', ')}.`;
  return element(
    'p',
    'difference',
    element('b', '', missedBy.length === 0 ? 'Not read alike.' : missed),
    ` ${reason} `,
    element('b', '', 'Fix:'),
    ` ${mend}`,
  );
}

function reader(name: string, rows: readonly Field[]): HTMLElement {
  const found = rows
    .slice(0, MOST_LINES)
    .map(({ key, value }) => element('code', '', `${key}: ${value}`));
  return element(
    'div',
    '',
    element('h3', '', name),
    ...(found.length > 0 ? found : [element('span', 'none', 'No fields')]),
  );
}

function conventionalRows(message: CommitMessage): Field[] {
  const { type, scope, description, breaking, footers } = readConventional(message);
  const header = Object.entries({
    type,
    scope,
    description,
    breaking: breaking ? 'yes' : undefined,
  });
  return [
    ...header.flatMap(([key, value]) => (value === undefined ? [] : [{ key: `(${key})`, value }])),
    ...footers,
  ];
}

function render(): void {
  const message = CommitMessage.parse(input.value);
  const { readings, differences } = compareDialects(message);
  const lines = input.value.replace(/\n$/, '').split('\n');
  const parts = partsOf(message, lines);
  const rows = lines.slice(0, MOST_LINES).map((line, index) => {
    const part = parts[index] ?? '';
    const own = differences.filter((difference) => difference.line === index + 1);
    const name = element('small', '', part === parts[index - 1] ? '' : part);
    return element(
      'li',
      part,
      element('small', '', String(index + 1)),
      element('code', '', line),
      name,
      ...own.map(explain),
    );
  });
  byId('lines').replaceChildren(...rows);

  const count = new Set(differences.map((difference) => difference.line)).size;
  const verdict =
    count === 0
      ? 'No field is lost to any reader.'
      : `${count} ${count === 1 ? 'line needs' : 'lines need'} a look.`;
  byId('verdict').textContent =
    verdict + (lines.length > MOST_LINES ? ` The first ${MOST_LINES} lines are shown.` : '');
  const dialects: Dialect[] = ['git', 'perl', 'gerrit'];
  byId('readers').replaceChildren(
    ...dialects.map((name) => reader(NAMES[name], readings[name])),
    reader('Conventional Commits', conventionalRows(message)),
  );

  const fixed = fixFooter(message);
  byId('fixed').textContent = fixed.text;
  byId('fix').hidden = fixed === message;
  byId('no-fix').hidden = fixed !== message;
}

function show(text: string): void {
  input.value = text;
  render();
}

function showLinked(): void {
  const linked = new URLSearchParams(location.hash.slice(1)).get('message');
  show(linked ?? Object.values(EXAMPLES)[0] ?? '');
}

async function copy(text: string): Promise<void> {
  const note = byId('copied');
  try {
    await navigator.clipboard.writeText(text);
    note.textContent = 'Copied.';
  } catch {
    note.textContent =
      'The browser does not allow copying here. Select the text, or the address, instead.';
  }
  setTimeout(() => note.replaceChildren(), 3000);
}

for (const [name, text] of Object.entries(EXAMPLES)) {
  const button = element('button', '', name);
  button.addEventListener('click', () => show(text));
  byId('examples').append(' ', button);
}
input.addEventListener('input', render);
addEventListener('hashchange', showLinked);
byId('copy-fixed').addEventListener('click', () => copy(byId('fixed').textContent ?? ''));
byId('copy-link').addEventListener('click', () => {
  history.replaceState(null, '', `#${new URLSearchParams({ message: input.value })}`);
  return copy(location.href);
});
try {
  // The manual's own choice of theme, if the reader has made one.
  document.documentElement.dataset.theme = localStorage.getItem('tsd-theme') ?? '';
} catch {
  // Without storage, the system's choice holds.
}
showLinked();
