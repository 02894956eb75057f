// The playground's page: what the reader does, and what the page then shows.

import { endsInDiff } from '../../src/text-kinds/diffs.js';
import { byId, element, fragment } from './dom.js';
import { EXAMPLES } from './examples.js';
import { partRows } from './parts.js';
import { readerBoxes } from './readers.js';
import { type Reading, read } from './reading.js';
import { type Entry, loadSession, putAside, type Session, saveSession } from './session.js';
import { findMessages, guessKind, KIND_NAMES, type TextKind } from './text.js';
import { verdictOn, warningAboutFix } from './verdict.js';

const CRLF =
  'The text came with CRLF line ends, and is shown with LF. git commit drops each CR. If a tool stores the CRs, Gerrit and Git::Message misread the footer.';
const ENDS_IN_DIFF = `The text ends in a diff. If the text is a patch, choose "${KIND_NAMES.patch}". If it only quotes the diff, choose "${KIND_NAMES.message}".`;
const MAY_BE_PATCH = 'Until you choose how to read this text, there is no verdict and no fix.';

const input = byId<HTMLTextAreaElement>('message');
const kindChoice = byId<HTMLSelectElement>('kind');
const guessOption = new Option('', '');
const [firstExample = { text: '' }] = Object.values(EXAMPLES);
const session: Session = loadSession() ?? { shown: firstExample, hash: '' };

/** Returns each message's elements. Several mails each get a heading. */
function forEachMessage(
  readings: readonly Reading[],
  tag: string,
  elementsOf: (reading: Reading) => HTMLElement[],
): DocumentFragment {
  const headingOf = (index: number): HTMLElement[] =>
    readings.length > 1 ? [element(tag, 'mail', [`Mail ${index + 1}`])] : [];
  return fragment(
    readings.flatMap((reading, index) => [...headingOf(index), ...elementsOf(reading)]),
  );
}

function renderFix(readings: readonly Reading[]): void {
  const hasFix = readings.some(({ fixed, message }) => fixed !== message);
  const hasFault = readings.some(({ differences }) => differences.length > 0);
  const parts = hasFix ? readings.map(({ fixed, rebuild }) => rebuild(fixed)) : [];
  byId('fixed').textContent = parts.join('');
  byId('fix-warning').textContent = warningAboutFix(readings);
  byId('fix').hidden = !hasFix;
  byId('no-fix').hidden = hasFix;
  byId('repair').hidden = !hasFix && !hasFault;
}

function render(): void {
  const { text, hadCrlf } = session.shown;
  const guessed = guessKind(text);
  const kind = session.shown.kind ?? guessed;
  guessOption.text = `${KIND_NAMES[guessed]} (detected)`;
  kindChoice.value = session.shown.kind ?? '';
  const mayBePatch = session.shown.kind === undefined && kind === 'message' && endsInDiff(text);
  byId('remark').textContent = [hadCrlf && CRLF, mayBePatch && ENDS_IN_DIFF]
    .filter(Boolean)
    .join(' ');
  byId('restore').hidden = !session.aside?.length;

  const found = findMessages(text, kind);
  const readings = typeof found === 'string' ? [] : found.map(read);
  for (const id of ['lines', 'readings']) byId(id).hidden = readings.length === 0;
  const verdict = typeof found === 'string' ? found : verdictOn(text, readings, hadCrlf);
  byId('verdict').textContent = mayBePatch ? MAY_BE_PATCH : verdict;
  const rowsOf = (one: Reading): HTMLElement[] =>
    partRows(mayBePatch ? { ...one, differences: [] } : one);
  byId('lines').replaceChildren(forEachMessage(readings, 'li', rowsOf));
  const boxesOf = (one: Reading): HTMLElement[] => readerBoxes(one.message, one.readings);
  byId('readers').replaceChildren(forEachMessage(readings, 'p', boxesOf));
  renderFix(mayBePatch ? [] : readings);
}

function show(entry: Entry): void {
  if (input.value !== entry.text) input.value = entry.text;
  session.shown = { ...entry, text: input.value };
  session.hash = location.hash;
  saveSession(session);
  render();
}

/** Shows an example or the message of a link, and keeps the reader's text. */
function showInstead(entry: Entry): void {
  putAside(session);
  show(entry);
}

function showInput(): void {
  const text = input.value;
  if (text === '') show({ text, work: 'typed' });
  else show({ ...session.shown, text, work: session.shown.work ?? 'changed' });
}

function bringBack(): void {
  const entry = session.aside?.pop();
  if (entry === undefined) return;
  putAside(session, true);
  show(entry);
}

/** Shows the message of a link that the reader has just followed, or else what was shown last. */
function showLinked(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  const text = link.get('message');
  if (text === null || location.hash === session.hash) {
    show(session.shown);
    return;
  }
  const kind = link.get('kind') ?? '';
  showInstead({
    text,
    kind: Object.hasOwn(KIND_NAMES, kind) ? (kind as TextKind) : undefined,
    hadCrlf: text.includes('\r\n'),
  });
}

/** Starts afresh when the reader replaces the whole text, and notes the CRs that come in. */
function beforeInsertion(inserted: string): void {
  const replacesAll = input.selectionStart === 0 && input.selectionEnd === input.value.length;
  // A kind that was chosen on an empty box is meant for the text that comes now.
  const kind = input.value === '' ? session.shown.kind : undefined;
  if (replacesAll) session.shown = { text: input.value, kind, work: 'typed' };
  if (inserted.includes('\r\n')) session.shown = { ...session.shown, hadCrlf: true };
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

for (const [name, example] of Object.entries(EXAMPLES)) {
  const button = element('button', '', [name]);
  button.addEventListener('click', () => showInstead(example));
  byId('examples').append(' ', button);
}
kindChoice.append(guessOption);
for (const [kind, name] of Object.entries(KIND_NAMES)) kindChoice.append(new Option(name, kind));
kindChoice.addEventListener('change', () => {
  show({ ...session.shown, kind: (kindChoice.value || undefined) as TextKind | undefined });
});
// Only the paste event still has the CRs of the clipboard.
input.addEventListener('paste', ({ clipboardData }) =>
  beforeInsertion(clipboardData?.getData('text') ?? ''),
);
input.addEventListener('beforeinput', ({ inputType, data }) => {
  if (inputType !== 'insertFromPaste') beforeInsertion(data ?? '');
});
input.addEventListener('input', showInput);
addEventListener('hashchange', showLinked);
byId('restore').addEventListener('click', bringBack);
byId('copy-fixed').addEventListener('click', () => copy(byId('fixed').textContent ?? ''));
byId('copy-link').addEventListener('click', () => {
  const { text, kind } = session.shown;
  const link = new URLSearchParams(kind ? { message: text, kind } : { message: text });
  history.replaceState(null, '', `#${link}`);
  show(session.shown);
  return copy(location.href);
});
try {
  // The manual's own choice of theme, if the reader has made one.
  document.documentElement.dataset.theme = localStorage.getItem('tsd-theme') ?? '';
} catch {
  // Without storage, the system's choice holds.
}
showLinked();
