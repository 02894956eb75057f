// The lines at which git ends a message. `git interpret-trailers` ends it at a `---` or scissors
// line. `git am` ends it at a `---` line, or at the first line of a diff.

import { CAUSES, type Cause } from './causes.js';
import { lineNumberAt, type Readings } from './readings.js';

export interface Cuts {
  /** Why `git interpret-trailers` misses a field below its cut. */
  readonly forInterpretTrailers: Cause;
  /** Returns why `git am` would lose the field at this offset, unless the other cause says so. */
  forAm(start: number): Cause | undefined;
}

export function explainCuts(readings: Readings): Cuts {
  const { amCuts, git, text, fields } = readings;
  const gitLine = lineNumberAt(readings, git.cut);
  const [first] = amCuts;
  const agree = first?.start === git.cut && amCuts.every((line) => line.text.startsWith('---'));
  if (agree) return { forInterpretTrailers: CAUSES.belowCut(gitLine), forAm: () => undefined };

  // The advice has to name every cut, or the next one would take the place of the first.
  const fieldStarts = new Set(fields.model.map(({ start }) => start));
  const numbers = amCuts.filter(({ start }) => !fieldStarts.has(start)).map(({ number }) => number);
  if (git.cut < text.length) numbers.push(gitLine);
  const all = [...new Set(numbers)].sort((left, right) => left - right);
  const forInterpretTrailers = CAUSES.belowOtherCut(gitLine, all);
  if (first === undefined) return { forInterpretTrailers, forAm: () => undefined };

  const cause = fieldStarts.has(first.start)
    ? CAUSES.indexField(first.number)
    : CAUSES.cutByAm(first.number, all);
  return { forInterpretTrailers, forAm: (start) => (start >= first.start ? cause : undefined) };
}
