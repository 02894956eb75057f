// What git notes in its folder while a rebase is under way.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file of the git folder, or `undefined` if it is not there. */
export function readState(folder: string, name: string): string | undefined {
  const path = join(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** The full name of the ref that is being rebased in this work tree, or `detached HEAD`. */
export function rebasedRef(folder: string): string | undefined {
  return (readState(folder, 'rebase-merge/head-name') ?? readState(folder, 'rebase-apply/head-name'))?.trimEnd();
}

/** Whether the rebase is folding commits into the one at HEAD. */
export function isAmidFixups(folder: string): boolean {
  return existsSync(join(folder, 'rebase-merge/current-fixups'));
}
