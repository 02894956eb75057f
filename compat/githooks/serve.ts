// A hook's run as Git::Hooks has it: a script's functions, the plugins, then the external hooks.

import { Rejection } from '../../src/check/rejection.js';
import type { Rule } from '../../src/check/rule.js';
import { hookInput } from '../../src/hooks/input.js';
import { isHookName, isMessageHook } from '../../src/hooks/protocol.js';
import { type HookCall, type HookWork, messageStep, type Step, serveHook } from '../../src/hooks/runner.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { report } from '../../src/terminal/report.js';
import { isRunAsExternal, runExternals } from './externals.js';
import { answersByVote, type GerritOptions, gerritPush, gerritUser, readGerritOptions } from './gerrit/protocol.js';
import { vote } from './gerrit/vote.js';
import type { ScriptHookName } from './hook-names.js';
import { isGerritHook } from './hook-names.js';
import { runPerlPlugins } from './perl/perl-plugins.js';
import { pluginFunctions } from './plugins/built-in.js';
import { loadOwnPlugins, locatePlugins } from './plugins/locate-plugins.js';
import { reportFormat } from './report.js';
import { registered } from './script/directives.js';
import { ScriptRun } from './script/script-run.js';
import { perlConfig } from './settings.js';
import { unsupportedSettings } from './unsupported.js';
import { authenticatedUser, isAdmin } from './users.js';

interface Extras {
  /** Whether this is a ported script, and not `git-footer hook`. */
  readonly isScript?: boolean;
  loadRules?(): Promise<readonly Rule[]>;
}

/** Work that may write the message file itself. The runner sees to it that this does not defeat an abort. */
function keepingAbort(call: HookCall, work: Step): ReturnType<Step> {
  const { hook } = call;
  if (!isMessageHook(hook)) return work();
  const asFunction = async (): Promise<void> => {
    const faults = await work();
    if (faults.length > 0) throw new Rejection(faults);
  };
  return messageStep({ ...call, hook }, [asFunction])();
}

function prepareWork(
  call: HookCall<ScriptHookName>,
  gerrit: GerritOptions | undefined,
  { isScript, loadRules }: Extras,
): HookWork {
  const { hook } = call;
  const config = perlConfig(call.config);
  const faulted = new Set<string>();
  // The run that started an external program takes care of the plugins, the other programs and the vote.
  const isExternal = isRunAsExternal(hook, config);
  const plugins = locatePlugins(isExternal ? new GitConfig() : config, process.env);
  // A commit runs both of its message hooks, and one warning is enough.
  const prepares = hook === 'prepare-commit-msg';
  const onlyWarns =
    (hook === 'commit-msg' || hook === 'pre-commit') && config.getBoolean('githooks.abort-commit') === false;
  const script = new ScriptRun({ ...call, gerrit, input: () => hookInput().toString() }, faulted);
  let user: string | undefined;

  const identify: Step = () => {
    user = authenticatedUser(config, process.env);
    if (user !== undefined) process.env.GITHOOKS_AUTHENTICATED_USER = user;
    return [];
  };
  const loadOwn: Step = async () => {
    await loadOwnPlugins(plugins);
    return [];
  };
  const runRegistered: Step = () => {
    const functions = registered().filter((entry) => entry.hook === hook);
    return functions.length === 0 ? [] : keepingAbort(call, () => script.call(functions));
  };
  const runBuiltInAndRules: Step = async () => {
    // To a rule, each of Gerrit's hooks is the update of one ref.
    const name = isGerritHook(hook) ? 'update' : hook;
    if (!isHookName(name)) return [];
    if (!prepares && !isExternal) for (const warning of unsupportedSettings(config)) report(`warning: ${warning}`);
    const rules = prepares ? [] : ((await loadRules?.()) ?? []);
    // Git::Hooks checks nothing in pre-push, and so nor does a ported script.
    const checks = !prepares && !(isScript && hook === 'pre-push') && !isAdmin(user, config);
    const functions = pluginFunctions(name, config, {
      plugins: plugins.builtIn,
      rules,
      checks,
      onFault: (plugin) => faulted.add(plugin),
    });
    if (functions.length === 0) return [];
    const push = isGerritHook(hook) ? gerritPush(hook, gerrit ?? {}) : undefined;
    return messageStep({ ...call, hook: name, push }, functions, onlyWarns)();
  };
  const runPerl: Step = () =>
    plugins.perl.length === 0 ? [] : keepingAbort(call, () => runPerlPlugins(plugins.perl, call, !prepares));
  const runPrograms: Step = () => (isExternal ? [] : runExternals({ ...call, config }));

  return {
    steps: [identify, loadOwn, runRegistered, runBuiltInAndRules, runPerl, runPrograms, () => script.callPostHooks()],
    onlyWarns,
    // --no-verify does not skip this hook, so a broken setting here would lock the user out.
    survivesErrors: prepares && !isScript,
    deliver: gerrit && answersByVote(hook) && !isExternal ? (faults) => vote(faults, gerrit, config) : undefined,
    format: isExternal ? undefined : reportFormat(config, faulted),
  };
}

/** Gives whether git, or Gerrit, may go on. */
export async function serveGitHook(hook: ScriptHookName, args: readonly string[], extras: Extras): Promise<boolean> {
  const gerrit = isGerritHook(hook) ? readGerritOptions(args) : undefined;
  if (answersByVote(hook) && gerrit?.['--is-draft'] === 'true') return true;
  if (gerrit) Object.assign(process.env, gerritUser(gerrit));
  return serveHook(hook, args, (call) => prepareWork(call, gerrit, extras));
}
