import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { once } from '../../support/once.js';

/** Returns a folder of this process's own. The folder is removed when the process exits. */
export const temporaryFolder: () => string = once(() => {
  const folder = mkdtempSync(resolve(tmpdir(), 'git-footer-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
});
