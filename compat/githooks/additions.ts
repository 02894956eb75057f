// What Git::Hooks adds around the rules of a hook: a script's functions, plugins and external
// hooks.

import { runMessageHook } from '../../src/hooks/commit/message-hook.js';
import type { ScriptHookName } from '../../src/hooks/hook-names.js';
import { isGerritHook, isMessageHook } from '../../src/hooks/hook-names.js';
import { hookInput } from '../../src/hooks/input.js';
import type { HookAdditions } from '../../src/hooks/pipeline.js';
import type { HookFunction } from '../../src/hooks/protocol.js';
import type { HookCall, ReportFormat, Step } from '../../src/hooks/steps.js';
import { PASSED } from '../../src/hooks/steps.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { onlyWarning } from '../../src/rule/call-rules.js';
import type { HookName, Rule } from '../../src/rule/rule.js';
import { reportAs } from '../../src/terminal/report.js';
import { isRunAsExternal, runExternals } from './externals.js';
import {
  answersByVote,
  GERRITS_OWN_REFS,
  gerritPush,
  gerritUser,
  readGerritOptions,
} from './gerrit/protocol.js';
import { deliverAsVote } from './gerrit/review.js';
import { runPerlPlugins } from './perl/perl-plugins.js';
import { pluginFunctions } from './plugins/built-in.js';
import { loadOwnPlugins, locatePlugins } from './plugins/locate-plugins.js';
import { reportFormat } from './report.js';
import { registered } from './script/directives.js';
import { ScriptRun } from './script/script-run.js';
import { perlConfig } from './settings.js';
import { unsupportedSettings } from './unsupported.js';
import { authenticatedUser, isAdmin } from './users.js';

/** Work that returns faults, as text in Git::Hooks' own layout. */
type FindFaults = () => readonly string[] | Promise<readonly string[]>;

const GOES_ON =
  'git goes on, because githooks.abort-commit is false. Fix the last commit with git commit --amend.';

/**
 * Runs work that may write the message file itself. Quitting the editor must still abort the
 * commit.
 */
async function keepingAbort(
  { hook, args, config }: HookCall,
  work: FindFaults,
): Promise<readonly string[]> {
  if (!isMessageHook(hook)) return work();
  let faults: readonly string[] = [];
  const asFunction = async (): Promise<void> => {
    faults = await work();
  };
  await runMessageHook(hook, [asFunction], args, config);
  return faults;
}

/** Returns what `githooks.abort-commit=false` turns into warnings in this hook. */
function whatOnlyWarns(hook: string, config: GitConfig): { faults: boolean; rules: boolean } {
  const warnsIn = (...hooks: string[]): boolean =>
    hooks.includes(hook) && config.getBoolean('githooks.abort-commit') === false;
  // What the commit only warned of must not stop its push.
  return { faults: warnsIn('commit-msg', 'pre-commit'), rules: warnsIn('commit-msg', 'pre-push') };
}

/** Frames a report of warnings as a refusal would be framed, and says that git goes on. */
function goingOn(format: ReportFormat): ReportFormat {
  return (found, notes) =>
    found.refuses ? format(found, notes) : format({ ...found, refuses: true }, [GOES_ON]);
}

/**
 * Returns the additions to a hook. `caller` says whether the command or a ported script runs the
 * hook.
 */
export function githooksAdditions(
  call: HookCall<ScriptHookName>,
  caller: 'command' | 'script',
): HookAdditions {
  const { hook } = call;
  const gerrit = isGerritHook(hook) ? readGerritOptions(call.args) : undefined;
  const isDraft = answersByVote(hook) && gerrit?.['--is-draft'] === 'true';
  if (isDraft) return { joinRules: () => [] };
  if (gerrit) Object.assign(process.env, gerritUser(gerrit));

  const config = perlConfig(call.config);
  // The run that started an external program takes care of the plugins, the other programs and the
  // vote.
  const isExternal = isRunAsExternal(hook, config);
  const votes = gerrit !== undefined && answersByVote(hook) && !isExternal;
  const plugins = locatePlugins(isExternal ? new GitConfig() : config, process.env);
  const onlyWarns = whatOnlyWarns(hook, config);
  const faulted = new Set<string>();
  const script = new ScriptRun(
    { ...call, gerrit, input: () => hookInput().toString() },
    faulted,
    votes,
  );
  let user: string | undefined;

  const identifyUser: Step = () => {
    user = authenticatedUser(config, process.env);
    if (user !== undefined) process.env.GITHOOKS_AUTHENTICATED_USER = user;
    return PASSED;
  };
  const loadPlugins: Step = async () => {
    await loadOwnPlugins(plugins);
    return PASSED;
  };
  const runRegistered: FindFaults = () => {
    const functions = registered().filter((entry) => entry.hook === hook);
    return functions.length === 0 ? [] : keepingAbort(call, () => script.call(functions));
  };
  const runPerl: FindFaults = () =>
    plugins.perl.length === 0 ? [] : keepingAbort(call, () => runPerlPlugins(plugins.perl, call));
  const runPrograms: FindFaults = () => (isExternal ? [] : runExternals({ ...call, config }));
  const runPostHooks: FindFaults = () => script.callPostHooks();
  const toStep = (findFaults: FindFaults): Step => {
    return async () => {
      const faults = await findFaults();
      if (onlyWarns.faults) {
        return { lines: faults.map((fault) => `warning: ${fault}`), refuses: false };
      }
      return { lines: faults, refuses: faults.length > 0, crashed: script.hasHiddenCrash };
    };
  };

  const isPreparing = hook === 'prepare-commit-msg';
  const joinRules = (rules: readonly Rule[], ruleHook: HookName): HookFunction[] => {
    // A commit runs both of its message hooks, and one warning is enough.
    const warnings = isPreparing || isExternal ? [] : unsupportedSettings(config);
    for (const warning of warnings) reportAs('warning', warning);
    // Git::Hooks checks nothing in pre-push, and so nor does a ported script.
    const isScriptsPush = caller === 'script' && hook === 'pre-push';
    const functions = pluginFunctions(ruleHook, config, {
      plugins: plugins.builtIn,
      rules,
      checks: !isPreparing && !isScriptsPush && !isAdmin(user, config),
      onFault: (plugin) => faulted.add(plugin),
      notCode: gerrit && GERRITS_OWN_REFS,
    });
    return onlyWarns.rules ? functions.map(onlyWarning) : functions;
  };

  const format = reportFormat(config, faulted);
  const formatForTerminal = onlyWarns.faults || onlyWarns.rules ? goingOn(format) : format;
  return {
    before: [identifyUser, loadPlugins, toStep(runRegistered)],
    joinRules,
    readPush: () => (isGerritHook(hook) ? gerritPush(hook, gerrit ?? {}) : undefined),
    after: [runPerl, runPrograms, runPostHooks].map(toStep),
    // --no-verify does not skip this hook, so a broken setting here would lock the user out.
    survivesErrors: isPreparing && caller === 'command',
    format: isExternal ? undefined : formatForTerminal,
    deliver: votes ? deliverAsVote(gerrit, config, format) : undefined,
  };
}
