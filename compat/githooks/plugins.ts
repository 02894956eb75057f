import type { HookContexts, HookFunction, HookName } from '../../src/hooks/protocol.js';
import { reject } from '../../src/hooks/rejection.js';
import { serveHook } from '../../src/hooks/run-hook.js';
import type { GitConfig } from '../../src/repo/git-config.js';
import { report } from '../../src/repo/output.js';
import { checkLabels } from './check-labels.js';
import { logChecker } from './check-log.js';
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

/** The enabled plugins as one hook function, or `undefined` if none has work in this hook. */
function pluginFunction(hook: HookName, config: GitConfig, plugins: ReadonlySet<string>): HookFunction | undefined {
  const prepares = hook === 'prepare-commit-msg';
  const commits = hook === 'commit-msg' || hook === 'applypatch-msg';
  const edits = [
    ...(prepares && plugins.has('PrepareLog') ? [prepareLog] : []),
    ...(commits && plugins.has('GerritChangeId') ? [gerritChangeId] : []),
  ];
  const checks = [
    ...(!prepares && plugins.has('CheckLog') ? [logChecker({ config })] : []),
    ...(commits && plugins.has('CheckLabels') ? [checkLabels] : []),
  ];
  const refusesDraft = hook === 'commit-msg' && plugins.has('PrepareLog');
  if (edits.length + checks.length === 0 && !refusesDraft) return undefined;
  const isChecked = refFilter(config);
  const onlyWarns = commits && config.getBoolean('githooks.abort-commit') === false;

  return (message, context) => {
    if (refusesDraft && isOnlyPrepared(message, context)) reject(ONLY_PREPARED);
    const refs = refsOf(context);
    if (refs.length > 0 && !refs.some(isChecked)) return message;
    // Edits come first, so that a check sees what will be stored.
    const edited = edits.reduce((draft, edit) => edit(draft, context), message);
    const faults = checks
      .flatMap((check) => check(edited, context))
      .map((fault) => `${fault.message} [${fault.setting}]`);
    if (faults.length === 0) return edited;
    if (!onlyWarns) reject(faults);
    const advice = 'The commit goes on, because githooks.abort-commit is false. Mend it with git commit --amend.';
    report([...faults.map((fault) => `warning: ${fault}`), advice, ...helpOnError(config)].join('\n'));
    return edited;
  };
}

function helpOnError(config: GitConfig): string[] {
  return config.getAll('githooks.help-on-error').slice(-1);
}

/** Runs the plugins that the `githooks.*` settings enable. Gives whether git may go on. */
export function runPlugins(hook: HookName, args: readonly string[]): Promise<boolean> {
  return serveHook(hook, args, (config) => {
    const plugins = enabledPlugins(config, process.env);
    for (const warning of unsupported(config, plugins)) report(`warning: ${warning}`);
    const run = pluginFunction(hook, config, plugins);
    return run && { run, afterRefusal: helpOnError(config) };
  });
}
