// The small script that `install` writes. Users keep these for years: a later format gets a new
// number, and `shimState` goes on recognising every earlier one.
import type { HookName } from '../../src/hooks/protocol.js';
import { fs, paths } from '../../src/repo/builtin.js';
import { runGit, withoutNewline } from '../../src/repo/git.js';

function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The recorded paths serve where git runs with a bare PATH; the fallbacks, once they have moved. */
export function shimText(hook: HookName, node: string, command: string): string {
  return `#!/bin/sh
# git-footer shim, format 1. To remove it: git-footer uninstall ${hook}
node=${shellQuote(node)}
command=${shellQuote(command)}
test -x "$node" || node=node
test -f "$command" || command=node_modules/.bin/git-footer
test -f "$command" || exec git-footer hook ${hook} "$@"
exec "$node" "$command" hook ${hook} "$@"
`;
}

/** A shim that somebody has edited is theirs. Only the two recorded paths may differ. */
export function shimState(path: string, hook: HookName): 'absent' | 'ours' | 'foreign' {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (stats === undefined) return 'absent';
  if (!stats.isFile() || stats.size > 16_384) return 'foreign';
  const withoutPaths = fs.readFileSync(path, 'utf8').replace(/^(node|command)=(?:'[^']*'|\\')+$/gm, "$1=''");
  return withoutPaths === shimText(hook, '', '') ? 'ours' : 'foreign';
}

/** git knows best: this follows `core.hooksPath`, and leads from a linked worktree to the shared folder. */
export function hooksFolder(): string {
  return paths.resolve(withoutNewline(runGit(['rev-parse', '--git-path', 'hooks'])));
}
