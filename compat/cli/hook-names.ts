import { GIT_HOOKS, type GitHookName } from '../../src/hooks/git-hooks.js';
import { quote } from '../../src/support/printable.js';
import { type Syntax, UsageError } from './arguments.js';

export function toHookName(syntax: Syntax, name: string): GitHookName {
  const hook = GIT_HOOKS.find((known) => known === name);
  if (hook === undefined) throw new UsageError(syntax, `${quote(name)} is not one of git's hooks, such as commit-msg`);
  return hook;
}
