// The small script that `install` writes. Users keep these for years: a later format gets a new
// number, and `readShim` goes on recognising every earlier one.

import { lstatSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runGit, withoutNewline } from '../../../src/repo/git/run-git.js';
import { readAssignments, shellQuote } from '../../../src/support/shell-quote.js';

/** What a shim records. An empty text stands for none. */
export interface ShimPaths {
  readonly node: string;
  readonly command: string;
  /** The folder of the package that depends on git-footer. */
  readonly project: string;
  /** Yarn's `.pnp.cjs`, from `project`. */
  readonly pnp: string;
  /** The rules module, from `project`. */
  readonly rules: string;
}

const NO_PATHS: ShimPaths = { node: '', command: '', project: '', pnp: '', rules: '' };
const RECORDED = /^(node|command|project|pnp|rules)=((?:'[^']*'|\\')+)$/gm;

function format1(hook: string): string {
  return `#!/bin/sh
# git-footer shim, format 1. To remove it: git-footer uninstall ${hook}
node=''
command=''
test -x "$node" || node=node
test -f "$command" || command=node_modules/.bin/git-footer
test -f "$command" || exec git-footer hook ${hook} "$@"
exec "$node" "$command" hook ${hook} "$@"
`;
}

/**
 * The recorded paths serve where git runs with a bare PATH; the fallbacks, once they have moved.
 * Under Yarn PnP the command is inside an archive whose name changes, so it is looked up each time.
 */
export function shimText(hook: string, recorded: ShimPaths): string {
  return `#!/bin/sh
# git-footer shim, format 2. To remove it: git-footer uninstall ${hook}
node=${shellQuote(recorded.node)}
command=${shellQuote(recorded.command)}
project=${shellQuote(recorded.project)}
pnp=${shellQuote(recorded.pnp)}
rules=${shellQuote(recorded.rules)}
test -x "$node" || node=node
test -d "$project" || project=$PWD
set -- hook \${rules:+"--rules=$project/$rules"} ${hook} "$@"
test -f "$project/$pnp" && exec "$node" --require "$project/$pnp" --eval '
  const manifest = require.resolve("git-footer/package.json", { paths: [process.argv[1]] });
  require(path.join(manifest, "../dist/git-footer.cjs"))' "$project/" "$@"
test -f "$command" || command=$project/node_modules/git-footer/dist/git-footer.cjs
test -f "$command" || exec git-footer "$@"
exec "$node" "$command" "$@"
`;
}

/** What our shim records. One that somebody has edited is theirs: only the recorded paths may differ. */
export function readShim(path: string, hook: string): ShimPaths | 'absent' | 'foreign' {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return 'absent';
  if (!stats.isFile() || stats.size > 32_768) return 'foreign';
  const text = readFileSync(path, 'utf8');
  if (![format1(hook), shimText(hook, NO_PATHS)].includes(text.replace(RECORDED, "$1=''"))) return 'foreign';
  return { ...NO_PATHS, ...readAssignments(text) };
}

/** git knows best: this follows `core.hooksPath`, and leads from a linked worktree to the shared folder. */
export function hooksFolder(): string {
  return resolve(withoutNewline(runGit(['rev-parse', '--git-path', 'hooks'])));
}
