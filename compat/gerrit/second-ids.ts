import type { CommitMessage } from '../../src/message/index.js';
import { type IsOwnServer, idOf } from '../../src/message/internal.js';
import { findAboveFooter } from '../../src/stranded/everywhere.js';
import { isValidId, ownIds } from './change-id.js';

interface SecondId {
  readonly id: string;
  readonly line: number;
  /** The id that the server takes in its place. */
  readonly taken: string;
}

/** Returns the ids of other changes that stand in the body, as after a squash. */
export function findSecondIds(message: CommitMessage, isOwn: IsOwnServer): SecondId[] {
  const mayHaveTwo = (message.text.match(/change-id|\/id\/I/gi)?.length ?? 0) > 1;
  const [taken] = mayHaveTwo ? ownIds(message, isOwn) : [];
  if (taken === undefined) return [];
  const fields = ['Change-Id', 'Link'].flatMap((key) => findAboveFooter(message, key));
  return fields.flatMap((field) => {
    const id = idOf(field, isOwn);
    const isOther = id !== undefined && id !== taken && isValidId(id);
    return isOther ? [{ id, line: field.line, taken }] : [];
  });
}
