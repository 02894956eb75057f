// A hook's run as Git::Hooks has it: a script's functions, the plugins, then the external hooks.

import { runMessageHook } from '../../src/hooks/commit/message-hook.js';
import type { ScriptHookName } from '../../src/hooks/hook-names.js';
import { isGerritHook, isHookName, isMessageHook } from '../../src/hooks/hook-names.js';
import { hookInput } from '../../src/hooks/input.js';
import type { RuleSource } from '../../src/hooks/rules-step.js';
import { runFunctions } from '../../src/hooks/rules-step.js';
import type { HookCall, HookWork, Step } from '../../src/hooks/runner.js';
import { PASSED } from '../../src/hooks/runner.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { onlyWarning } from '../../src/rule/call-rules.js';
import { report } from '../../src/terminal/report.js';
import { isRunAsExternal, runExternals } from './externals.js';
import { answersByVote, GERRITS_OWN_REFS, gerritPush, gerritUser, readGerritOptions } from './gerrit/protocol.js';
import { vote } from './gerrit/vote.js';
import { runPerlPlugins } from './perl/perl-plugins.js';
import { pluginFunctions } from './plugins/built-in.js';
import { loadOwnPlugins, locatePlugins } from './plugins/locate-plugins.js';
import { reportFormat } from './report.js';
import { registered } from './script/directives.js';
import { ScriptRun } from './script/script-run.js';
import { perlConfig } from './settings.js';
import { unsupportedSettings } from './unsupported.js';
import { authenticatedUser, isAdmin } from './users.js';

/** A step that gives faults in Git::Hooks' own layout. */
type FaultStep = () => readonly string[] | Promise<readonly string[]>;

/** Runs work that may write the message file itself, and sees to it that this does not defeat an abort. */
async function keepingAbort({ hook, args, config }: HookCall, work: FaultStep): Promise<readonly string[]> {
  if (!isMessageHook(hook)) return work();
  let faults: readonly string[] = [];
  const asFunction = async (): Promise<void> => {
    faults = await work();
  };
  await runMessageHook(hook, [asFunction], args, config);
  return faults;
}

const GOES_ON = 'git goes on, because githooks.abort-commit is false. Fix the last commit with git commit --amend.';

/** The work of a hook. Without `source`, it is that of a ported script. */
export function githooksWork(call: HookCall<ScriptHookName>, source?: RuleSource): HookWork {
  const { hook } = call;
  const isScript = source === undefined;
  const gerrit = isGerritHook(hook) ? readGerritOptions(call.args) : undefined;
  if (answersByVote(hook) && gerrit?.['--is-draft'] === 'true') return { steps: [] };
  if (gerrit) Object.assign(process.env, gerritUser(gerrit));
  const config = perlConfig(call.config);
  const faulted = new Set<string>();
  // The run that started an external program takes care of the plugins, the other programs and the vote.
  const isExternal = isRunAsExternal(hook, config);
  const votes = gerrit && answersByVote(hook) && !isExternal;
  const plugins = locatePlugins(isExternal ? new GitConfig() : config, process.env);
  // A commit runs both of its message hooks, and one warning is enough.
  const prepares = hook === 'prepare-commit-msg';
  const onlyWarnsIn = (...hooks: string[]): boolean =>
    hooks.includes(hook) && config.getBoolean('githooks.abort-commit') === false;
  const faultsOnlyWarn = onlyWarnsIn('commit-msg', 'pre-commit');
  // What the commit only warned of must not stop its push.
  const rulesOnlyWarn = onlyWarnsIn('commit-msg', 'pre-push');
  const script = new ScriptRun({ ...call, gerrit, input: () => hookInput().toString() }, faulted, votes);
  let user: string | undefined;

  const loadOwn: FaultStep = async () => {
    await loadOwnPlugins(plugins);
    return [];
  };
  const identify: FaultStep = () => {
    user = authenticatedUser(config, process.env);
    if (user !== undefined) process.env.GITHOOKS_AUTHENTICATED_USER = user;
    return [];
  };
  const runRegistered: FaultStep = () => {
    const functions = registered().filter((entry) => entry.hook === hook);
    return functions.length === 0 ? [] : keepingAbort(call, () => script.call(functions));
  };
  const runRulesAndBuiltIn: Step = async () => {
    // To a rule, each of Gerrit's hooks is the update of one ref.
    const name = isGerritHook(hook) ? 'update' : hook;
    if (!isHookName(name)) return PASSED;
    if (!prepares && !isExternal) for (const warning of unsupportedSettings(config)) report(`warning: ${warning}`);
    const rules = prepares ? [] : ((await source?.load()) ?? []);
    // Git::Hooks checks nothing in pre-push, and so nor does a ported script.
    const checks = !prepares && !(isScript && hook === 'pre-push') && !isAdmin(user, config);
    const onFault = (plugin: string): unknown => faulted.add(plugin);
    const functions = pluginFunctions(name, config, {
      plugins: plugins.builtIn,
      rules,
      checks,
      onFault,
      notCode: gerrit && GERRITS_OWN_REFS,
    });
    if (functions.length === 0) return PASSED;
    const push = isGerritHook(hook) ? gerritPush(hook, gerrit ?? {}) : undefined;
    return runFunctions(
      { ...call, hook: name, push },
      rulesOnlyWarn ? functions.map(onlyWarning) : functions,
      source?.repairCommand,
    );
  };
  const runPerl: FaultStep = () =>
    plugins.perl.length === 0 ? [] : keepingAbort(call, () => runPerlPlugins(plugins.perl, call));
  const runPrograms: FaultStep = () => (isExternal ? [] : runExternals({ ...call, config }));
  const toStep =
    (step: FaultStep): Step =>
    async () => {
      const faults = await step();
      return {
        lines: faultsOnlyWarn ? faults.map((fault) => `warning: ${fault}`) : faults,
        refuses: faults.length > 0 && !faultsOnlyWarn,
      };
    };

  const format = reportFormat(config, faulted);
  const goesOn = faultsOnlyWarn || rulesOnlyWarn;
  return {
    steps: [
      ...[identify, loadOwn, runRegistered].map(toStep),
      runRulesAndBuiltIn,
      ...[runPerl, runPrograms, () => script.callPostHooks()].map(toStep),
    ],
    // --no-verify does not skip this hook, so a broken setting here would lock the user out.
    survivesErrors: prepares && !isScript,
    deliver: votes
      ? (found) => vote(found.lines.length > 0 ? format(found, []) : undefined, gerrit, config, found.refuses)
      : undefined,
    format: isExternal
      ? undefined
      : (found, notes) =>
          goesOn && !found.refuses ? format({ ...found, refuses: true }, [GOES_ON]) : format(found, notes),
  };
}
