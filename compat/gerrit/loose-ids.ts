import type { CommitMessage } from '../../src/message/index.js';
import { type IsOwnServer, idOf, lineCounter, scanOf } from '../../src/message/internal.js';
import { runsAbove } from '../../src/stranded/field-runs.js';
import { isValidId, ownIds } from './change-id.js';

/** An id that has a line of its own above the footer, where the server does not look. */
export interface LooseId {
  readonly id: string;
  readonly line: number;
  /** Whether a line above ends in a colon, so that the id may be a quotation. */
  readonly isIntroduced: boolean;
}

/** Returns the loose ids. An id that is indented, fenced or in a copied message is a quotation. */
export function findLooseIds(message: CommitMessage, isOwn: IsOwnServer): LooseId[] {
  if (!/change-id|\/id\/I/i.test(message.text)) return [];
  const lineOf = lineCounter(message.text);
  return runsAbove(scanOf(message))
    .flat()
    .flatMap((field) => {
      const id = idOf(field, isOwn);
      if (id === undefined || !isValidId(id) || field.isMarkedAsQuote || field.isSquashed)
        return [];
      return [{ id, line: lineOf(field.start), isIntroduced: field.isQuoted }];
    });
}

/** Returns the id of a stored commit's change: the id in its footer, or else its only id. */
export function idOfCommit(message: CommitMessage, isOwn: IsOwnServer): string | undefined {
  const inFooter = ownIds(message, isOwn);
  if (inFooter.length > 0) return inFooter.find(isValidId);
  const loose = findLooseIds(message, isOwn).filter(({ isIntroduced }) => !isIntroduced);
  const [only, other] = new Set(loose.map(({ id }) => id));
  return other === undefined ? only : undefined;
}
