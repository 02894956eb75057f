// Reads and writes the description of a patch that has no mail headers. The diff keeps its bytes.

import { basename, dirname, relative, resolve, sep } from 'node:path';
import { lineCounter, lines, textStart } from '../../message/internal.js';
import { readBarePatch } from '../../text-kinds/bare-patch.js';
import { endsInDiff, findDiff } from '../../text-kinds/diffs.js';
import { encode } from '../encoding/codecs.js';
import { refuseMixing } from '../encoding/unreadable-text.js';
import { RepoError } from '../errors.js';
import { storedMessageOptions } from '../git/config.js';
import type { Frame, MessageFile } from './found-messages.js';
import { type FileSettings, refuseMisread } from './message-file.js';
import { placeOf, type Source } from './read-bytes.js';

/** The folders above the current one do not count, since a whole project may lie in `~/patches`. */
export function isNamedAsPatch(file: string): boolean {
  const folder = dirname(resolve(file));
  const folders = [basename(folder), ...relative('.', folder).split(sep)];
  return /\.(?:patch|diff)$/i.test(file) || folders.includes('patches');
}

/** Returns the error for a patch with a hunk that would be taken for a part of the message. */
export function brokenDiff(source: Source): RepoError {
  return new RepoError(
    'not-text',
    `${placeOf(source)} has a hunk without the --- and +++ lines of its file, so the end of its description is not known; add the missing line`,
  );
}

/** Returns the offset at which a line starts, in an encoding that extends ASCII. */
function lineOffset(bytes: Buffer, line: number): number {
  let offset = 0;
  for (let number = 1; number < line; number++) offset = bytes.indexOf('\n', offset) + 1;
  return offset;
}

/** `text` is what the bytes read as. */
export function readPatchFile(
  bytes: Buffer,
  text: string,
  settings: FileSettings,
  source: Source,
): MessageFile {
  const { message, lineInPatch, diffStart, describe } = readBarePatch(
    text,
    storedMessageOptions(settings.config),
  );
  const isMarked = textStart(text) > 0;
  const encoding = isMarked ? undefined : settings.encoding;
  refuseMisread(message, encoding, source);
  const diffLine = lineCounter(text)(diffStart);
  const frame: Frame = {
    lineInFile: lineInPatch ?? ((line) => line),
    linesAround: () =>
      Array.from(lines(text, diffStart), (line) => ({
        line: diffLine + line.number - 1,
        text: line.text,
        isHeader: false,
      })),
  };
  return {
    kind: 'patch',
    found: [{ message, lineInPatch, frame, encoding }],
    toBytes([edited = message]) {
      if (edited === message) return bytes;
      if (endsInDiff(message.text)) throw brokenDiff(source);
      refuseMixing(message.text, edited.text, source, encoding);
      const description = describe(edited);
      const whole = description + text.slice(diffStart);
      if (findDiff(whole, textStart(whole)) !== description.length) {
        throw new RepoError(
          'not-text',
          `${placeOf(source)} is a patch, in which the new text would be taken for the start of the diff`,
        );
      }
      if (isMarked) return encode(whole, bytes, undefined, source);
      const cut = lineOffset(bytes, diffLine);
      const head = encode(description, bytes.subarray(0, cut), encoding, source);
      return Buffer.concat([head, bytes.subarray(cut)]);
    },
  };
}
