import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type LabelFile, parseLabelFile } from '../../labels/label-file.js';
import { decode } from '../encoding/codecs.js';
import { namedEncoding } from '../encoding/legacy-encodings.js';
import { encodeUtf8, findStray } from '../encoding/stray-bytes.js';
import { refuseUnreadable } from '../encoding/unreadable-text.js';
import { readConfig } from '../git/config.js';
import { pathToTop } from '../git/folders.js';
import { askGit, runGit } from '../git/run-git.js';
import type { MessageFileOptions } from './message-file.js';
import { readBytes } from './read-bytes.js';

const NAME = '.gitlabels';

function findBytes(options: MessageFileOptions): { bytes: Buffer; place: string } | undefined {
  const top = pathToTop(options);
  if (top !== undefined) {
    // `..` must be followed on disk, not in the text of a path that may hold a symbolic link.
    const path = join(options.cwd === undefined ? '' : realpathSync(options.cwd), top, NAME);
    return existsSync(path) ? { bytes: readBytes(path), place: path } : undefined;
  }
  const id = askGit(['rev-parse', '--quiet', '--verify', `HEAD:${NAME}`], options);
  if (id === undefined) return undefined;
  return {
    bytes: encodeUtf8(runGit(['cat-file', 'blob', id.trim()], options)),
    place: `HEAD:${NAME}`,
  };
}

/**
 * Reads the `.gitlabels` file at the top of the work tree. In a bare repository, the file of HEAD
 * is read.
 *
 * The file is read as UTF-8, or by its byte-order mark. If it is not valid UTF-8, it is read in
 * `i18n.commitEncoding`.
 *
 * @returns The file, or `undefined` if the repository has none.
 * @throws A {@link RepoError} with the code `not-a-repository`, `unreadable-file` or `not-text`.
 */
export function readLabelFile(options: MessageFileOptions = {}): LabelFile | undefined {
  const found = findBytes(options);
  if (found === undefined) return undefined;
  const { bytes, place } = found;
  const utf8 = decode(bytes, undefined, place);
  const isUtf8 = findStray(utf8) === -1;
  const encoding = isUtf8
    ? undefined
    : (options.config ?? readConfig(options)).get('i18n.commitEncoding');
  const text = encoding === undefined ? utf8 : decode(bytes, namedEncoding(encoding), place);
  refuseUnreadable(text, place, encoding ?? 'UTF-8', 'save it as UTF-8');
  return parseLabelFile(text);
}
