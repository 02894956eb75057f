import type { Field } from '../entry.js';
import { fieldSpan, readKey } from './footer-scan.js';
import { skipSpace, trim } from './lines.js';

interface FieldLine extends Field {
  /** The colon, with the blanks before and after it. */
  readonly separator: string;
}

/** Reads one line as a field with a colon, wherever the line stands. */
export function readFieldLine(line: string): FieldLine | undefined {
  const span = fieldSpan(line, 0, line.length, undefined);
  if (span === undefined) return undefined;
  const separator = line.slice(span.keyEnd, skipSpace(line, span.valueStart, line.length));
  return { key: readKey(line, span), value: trim(line, span.valueStart), separator };
}
