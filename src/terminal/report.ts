import { printableLines } from '../support/printable.js';
import type { Paint } from './colour.js';
import { painter } from './colour.js';
import { writeAll } from './streams.js';

function paintByPrefix(text: string, paint: Paint): string {
  return text.replace(/^(fatal|error|warning|hint): .*/gm, (line, kind) =>
    paint(kind === 'fatal' || kind === 'error' ? 'red' : 'yellow', line),
  );
}

/** Prints to standard error, with control characters escaped. `inColour` marks the text up for a terminal. */
export function report(text: string, inColour = paintByPrefix): void {
  try {
    writeAll(2, `${inColour(printableLines(text), painter(2))}\n`);
  } catch {
    // With standard error closed there is nobody left to tell; the exit code still speaks.
  }
}
