// The playground's page: what the reader does, and what the page then shows.

import { compareDialects, fixFooter } from '../../compat/compare/index.js';
import { endsInDiff } from '../../src/text-kinds/diffs.js';
import { editAroundHunks } from '../../src/text-kinds/quoted-diff.js';
import { byId, element, fragment } from './dom.js';
import { EXAMPLES } from './examples.js';
import { partRows } from './parts.js';
import { readerBoxes } from './readers.js';
import { type Entry, loadSession, type Session, saveSession } from './session.js';
import { findMessage, guessKind, KIND_NAMES, type TextKind } from './text.js';

const CRLF =
  'The text came with CRLF line ends, and is shown with LF. git commit drops each CR. If a tool stores the CRs, Gerrit and Git::Message misread the footer.';
const ENDS_IN_DIFF = `The text ends in a diff. If the text is a patch, choose "${KIND_NAMES.patch}".`;

const input = byId<HTMLTextAreaElement>('message');
const kindChoice = byId<HTMLSelectElement>('kind');
const guessOption = new Option('', '');
const [firstExample = { text: '' }] = Object.values(EXAMPLES);
const session: Session = loadSession() ?? { shown: firstExample, hash: '' };

function summaryOf(differingLines: number, hadCrlf: boolean | undefined): string {
  if (differingLines === 1) return '1 line needs a look.';
  if (differingLines > 1) return `${differingLines} lines need a look.`;
  return hadCrlf
    ? 'With LF line ends, every reader finds the same fields.'
    : 'No field is lost to any reader.';
}

function render(): void {
  const { text, hadCrlf } = session.shown;
  const guessed = guessKind(text);
  const kind = session.shown.kind ?? guessed;
  guessOption.text = `${KIND_NAMES[guessed]} (detected)`;
  kindChoice.value = session.shown.kind ?? '';
  const mayBePatch = kind === 'message' && endsInDiff(text);
  byId('remark').textContent = [hadCrlf && CRLF, mayBePatch && ENDS_IN_DIFF]
    .filter(Boolean)
    .join(' ');
  byId('restore').hidden = !session.typed?.text || session.typed.text === text;

  const found = findMessage(text, kind);
  for (const id of ['lines', 'readings', 'repair']) byId(id).hidden = typeof found === 'string';
  if (typeof found === 'string') {
    byId('verdict').textContent = found;
    return;
  }

  const { message, rebuild } = found;
  const { readings, differences } = compareDialects(message, { gitVersion: '2.56' });
  const differingLines = new Set(differences.map(({ line }) => line)).size;
  byId('verdict').textContent = summaryOf(differingLines, hadCrlf);
  byId('lines').replaceChildren(fragment(partRows(message, differences)));
  byId('readers').replaceChildren(fragment(readerBoxes(message, readings)));

  const fixed = editAroundHunks(message, fixFooter);
  byId('fixed').textContent = fixed === message ? '' : rebuild(fixed);
  byId('fix').hidden = fixed === message;
  byId('no-fix').hidden = fixed !== message;
}

function show(entry: Entry): void {
  if (input.value !== entry.text) input.value = entry.text;
  session.shown = { ...entry, text: input.value };
  session.hash = location.hash;
  saveSession(session);
  render();
}

function showTyped(entry: Entry): void {
  session.typed = entry;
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
  show({
    text,
    kind: Object.hasOwn(KIND_NAMES, kind) ? (kind as TextKind) : undefined,
    hadCrlf: text.includes('\r\n'),
  });
}

/** Starts afresh when the reader replaces the whole text, and notes the CRs that come in. */
function beforeInsertion(inserted: string): void {
  const replacesAll = input.selectionStart === 0 && input.selectionEnd === input.value.length;
  if (replacesAll) session.shown = { text: input.value };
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
  button.addEventListener('click', () => show(example));
  byId('examples').append(' ', button);
}
kindChoice.append(guessOption);
for (const [kind, name] of Object.entries(KIND_NAMES)) kindChoice.append(new Option(name, kind));
kindChoice.addEventListener('change', () => {
  const entry = { ...session.shown, kind: (kindChoice.value || undefined) as TextKind | undefined };
  if (entry.text === session.typed?.text) showTyped(entry);
  else show(entry);
});
// Only the paste event still has the CRs of the clipboard.
input.addEventListener('paste', ({ clipboardData }) =>
  beforeInsertion(clipboardData?.getData('text') ?? ''),
);
input.addEventListener('beforeinput', ({ inputType, data }) => {
  if (inputType !== 'insertFromPaste') beforeInsertion(data ?? '');
});
input.addEventListener('input', () => showTyped({ ...session.shown, text: input.value }));
addEventListener('hashchange', showLinked);
byId('restore').addEventListener('click', () => show(session.typed ?? session.shown));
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
