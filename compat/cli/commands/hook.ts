import { runPlugins } from '../../githooks/plugins.js';
import { parseArguments, type Syntax, UsageError } from '../arguments.js';
import { toHookName } from '../hook-names.js';

export async function run(args: readonly string[]): Promise<number> {
  const syntax: Syntax = { usage: ['hook <name> [<args>]'], stopsAtWord: true };
  const [name, ...hookArgs] = parseArguments(syntax, args);
  if (name === undefined) throw new UsageError(syntax, 'no hook was named');
  return (await runPlugins(toHookName(syntax, name), hookArgs)) ? 0 : 1;
}
