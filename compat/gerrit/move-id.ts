// Brings an id that a message already holds to where the server finds it.

import { CommitMessage } from '../../src/message/index.js';
import type { IsOwnServer, Line } from '../../src/message/internal.js';
import {
  cutLines,
  idFields,
  idOf,
  lines,
  readFieldLine,
  scanOf,
  storedText,
} from '../../src/message/internal.js';
import { isValidId, withChangeId, withTailAboveFooter } from './change-id.js';

/** Moves an id that stands on a line of its own into the footer. Without such a line, does nothing. */
export function withMovedId(message: CommitMessage, id: string, isOwn: IsOwnServer): CommitMessage {
  const [titleLine] = message.lines;
  const holdsId = ({ text, number }: Line): boolean => {
    const field = readFieldLine(text);
    return number !== titleLine?.line && field !== undefined && idOf(field, isOwn) === id;
  };
  const { text, options } = message;
  const line = [...lines(text, 0, scanOf(message).end)].findLast(holdsId);
  if (line === undefined) return message;
  // An id in the form of a link keeps that form.
  const reviewUrl = /^link:\s*(.*)\/id\//i.exec(line.text)?.[1];
  const rest = CommitMessage.parse(cutLines(message, [line]), options);
  const moved = withChangeId(rest, { id, reviewUrl }, isOwn);
  return moved === rest ? message : moved;
}

/** Lets the server find an id that the `# Conflicts:` lines below it hide. */
export function withIdInSight(
  message: CommitMessage,
  id: string,
  isOwn: IsOwnServer,
): CommitMessage {
  const isInSight = (edited: CommitMessage): boolean =>
    idFields(storedText(edited), isOwn).length > 0;
  if (isInSight(message)) return message;
  const moved = withTailAboveFooter(message);
  if (isInSight(moved)) return moved;
  return isValidId(id) ? withMovedId(message, id, isOwn) : message;
}
