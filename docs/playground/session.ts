// What the page shows is kept in the tab's own storage, so that Back and a reload lose nothing.

import type { TextKind } from './text.js';

export interface Entry {
  readonly text: string;
  /** The kind that the reader has chosen. Without one, the page guesses. */
  readonly kind?: TextKind | undefined;
  /** Whether the text came with CRLF, which a text area turns into LF. */
  readonly hadCrlf?: boolean;
  /** What the reader has done to the text: written all of it, or changed an example or a link's. */
  readonly work?: 'typed' | 'changed' | undefined;
}

export interface Session {
  shown: Entry;
  /** The reader's texts that other texts have displaced. The last one comes back first. */
  aside?: Entry[];
  /** The address's fragment when the session was saved. Another fragment is a new link. */
  hash: string;
}

/**
 * Saves the shown text for "Bring back my text", if the reader has typed or changed that text. The
 * button brings back the typed texts first, and the changed examples after those.
 */
export function putAside(session: Session, comesBackLast = false): void {
  const { shown, aside = [] } = session;
  if (shown.work === undefined || shown.text.trim() === '') return;
  const isFirst = shown.work === 'typed' && !comesBackLast;
  session.aside = isFirst ? [...aside, shown] : [shown, ...aside];
}

const KEY = 'git-footer-playground';

export function loadSession(): Session | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function saveSession(session: Session): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(session));
  } catch {
    // The storage is off or full. The page still works until the reader leaves it.
  }
}
