// The enabled plugins and the rules, as functions for the runner.

import { isMessageHook } from '../../../src/hooks/hook-names.js';
import type { HookContexts, HookFunction } from '../../../src/hooks/protocol.js';
import type { CommitMessage } from '../../../src/message/index.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import type { Finding } from '../../../src/rule/findings.js';
import { standingFor } from '../../../src/rule/ready-mark.js';
import { raise } from '../../../src/rule/rejection.js';
import type { HookName, Rule } from '../../../src/rule/rule.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { refFilter } from '../settings.js';
import { labelChecker } from './check-labels.js';
import { type Fault, logChecker, type PluginContext } from './check-log.js';
import { gerritChangeId } from './gerrit-change-id.js';
import { isOnlyPrepared, ONLY_PREPARED, prepareLog } from './prepare-log.js';

type Check = (message: CommitMessage, isStored: boolean) => Fault[];

const CHECKERS: Readonly<Record<string, (context: PluginContext) => Check>> = {
  CheckLog: logChecker,
  CheckLabels: labelChecker,
};

/** The hooks of git in which each built-in plugin has work. */
export const BUILT_IN_HOOKS: Readonly<Record<string, readonly string[]>> = {
  CheckLog: ['commit-msg', 'applypatch-msg', 'pre-push', 'pre-receive', 'update'],
  PrepareLog: ['prepare-commit-msg', 'commit-msg'],
  GerritChangeId: ['commit-msg', 'applypatch-msg'],
  CheckLabels: ['commit-msg', 'applypatch-msg'],
};

/**
 * The settings whose checks make sense for a title alone, such as `githooks.checklog.title-period`.
 */
const TITLE_SETTING = /\.(?:title-.*|spelling|plugin)$/;

function toFinding({ setting, message }: Fault): Finding {
  return { rule: setting, level: 'error', text: message };
}

/**
 * Returns the checks of these plugins, each as a rule. `onFault` is told of each plugin that finds
 * a fault.
 */
export function pluginChecks(
  context: PluginContext,
  plugins: ReadonlySet<string>,
  onFault?: (plugin: string) => void,
): Rule[] {
  const enabled = Object.entries(CHECKERS).filter(([name]) => plugins.has(name));
  return enabled.map(([name, makeCheck]): Rule => {
    const check = makeCheck(context);
    return (message, ruleContext) => {
      const found = check(message, ruleContext.commit !== undefined);
      const faults = ruleContext.titleOnly
        ? found.filter(({ setting }) => TITLE_SETTING.test(setting))
        : found;
      if (faults.length > 0) onFault?.(name);
      raise(faults.map(toFinding), ruleContext);
    };
  });
}

/** Returns the refs that a commit is bound for. A commit on a detached HEAD is bound for no ref. */
function refsOf(context: HookContexts[HookName], branchMatters: boolean): readonly string[] {
  if ('refs' in context) return context.refs;
  return branchMatters && context.branch !== undefined ? [`refs/heads/${context.branch}`] : [];
}

/**
 * Limits checks to the refs that `githooks.ref` allows, and with `withNoref`, that `githooks.noref`
 * allows.
 */
function onRefs(
  checks: readonly Rule[],
  config: GitConfig,
  withNoref: boolean,
  serversOwnRefs: RegExp | undefined,
): HookFunction[] {
  if (checks.length === 0) return [];
  const isChecked = refFilter(config, withNoref, serversOwnRefs);
  // Without noref every branch is checked, which saves asking git for the branch.
  const branchMatters = withNoref && config.get('githooks.noref') !== undefined;
  return checks.map((check) =>
    standingFor<HookFunction>([check], (...call) => {
      const [, context] = call;
      const refs = refsOf(context, branchMatters);
      const applies = refs.length === 0 || refs.some(isChecked);
      return applies ? check(...call) : undefined;
    }),
  );
}

const refuseDraft: HookFunction = (message, context) => {
  if (isOnlyPrepared(message, context)) throw new GitFooterError('empty-message', ONLY_PREPARED);
};

export interface PluginWork {
  readonly plugins: ReadonlySet<string>;
  readonly rules: readonly Rule[];
  /** Whether the plugins check this user's commits. The plugins' edits are made for every user. */
  readonly checks: boolean;
  /** Matches the refs whose commits the server itself writes. */
  readonly notCode?: RegExp | undefined;
  onFault(plugin: string): void;
}

/**
 * Returns the functions that run in a hook. Edits come first, so that a check sees what will be
 * stored.
 */
export function pluginFunctions(
  hook: HookName,
  config: GitConfig,
  { plugins, rules, checks, onFault, notCode }: PluginWork,
): HookFunction[] {
  if (hook === 'prepare-commit-msg') return plugins.has('PrepareLog') ? [prepareLog] : [];
  const isCommitting = isMessageHook(hook);
  const checking = new Set(checks ? plugins : []);
  if (!isCommitting) checking.delete('CheckLabels');

  const functions: HookFunction[] = [];
  if (hook === 'commit-msg' && plugins.has('PrepareLog')) functions.push(refuseDraft);
  if (isCommitting && plugins.has('GerritChangeId')) functions.push(gerritChangeId);
  functions.push(...onRefs(rules, config, false, notCode));
  functions.push(...onRefs(pluginChecks({ config }, checking, onFault), config, true, notCode));
  return functions;
}
