// A shim is the small script that `install` writes as a hook. Users keep their shims for years,
// so the text of a format never changes, and `readShim` recognises every format.

import { chmodSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { serverJobOf } from '../../hooks/hook-names.js';
import { quotePath, writeFailed } from '../../repo/errors.js';
import { lstatIfAny } from '../../repo/files/lstat.js';
import { readHead } from '../../repo/files/read-bytes.js';
import { replaceFile } from '../../repo/files/replace-file.js';
import { canRun } from '../../repo/system.js';
import { readAssignments, shellQuote } from '../../support/shell-quote.js';
import { EARLIER_FORMATS, format3 } from './earlier-shims.js';

/**
 * What a shim records. A path is absolute, or starts at the top of a work tree. An empty string
 * means no path.
 */
export interface ShimPaths {
  readonly node: string;
  readonly command: string;
  /** Under Yarn PnP, the folder of the package that depends on git-footer. */
  readonly project: string;
  /** Yarn's `.pnp.cjs`. */
  readonly pnp: string;
  /** The rules modules, one a line. */
  readonly rules: string;
}

export interface Shim extends ShimPaths {
  readonly format: number;
}

const FORMAT = 4;

/** Set while a shim runs the checks of a push whose Git LFS files it will upload itself. */
export const UPLOADS = 'GIT_FOOTER_UPLOADS';

/**
 * Where a linked work tree keeps, in its git folder, the shims that differ from the shared ones.
 */
export const OWN_SHIMS = 'git-footer-hooks';

const NO_PATHS: ShimPaths = { node: '', command: '', project: '', pnp: '', rules: '' };

/** A line that records a path, such as `node='/usr/bin/node'`. */
const RECORDED = /^(node|command|project|pnp|rules)=((?:'[^']*'|\\')+)$/gm;

function assignments(recorded: ShimPaths): string {
  return (['node', 'command', 'project', 'pnp', 'rules'] as const)
    .map((name) => `${name}=${shellQuote(recorded[name])}`)
    .join('\n');
}

/** What a shim must do before its hook's usual work. */
const OPENINGS: Readonly<Record<string, string>> = {
  'pre-push': `
# Git LFS uploads from this hook, whose place we hold. It gets git's input once the checks have passed.
uses_lfs() {
  git config lfs.storage || test -d "$(git rev-parse --git-common-dir)/lfs" || return
  git config filter.lfs.clean || git lfs version
}
if test -z "$${UPLOADS}" && uses_lfs >/dev/null 2>&1; then
  input=$(while read -r line; do printf '%s\\n' "$line"; done)
  printf %s "\${input:+$input$newline}" | ${UPLOADS}=1 "$0" "$@" || exit
  printf %s "\${input:+$input$newline}" | git lfs pre-push "$@"
  exit
fi
`,
  'prepare-commit-msg': `
# No rule runs in this hook, so without plugins and external programs, Node need not start.
git config --get-regexp '^githooks[.]' >/dev/null ||
  test -d "$(git rev-parse --git-common-dir)/hooks.d/prepare-commit-msg" || exit 0
`,
};

/**
 * Returns a hook's role. A `gate` is a hook that --no-verify skips. A hook with the role `other`
 * must never lock people out of their clone.
 */
export function roleOf(hook: string): 'server' | 'gate' | 'other' {
  const job = serverJobOf(hook);
  if (job === 'guard' || job === 'notice') return 'server';
  return /^(?:pre-|commit-msg|applypatch-msg)/.test(hook) ? 'gate' : 'other';
}

/**
 * Returns the text of a shim.
 *
 * - The shim uses only git and the shell's own commands, because git may run it with a bare PATH.
 * - The shim passes only options that every release has, because an old branch may hold an old
 *   release.
 * - The shim gives Node no path that the shell has made absolute, because Git Bash does not always
 *   translate `/c/…` for node.exe.
 */
export function shimText(hook: string, recorded: ShimPaths, format: 3 | 4 = FORMAT): string {
  if (format === 3) return format3(hook, assignments(recorded));
  return `#!/bin/sh
# git-footer shim, format ${FORMAT}. To remove it: git-footer uninstall ${hook}
${assignments(recorded)}
newline='
'
${OPENINGS[hook] ?? ''}
# A linked work tree may have installed other rules.
own=$GIT_DIR/${OWN_SHIMS}/${hook}
test -n "$GIT_DIR" && test -f "$own" && test "$0" != "$own" && exec "$own" "$@"

set -f
IFS=$newline tree=. role=${roleOf(hook)} options=
test -e .git || test "$(git rev-parse --is-bare-repository)" = false || role=server
at() { case $1 in /* | ?:*) path=$1 ;; *) path=$tree/$1 ;; esac; }
has() { at "$1"; test -f "$path"; }

# A work tree without an install of its own uses the main one's.
for needed in $pnp $command $rules; do
  case $needed in /* | ?:*) continue ;; esac
  has "$needed" && break
  main=$(git worktree list --porcelain | { IFS=' ' read -r _ first; printf %s "$first"; })
  test -f "$main/$needed" && tree=$main
  break
done

for module in $rules; do
  if has "$module" || test "$path" = "$module" || test $role = server; then
    options="$options$IFS--rules=$path"
  elif test $role = gate; then
    printf 'warning: %s is not on this branch, so its rules were not checked\\n' "$module" >&2
  fi
done
set -- hook $options ${hook} "$@"

test -x "$node" || node=node
if command -v "$node" >/dev/null; then
  command -v node >/dev/null || PATH=$PATH:$(cd "\${node%/*}" && pwd)
  # Under Yarn PnP the command is inside an archive whose name changes, so it is looked up each time.
  has "$pnp" && pnp=$path && at "$project" && exec "$node" --require "$pnp" --eval '
    const paths = [process.argv[1] = path.resolve(process.argv[1]) + path.sep];
    require(path.join(require.resolve("git-footer/package.json", { paths }), "../dist/git-footer.cjs"))' "$path" "$@"
  has "$command" || has node_modules/git-footer/dist/git-footer.cjs && exec "$node" "$path" "$@"
  command -v git-footer >/dev/null && exec git-footer "$@"
fi

test $role = other && exit 0
test -n "$rules" && test -z "$options" && exit 0
echo "error: the ${hook} hook cannot find git-footer or Node. Run npm install, and try again." >&2
test $role = gate && echo "To go on without it, pass --no-verify. To stop using it, delete $0" >&2
exit 1
`;
}

/**
 * Returns the path of our shim. Where the pre-commit framework has the hook, the framework runs
 * `<hook>.legacy`.
 */
export function shimPath(folder: string, hook: string): string {
  const path = join(folder, hook);
  return hookText(path).includes('File generated by pre-commit') ? `${path}.legacy` : path;
}

/** Returns the first 64 KiB of a hook or of a tool's settings, or `''` if there is no such file. */
export function hookText(path: string): string {
  return existsSync(path) && statSync(path).isFile() ? readHead(path, 65_536).toString() : '';
}

/**
 * Returns what a shim records. A shim that somebody has edited, beyond its recorded paths, counts
 * as foreign.
 */
export function readShim(path: string, hook: string): Shim | 'absent' | 'foreign' {
  const stats = lstatIfAny(path);
  if (stats === undefined) return 'absent';
  if (!stats.isFile() || stats.size > 32_768) return 'foreign';
  const text = readFileSync(path, 'utf8');
  const known = [...EARLIER_FORMATS.map((textOf) => textOf(hook)), shimText(hook, NO_PATHS)];
  const format = known.indexOf(text.replace(RECORDED, "$1=''")) + 1;
  return format === 0 ? 'foreign' : { ...NO_PATHS, ...readAssignments(text), format };
}

/** Writes a shim, unless the file has this text and is executable. Returns whether it wrote. */
export function writeShim(path: string, text: string): boolean {
  if (hookText(path) === text && canRun(path)) return false;
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (cause) {
    throw writeFailed(`make the hooks folder ${quotePath(dirname(path))}`, cause);
  }
  replaceFile(path, Buffer.from(text), 0o777);
  if (!canRun(path)) chmodSync(path, 0o755);
  return true;
}
