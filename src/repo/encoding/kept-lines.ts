import { lines } from '../../message/internal.js';
import { groupBy } from '../../support/group-by.js';

/** Bytes in an encoding that extends ASCII, and the text that they read as. */
interface Decoded {
  readonly bytes: Buffer;
  readonly text: string;
}

function splitLines({ text, bytes }: Decoded): Decoded[] {
  let start = 0;
  return Array.from(lines(text), (line) => {
    const feed = bytes.indexOf('\n', start);
    const end = feed === -1 ? bytes.length : feed;
    const own = bytes.subarray(start, end);
    start = end + 1;
    return { text: line.text, bytes: own };
  });
}

/**
 * Encodes an edited text, in which each line that the old text had keeps its old bytes. Returns
 * `undefined` if a character of another line cannot be encoded.
 */
export function encodeKeepingLines(
  text: string,
  old: Decoded,
  encodeCharacter: (character: string) => Buffer | undefined,
): Buffer | undefined {
  const unused = groupBy(splitLines(old).reverse(), (line) => line.text);
  const pieces = Array.from(lines(text)).flatMap((line) => {
    const kept = unused.get(line.text)?.pop()?.bytes;
    const ending = text.slice(line.start + line.text.length, line.end);
    return [...(kept ? [kept] : Array.from(line.text, encodeCharacter)), Buffer.from(ending)];
  });
  return pieces.every((piece) => piece !== undefined) ? Buffer.concat(pieces) : undefined;
}
