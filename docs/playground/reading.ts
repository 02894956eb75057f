// What the page finds out about one message.

import {
  type Comparison,
  compareDialects,
  type Difference,
  fixFooter,
} from '../../compat/compare/index.js';
import { CommitMessage } from '../../src/message/index.js';
import { editAroundHunks } from '../../src/text-kinds/quoted-diff.js';
import type { Found } from './text.js';

export interface Reading extends Found, Comparison {
  readonly fixed: CommitMessage;
}

const compare = (message: CommitMessage): Comparison =>
  compareDialects(message, { gitVersion: '2.56' });

/**
 * Returns the differences of a mail, with texts that give the lines as the box shows them. Empty
 * lines below the title push the body down to its place in the box, and mean nothing to any reader.
 */
function withLinesOfBox({ message, lineInBox }: Found): Difference[] {
  const shift = lineInBox(3) - 3;
  const padded = CommitMessage.parse(message.text.replace('\n', '\n'.repeat(shift + 1)));
  return compare(padded).differences.map((difference) => ({
    ...difference,
    line: Math.max(difference.line - shift, 1),
  }));
}

export function read(found: Found): Reading {
  const { message, isOnlyFields, lineInBox } = found;
  const { readings, differences } = compare(message);
  if (isOnlyFields) return { ...found, readings, differences: [], fixed: message };
  const isShifted = differences.length > 0 && lineInBox(3) > 3;
  return {
    ...found,
    readings,
    differences: isShifted ? withLinesOfBox(found) : differences,
    fixed: editAroundHunks(message, fixFooter),
  };
}
