// The fields that each reader finds.

import type { Comparison } from '../../compat/compare/index.js';
import { readConventional } from '../../compat/conventional/index.js';
import { parseTrailers } from '../../compat/git/index.js';
import type { CommitMessage, Field } from '../../src/message/index.js';
import { element } from './dom.js';

const MOST_FIELDS = 200;

const spell = ({ key, value }: Field): string => `${key}: ${value}`;

function reader(name: string, fields: readonly Field[]): HTMLElement {
  const rows = fields.slice(0, MOST_FIELDS).map((field) => element('code', '', [spell(field)]));
  const hidden = fields.length - rows.length;
  if (hidden > 0) rows.push(element('span', 'none', [`and ${hidden} more`]));
  if (fields.length === 0) rows.push(element('span', 'none', ['No fields']));
  return element('div', '', [element('h3', '', [name]), ...rows]);
}

function gitBoxes(message: CommitMessage, newer: readonly Field[]): HTMLElement[] {
  const older = parseTrailers(message.clean(), { gitVersion: '2.54' });
  const isAlike = older.map(spell).join('\n') === newer.map(spell).join('\n');
  if (isAlike) return [reader('git', newer)];
  return [reader('git 2.56 and later', newer), reader('git before 2.56', older)];
}

function conventionalFields(message: CommitMessage): Field[] {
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

/** `readings` must be those of git 2.56. */
export function readerBoxes(
  message: CommitMessage,
  readings: Comparison['readings'],
): HTMLElement[] {
  return [
    ...gitBoxes(message, readings.git),
    reader('Git::Message', readings.perl),
    reader('Gerrit', readings.gerrit),
    reader('Conventional Commits', conventionalFields(message)),
  ];
}
