import { HOOKS, type HookName } from '../../src/hooks/protocol.js';
import { quote } from '../../src/message/printable.js';
import { type Syntax, UsageError } from './arguments.js';

export function toHookName(syntax: Syntax, name: string): HookName {
  const hook = HOOKS.find((known) => known === name);
  if (hook === undefined) throw new UsageError(syntax, `${quote(name)} is not one of ${HOOKS.join(', ')}`);
  return hook;
}
