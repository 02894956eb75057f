import { currentBranch, listRefs } from '../../../src/repo/git/refs.js';
import { printable } from '../../../src/support/printable.js';
import { shellWord } from '../../../src/support/shell-quote.js';
import { unattendedCall } from './hook-lines.js';
import type { HooksPlace } from './hooks-place.js';

/** Returns the default branch out of the branches below a prefix, if that is plain. */
function defaultBranchIn(prefix: string): string | undefined {
  const refs = listRefs([prefix], {});
  const head = refs.find(({ name }) => name === `${prefix}HEAD`)?.target;
  if (head !== undefined) return head.slice(prefix.length);
  const branches = refs.map(({ name }) => name.slice(prefix.length));
  const usual = branches.filter((name) => ['main', 'master', 'trunk'].includes(name));
  const [only, other] = usual.length > 0 ? usual : branches;
  return other === undefined ? only : undefined;
}

function defaultBranch(): string | undefined {
  const prefix = ['refs/remotes/origin/', 'refs/heads/'].find(
    (candidate) => listRefs([candidate], {}).length > 0,
  );
  return prefix === undefined ? currentBranch() : defaultBranchIn(prefix);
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
