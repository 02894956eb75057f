// Reads a package.json, and sets a script in its text without touching another byte.

import { join } from 'node:path';
import { applyEdits, format, modify } from 'jsonc-parser';
import { textStart } from '../../message/internal.js';
import { decodeUtf8 } from '../../repo/encoding/stray-bytes.js';
import { quotePath } from '../../repo/errors.js';
import { readBytes } from '../../repo/files/read-bytes.js';
import { GitFooterError } from '../../support/errors.js';
import { printable } from '../../support/printable.js';

export interface Manifest {
  readonly path: string;
  readonly text: string;
  readonly scripts: Readonly<Record<string, string | undefined>>;
  readonly isPrivate: boolean;
  readonly packageManager: string;
  /** The version or the URL by which the project depends on git-footer, or `''`. */
  readonly ownVersion: string;
}

export function readManifest(folder: string): Manifest {
  const path = join(folder, 'package.json');
  const text = decodeUtf8(readBytes(path));
  try {
    const parsed = JSON.parse(text.slice(textStart(text)));
    if (!isObject(parsed)) throw new TypeError('it is no object');
    const { scripts = {}, packageManager = '' } = parsed;
    if (!isObject(scripts)) throw new TypeError('its scripts are no object');
    const odd = ['prepare', 'postinstall'].find(
      (name) => typeof (scripts[name] ?? '') !== 'string',
    );
    if (odd) throw new TypeError(`its ${odd} script is not a string`);
    return {
      path,
      text,
      scripts: scripts as Manifest['scripts'],
      isPrivate: parsed.private === true,
      packageManager: String(packageManager),
      ownVersion: ownVersionIn(parsed),
    };
  } catch (cause) {
    const reason = printable((cause as Error).message);
    throw new GitFooterError('bad-project', `${quotePath(path)} cannot be parsed: ${reason}`, {
      cause,
    });
  }
}

function ownVersionIn(manifest: Record<string, unknown>): string {
  const lists = [
    manifest.devDependencies,
    manifest.dependencies,
    manifest.optionalDependencies,
  ].filter(isObject);
  const version = lists
    .map((list) => list['git-footer'])
    .find((value) => typeof value === 'string');
  return version ?? '';
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function withScript(text: string, name: string, script: string): string {
  const json = text.slice(textStart(text));
  const [, eol = '\n', indent = '  '] = /(\r?\n)([ \t]+)"/.exec(json) ?? [];
  const formattingOptions = { eol, insertSpaces: indent[0] === ' ', tabSize: indent.length };
  const edits = modify(json, ['scripts', name], script, {});
  const edited = applyEdits(json, edits);
  const [{ offset = 0, content = '' } = {}] = edits;
  // jsonc-parser would reformat whole lines, including a neighbour such as `"files": ["a"]`. Only
  // its changes inside the new text are kept.
  const layout = format(edited, undefined, formattingOptions).filter(
    (change) => change.offset >= offset && change.offset <= offset + content.length,
  );
  return text.slice(0, textStart(text)) + applyEdits(edited, layout);
}
