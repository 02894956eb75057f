import { currentBranch, listRefs } from '../../repo/git/refs.js';
import { printable } from '../../support/printable.js';
import { shellWord } from '../../support/shell-quote.js';
import { unattendedCall } from './hook-managers/hook-lines.js';
import type { HooksPlace } from './hooks-place.js';

/** Returns the one branch that is plainly the default, or `undefined` if several could be. */
function onlyUsualBranch(branches: readonly string[]): string | undefined {
  const usual = branches.filter((name) => ['main', 'master', 'trunk'].includes(name));
  const [only, other] = usual.length > 0 ? usual : branches;
  return other === undefined ? only : undefined;
}

/** Goes by origin's branches, or else by the local branches, or else by the unborn branch. */
function defaultBranch(): string | undefined {
  for (const prefix of ['refs/remotes/origin/', 'refs/heads/']) {
    const refs = listRefs([prefix], {});
    if (refs.length === 0) continue;
    const head = refs.find(({ name }) => name === `${prefix}HEAD`)?.target;
    if (head !== undefined) return head.slice(prefix.length);
    return onlyUsualBranch(refs.map(({ name }) => name.slice(prefix.length)));
  }
  return currentBranch();
}

/** Returns the command for CI, where the remote is always named origin. */
export function ciAdvice(modules: readonly string[], place: HooksPlace): string {
  const check = `${unattendedCall('check', modules, place)} --no-merges`;
  const branch = defaultBranch();
  if (branch === undefined) {
    return `In CI, fetch the whole history, set BASE to your default branch, and run:\n\n  ${check} "origin/$BASE..HEAD"\n`;
  }
  const range = printable(shellWord(`origin/${branch}..HEAD`));
  return `In CI, fetch the whole history and run:\n\n  ${check} ${range}\n`;
}
