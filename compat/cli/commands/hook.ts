import type { Rule } from '../../../src/hooks/protocol.js';
import { serveGitHook } from '../../githooks/serve.js';
import { parseArguments, type Syntax, single, toHookName, UsageError } from '../arguments.js';
import { loadRule } from '../rules-module.js';

export async function run(args: readonly string[]): Promise<number> {
  const flags: { rules?: string } = {};
  const syntax: Syntax = {
    usage: ['hook [--rules <module>] <name> [<args>]'],
    options: [single(flags, 'rules', '<module>', "also run this module's default export")],
    stopsAtWord: true,
  };
  const [name, ...hookArgs] = parseArguments(syntax, args);
  if (name === undefined) throw new UsageError(syntax, 'no hook was named');
  const { rules } = flags;
  const loadRules = async (): Promise<Rule[]> => (rules === undefined ? [] : [await loadRule(rules)]);
  return (await serveGitHook(toHookName(syntax, name), hookArgs, { loadRules })) ? 0 : 1;
}
