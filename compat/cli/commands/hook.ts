import { GERRIT_HOOKS, GIT_HOOKS, isGerritHook } from '../../githooks/hook-names.js';
import { serveGitHook } from '../../githooks/serve.js';
import { parseArguments, type Syntax, toHookName, UsageError } from '../arguments.js';
import { mustUpload, upload } from '../install/git-lfs.js';
import { loadRules, rulesOption } from '../rules-module.js';

export async function run(args: readonly string[]): Promise<number> {
  const modules: string[] = [];
  const syntax: Syntax = {
    usage: ['hook [--rules <module>]... <name> [<args>]'],
    options: [rulesOption(modules)],
    words: [...GIT_HOOKS, ...GERRIT_HOOKS],
    stopsAtWord: true,
  };
  const [name, ...hookArgs] = parseArguments(syntax, args);
  if (name === undefined) throw new UsageError(syntax, 'no hook was named');
  const hook = isGerritHook(name) ? name : toHookName(syntax, name);
  const uploads = hook === 'pre-push' && mustUpload();
  const passes = await serveGitHook(hook, hookArgs, { loadRules: () => loadRules(modules) });
  return passes && (!uploads || upload(hookArgs)) ? 0 : 1;
}
