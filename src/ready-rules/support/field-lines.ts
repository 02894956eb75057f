// Where a key's fields stand in a message, for the line of a finding.

import type { CommitMessage, FieldEntry } from '../../message/index.js';

/** Returns the footer's fields with this key, each with its line. */
export function fieldsOf(message: CommitMessage, key: string): FieldEntry[] {
  const fields = message.footer.entries.filter((entry) => entry.kind === 'field');
  return fields.filter((field) => field.key.toLowerCase() === key.toLowerCase());
}

/** Returns the advice for a field that is stranded above the footer. `what` names the field. */
export function misplacedText(what: string, line: number): string {
  return `The ${what} on line ${line} is above the footer, where git does not read it. Move it into the last paragraph.`;
}
