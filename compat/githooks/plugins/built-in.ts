// The enabled plugins and the rules, as functions for the runner.

import { isMessageHook } from '../../../src/hooks/hook-names.js';
import type { HookContexts, HookFunction } from '../../../src/hooks/protocol.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { raise } from '../../../src/rule/rejection.js';
import type { HookName, Rule } from '../../../src/rule/rule.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { refFilter } from '../settings.js';
import { labelChecker } from './check-labels.js';
import { logChecker, type PluginContext } from './check-log.js';
import { gerritChangeId } from './gerrit-change-id.js';
import { isOnlyPrepared, ONLY_PREPARED, prepareLog } from './prepare-log.js';

const CHECKERS = { CheckLog: logChecker, CheckLabels: labelChecker };

/** The checks of these plugins, each as a rule. `onFault` learns which of them find something. */
export function pluginChecks(
  context: PluginContext,
  plugins: ReadonlySet<string>,
  onFault?: (plugin: string) => void,
): Rule[] {
  return Object.entries(CHECKERS).flatMap(([name, checker]): Rule[] => {
    if (!plugins.has(name)) return [];
    const check = checker(context);
    return [
      (message, ruleContext) => {
        const faults = check(message).filter(
          ({ setting }) => !ruleContext.titleOnly || /\.(?:title-.*|spelling|plugin)$/.test(setting),
        );
        if (faults.length > 0) onFault?.(name);
        raise(
          faults.map(({ setting, message: text }) => ({ rule: setting, level: 'error', text })),
          ruleContext,
        );
      },
    ];
  });
}

/** The refs that a commit is bound for. A detached HEAD has none. */
function refsOf(context: HookContexts[HookName], branchMatters: boolean): readonly string[] {
  if ('refs' in context) return context.refs;
  return branchMatters && context.branch !== undefined ? [`refs/heads/${context.branch}`] : [];
}

function onRefs(
  checks: readonly Rule[],
  config: GitConfig,
  withNoref: boolean,
  notCode: RegExp | undefined,
): HookFunction[] {
  if (checks.length === 0) return [];
  const isChecked = refFilter(config, withNoref, notCode);
  // Without noref every branch is checked, which saves asking git for it.
  const branchMatters = withNoref && config.get('githooks.noref') !== undefined;
  return checks.map((check) => (message, context) => {
    const refs = refsOf(context, branchMatters);
    return refs.length === 0 || refs.some(isChecked) ? check(message, context) : undefined;
  });
}

const refuseDraft: HookFunction = (message, context) => {
  if (isOnlyPrepared(message, context)) throw new GitFooterError('empty-message', ONLY_PREPARED);
};

export interface PluginWork {
  readonly plugins: ReadonlySet<string>;
  readonly rules: readonly Rule[];
  /** Whether the plugins check this user's commits. Their edits are made for everybody. */
  readonly checks: boolean;
  /** Matches the refs whose commits the server itself writes. */
  readonly notCode?: RegExp | undefined;
  onFault(plugin: string): void;
}

/** What has work in this hook. Edits come first, so that a check sees what will be stored. */
export function pluginFunctions(
  hook: HookName,
  config: GitConfig,
  { plugins, rules, checks, onFault, notCode }: PluginWork,
): HookFunction[] {
  if (hook === 'prepare-commit-msg') return plugins.has('PrepareLog') ? [prepareLog] : [];
  const commits = isMessageHook(hook);
  const checking = new Set([...plugins].filter((name) => checks && (commits || name !== 'CheckLabels')));
  return [
    ...(hook === 'commit-msg' && plugins.has('PrepareLog') ? [refuseDraft] : []),
    ...(commits && plugins.has('GerritChangeId') ? [gerritChangeId] : []),
    ...onRefs(rules, config, false, notCode),
    ...onRefs(pluginChecks({ config }, checking, onFault), config, true, notCode),
  ];
}
