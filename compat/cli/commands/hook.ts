import { isGerritHook } from '../../githooks/gerrit/protocol.js';
import { serveGitHook } from '../../githooks/serve.js';
import { parseArguments, type Syntax, toHookName, UsageError } from '../arguments.js';
import { loadRules, rulesOption } from '../rules-module.js';

export async function run(args: readonly string[]): Promise<number> {
  const modules: string[] = [];
  const syntax: Syntax = {
    usage: ['hook [--rules <module>]... <name> [<args>]'],
    example: 'hook --rules commit-rules.ts commit-msg "$1"',
    options: [rulesOption(modules)],
    stopsAtWord: true,
  };
  const [name, ...hookArgs] = parseArguments(syntax, args);
  if (name === undefined) throw new UsageError(syntax, 'no hook was named');
  return (await serveGitHook(isGerritHook(name) ? name : toHookName(syntax, name), hookArgs, {
    loadRules: () => loadRules(modules),
  }))
    ? 0
    : 1;
}
