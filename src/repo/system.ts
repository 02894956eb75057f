// How files and programs differ by system.

import { accessSync, constants, readFileSync, statSync } from 'node:fs';

/** Whether git would run this file. Windows has no run bit, so there it goes by the name and the first bytes. */
export function canRun(path: string, platform: string = process.platform): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    if (platform === 'win32') return /\.exe$/i.test(path) || readFileSync(path, 'latin1').startsWith('#!');
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
