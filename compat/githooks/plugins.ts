import {
  type HookContexts,
  type HookFunction,
  type HookName,
  isMessageHook,
  type Rule,
} from '../../src/hooks/protocol.js';
import { reject } from '../../src/hooks/rejection.js';
import { type HookCall, messageStep, serveHook } from '../../src/hooks/runner.js';
import { GitFooterError } from '../../src/message/errors.js';
import { report } from '../../src/repo/output.js';
import { labelChecker } from './check-labels.js';
import { logChecker, type PluginContext } from './check-log.js';
import { gerritChangeId } from './gerrit-change-id.js';
import { isOnlyPrepared, ONLY_PREPARED, prepareLog } from './prepare-log.js';
import { enabledPlugins, refFilter, unsupported } from './settings.js';

/** The refs that a commit is bound for. A detached HEAD has none. */
function refsOf(context: HookContexts[HookName]): readonly string[] {
  if ('refs' in context) return context.refs;
  // Without noref every branch is checked, which saves asking git for it.
  return context.config.get('githooks.noref') === undefined || context.branch === undefined
    ? []
    : [`refs/heads/${context.branch}`];
}

/** The checks of the enabled plugins, as one rule. There is none if no plugin checks anything. */
export function pluginChecks(context: PluginContext, plugins: ReadonlySet<string>, withLabels: boolean): Rule[] {
  const checks = [
    ...(plugins.has('CheckLog') ? [logChecker(context)] : []),
    ...(withLabels && plugins.has('CheckLabels') ? [labelChecker(context)] : []),
  ];
  return checks.map((check) => (message) => {
    const faults = check(message).map((fault) => `${fault.message} [${fault.setting}]`);
    if (faults.length > 0) reject(faults);
  });
}

/** The enabled plugins and the rules that have work in this hook. Edits come first, so that a check sees what will be stored. */
function functionsOf(
  { hook, config }: HookCall<HookName>,
  plugins: ReadonlySet<string>,
  rules: readonly Rule[],
): HookFunction[] {
  if (hook === 'prepare-commit-msg') return plugins.has('PrepareLog') ? [prepareLog] : [];
  const commits = isMessageHook(hook);
  const isChecked = refFilter(config);
  const onCheckedRefs =
    (check: Rule): HookFunction =>
    (message, context) => {
      const refs = refsOf(context);
      return refs.length === 0 || refs.some(isChecked) ? check(message, context) : undefined;
    };
  const refuseDraft: HookFunction = (message, context) => {
    if (isOnlyPrepared(message, context)) throw new GitFooterError('empty-message', ONLY_PREPARED);
  };
  return [
    ...(hook === 'commit-msg' && plugins.has('PrepareLog') ? [refuseDraft] : []),
    ...(commits && plugins.has('GerritChangeId') ? [gerritChangeId] : []),
    ...[...rules, ...pluginChecks({ config }, plugins, commits)].map(onCheckedRefs),
  ];
}

/** Runs the rules, and the plugins that the `githooks.*` settings enable. Gives whether git may go on. */
export function runPlugins(
  hook: HookName,
  args: readonly string[],
  loadRules: () => Promise<Rule[]>,
): Promise<boolean> {
  return serveHook(hook, args, async (call) => {
    const { config } = call;
    const plugins = enabledPlugins(config, process.env);
    for (const warning of unsupported(config, plugins)) report(`warning: ${warning}`);
    const functions = functionsOf(call, plugins, hook === 'prepare-commit-msg' ? [] : await loadRules());
    const onlyWarns = isMessageHook(hook) && config.getBoolean('githooks.abort-commit') === false;
    return {
      steps: functions.length > 0 ? [messageStep(call, functions, onlyWarns)] : [],
      onlyWarns,
      format: (faults, notes) => [...faults, ...notes, ...config.getAll('githooks.help-on-error').slice(-1)].join('\n'),
    };
  });
}
