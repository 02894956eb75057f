// Messages for people, on standard error. Control characters in their text are escaped.

import { printableLines } from '../support/printable.js';
import type { Colour, Paint } from './colour.js';
import { painter } from './colour.js';
import { writeAll } from './streams.js';

/** The word with which git opens a message. */
export type Level = 'fatal' | 'error' | 'warning' | 'hint';

const COLOURS: Readonly<Record<Level, Colour>> = {
  fatal: 'red',
  error: 'red',
  warning: 'yellow',
  hint: 'yellow',
};

/** Prints the text that `render` returns. `render` must escape any control character itself. */
export function reportPainted(render: (paint: Paint) => string): void {
  const text = render(painter(2));
  try {
    writeAll(2, `${text}\n`);
  } catch {
    // With standard error closed there is nobody left to tell. The exit code still speaks.
  }
}

/** Prints plain text. */
export function report(text: string): void {
  reportPainted(() => printableLines(text));
}

/** Prints text as git does, such as `warning: <text>`. On a terminal, the first line has colour. */
export function reportAs(level: Level, text: string): void {
  const [first, ...later] = printableLines(text).split('\n');
  reportPainted((paint) => [paint(COLOURS[level], `${level}: ${first}`), ...later].join('\n'));
}
