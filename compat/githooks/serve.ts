// A hook's run as Git::Hooks has it: a script's functions, the plugins, then the external hooks.

import type { GitHookName } from '../../src/hooks/git-hooks.js';
import { isHookName, type Rule } from '../../src/hooks/protocol.js';
import { type HookCall, messageStep, type Step, serveHook } from '../../src/hooks/runner.js';
import { report } from '../../src/repo/files/standard-streams.js';
import { runExternals } from './externals.js';
import { pluginFunctions } from './plugins/built-in.js';
import { reportFormat } from './report.js';
import { enabledPlugins, perlConfig } from './settings.js';
import { unsupported } from './unsupported.js';
import { authenticatedUser, isAdmin } from './users.js';

export interface Extras {
  /** A script's own functions. `faulted` takes the prefixes of their faults. */
  script?(call: HookCall<GitHookName>, faulted: Set<string>): Step;
  loadRules?(): Promise<readonly Rule[]>;
}

/** Gives whether git may go on. */
export function serveGitHook(
  hook: GitHookName,
  args: readonly string[],
  { script, loadRules }: Extras,
): Promise<boolean> {
  return serveHook(hook, args, (call) => {
    const config = perlConfig(call.config);
    const faulted = new Set<string>();
    const onlyWarns =
      (hook === 'commit-msg' || hook === 'pre-commit') && config.getBoolean('githooks.abort-commit') === false;
    let user: string | undefined;

    const identify: Step = () => {
      user = authenticatedUser(config, process.env);
      if (user !== undefined) process.env.GITHOOKS_AUTHENTICATED_USER = user;
      return [];
    };
    const runPlugins: Step = async () => {
      if (!isHookName(hook)) return [];
      const plugins = enabledPlugins(config, process.env);
      // A commit runs both of its message hooks, and one warning is enough.
      const prepares = hook === 'prepare-commit-msg';
      if (!prepares) for (const warning of unsupported(config, plugins)) report(`warning: ${warning}`);
      const rules = prepares ? [] : ((await loadRules?.()) ?? []);
      // Git::Hooks checks nothing in pre-push, and so nor does a ported script.
      const checks = !prepares && !(script && hook === 'pre-push') && !isAdmin(user, config);
      const functions = pluginFunctions(hook, config, { plugins, rules, checks, onFault: (name) => faulted.add(name) });
      return functions.length === 0 ? [] : messageStep({ ...call, hook }, functions, onlyWarns)();
    };
    return {
      steps: [
        identify,
        ...(script ? [script(call, faulted)] : []),
        runPlugins,
        () => runExternals({ ...call, config }),
      ],
      onlyWarns,
      // --no-verify does not skip this hook, so a broken setting here would lock the user out.
      survivesErrors: hook === 'prepare-commit-msg' && script === undefined,
      format: reportFormat(config, faulted),
    };
  });
}
