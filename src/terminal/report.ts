import { printableLines } from '../support/printable.js';
import type { Colour } from './colour.js';
import { painter } from './colour.js';
import { writeAll } from './streams.js';

function colourByPrefix(line: string): Colour | undefined {
  if (/^(?:fatal|error): /.test(line)) return 'red';
  return /^(?:warning|hint): /.test(line) ? 'yellow' : undefined;
}

/** Prints to standard error, with control characters escaped. `colourOf` picks each line's colour on a terminal. */
export function report(text: string, colourOf: (line: string) => Colour | undefined = colourByPrefix): void {
  const paint = painter(2);
  const painted = printableLines(text).replace(/[^\n]+/g, (line) => {
    const colour = colourOf(line);
    return colour ? paint(colour, line) : line;
  });
  try {
    writeAll(2, `${painted}\n`);
  } catch {
    // With standard error closed there is nobody left to tell; the exit code still speaks.
  }
}
