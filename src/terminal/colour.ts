import { isTerminal } from './streams.js';

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Colour = keyof typeof COLOURS;
export type Paint = (colour: Colour, text: string) => string;

/** Leaves text as it is. */
export const noPaint: Paint = (_colour, text) => text;

/**
 * Returns the function that colours text for a stream. It adds colour only on a terminal, and only
 * if `NO_COLOR` is not set.
 */
export function painter(descriptor = 1): Paint {
  if (process.env.NO_COLOR || !isTerminal(descriptor)) return noPaint;
  return (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[m`;
}
