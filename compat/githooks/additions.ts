// What Git::Hooks adds around the rules of a hook: a script's functions, plugins and external
// hooks.

import { runMessageHook } from '../../src/hooks/commit/message-hook.js';
import type { ScriptHookName } from '../../src/hooks/hook-names.js';
import { isGerritHook, isMessageHook } from '../../src/hooks/hook-names.js';
import { hookInput } from '../../src/hooks/input.js';
import type { HookAdditions } from '../../src/hooks/pipeline.js';
import type { HookFunction } from '../../src/hooks/protocol.js';
import type { HookCall, ReportFormat, StepReport } from '../../src/hooks/steps.js';
import { PASSED } from '../../src/hooks/steps.js';
import { GitConfig } from '../../src/repo/git/config.js';
import { onlyWarning } from '../../src/rule/call-rules.js';
import type { HookName, Rule } from '../../src/rule/rule.js';
import { reportAs } from '../../src/terminal/report.js';
import { externalFolders, findExternals, isRunAsExternal, runExternals } from './externals.js';
import {
  answersByVote,
  GERRITS_OWN_REFS,
  type GerritOptions,
  gerritPush,
  gerritUser,
  readGerritOptions,
} from './gerrit/protocol.js';
import { deliverAsVote } from './gerrit/review.js';
import { runPerlPlugins } from './perl/perl-plugins.js';
import { BUILT_IN_HOOKS, pluginFunctions } from './plugins/built-in.js';
import { loadOwnPlugins, locatePlugins, type Plugins } from './plugins/locate-plugins.js';
import { reportFormat } from './report.js';
import { registered } from './script/directives.js';
import { ScriptRun } from './script/script-run.js';
import { perlConfig } from './settings.js';
import { unsupportedSettings } from './unsupported.js';
import { authenticatedUser, isAdmin } from './users.js';

/** Faults, as text in Git::Hooks' own layout. */
type Faults = readonly string[];

const GOES_ON =
  'git goes on, because githooks.abort-commit is false. Fix the last commit with git commit --amend.';

/**
 * Runs work that may write the message file itself. Quitting the editor must still abort the
 * commit.
 */
async function keepingAbort(
  { hook, args, config }: HookCall,
  work: () => Faults | Promise<Faults>,
): Promise<Faults> {
  if (!isMessageHook(hook)) return work();
  let faults: Faults = [];
  const asFunction = async (): Promise<void> => {
    faults = await work();
  };
  await runMessageHook(hook, [asFunction], args, config);
  return faults;
}

/** What `githooks.abort-commit=false` turns into warnings. */
type OnlyWarns = Readonly<Record<'faults' | 'rules', boolean>>;

function whatOnlyWarns(hook: string, config: GitConfig): OnlyWarns {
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

/** Whether the command or a ported script runs the hook. */
type Caller = 'command' | 'script';

/** One run of a hook, with what its steps share. */
class GitHooksRun {
  readonly #call: HookCall<ScriptHookName>;
  readonly #caller: Caller;
  readonly #gerrit: GerritOptions | undefined;
  /** The settings as Git::Hooks reads them. */
  readonly #config: GitConfig;
  /**
   * Whether another run has started this process as an external program. That run takes care of
   * the plugins, the other programs and the vote.
   */
  readonly #isExternal: boolean;
  readonly #votes: boolean;
  readonly #plugins: Plugins;
  readonly #onlyWarns: OnlyWarns;
  /** The names whose `help-on-error` is printed. */
  readonly #faulted = new Set<string>();
  readonly #script: ScriptRun;
  #user: string | undefined;
  #knowsUser = false;
  #hasLoadedPlugins = false;

  constructor(call: HookCall<ScriptHookName>, caller: Caller, gerrit: GerritOptions | undefined) {
    this.#call = call;
    this.#caller = caller;
    this.#gerrit = gerrit;
    this.#config = perlConfig(call.config);
    this.#isExternal = isRunAsExternal(call.hook, this.#config);
    this.#votes = answersByVote(call.hook) && !this.#isExternal;
    this.#plugins = locatePlugins(this.#isExternal ? new GitConfig() : this.#config, process.env);
    this.#onlyWarns = whatOnlyWarns(call.hook, this.#config);
    const scriptCall = { ...call, gerrit, input: () => hookInput().toString() };
    this.#script = new ScriptRun(scriptCall, this.#faulted, this.#votes);
  }

  additions(): HookAdditions {
    const { hook } = this.#call;
    const gerrit = this.#gerrit ?? {};
    const format = reportFormat(this.#config, this.#faulted);
    const goesOn = this.#onlyWarns.faults || this.#onlyWarns.rules;
    const formatForTerminal = goesOn ? goingOn(format) : format;
    return {
      before: [
        () => this.#identifyUser(),
        () => this.#loadPlugins(),
        async () => this.#toReport(await this.#runRegistered()),
      ],
      joinRules: (rules, ruleHook) => this.#joinRules(rules, ruleHook),
      readPush: () => (isGerritHook(hook) ? gerritPush(hook, gerrit) : undefined),
      after: [
        async () => this.#toReport(await this.#runPerlPlugins()),
        async () => this.#toReport(await this.#runExternals()),
        async () => this.#toReport(await this.#script.callPostHooks()),
      ],
      // --no-verify does not skip this hook, so a broken setting here would lock the user out.
      survivesErrors: hook === 'prepare-commit-msg' && this.#caller === 'command',
      format: this.#isExternal ? undefined : formatForTerminal,
      deliver: this.#votes ? deliverAsVote(gerrit, this.#config, format) : undefined,
    };
  }

  #identifyUser(): StepReport {
    this.#user = authenticatedUser(this.#config, process.env);
    if (this.#user !== undefined) process.env.GITHOOKS_AUTHENTICATED_USER = this.#user;
    this.#knowsUser = true;
    return PASSED;
  }

  async #loadPlugins(): Promise<StepReport> {
    await loadOwnPlugins(this.#plugins);
    this.#hasLoadedPlugins = true;
    return PASSED;
  }

  async #runRegistered(): Promise<Faults> {
    const functions = registered().filter((entry) => entry.hook === this.#call.hook);
    if (functions.length === 0) return [];
    return keepingAbort(this.#call, () => this.#script.call(functions, this.#endsWithScript()));
  }

  /** Whether the registered functions are all the work of a script's message hook. */
  #endsWithScript(): boolean {
    const { hook } = this.#call;
    const hasErrorToReport = !this.#knowsUser || !this.#hasLoadedPlugins;
    if (this.#caller !== 'script' || !isMessageHook(hook) || hasErrorToReport) return false;
    const hasBuiltInPlugins = [...this.#plugins.builtIn].some((name) =>
      BUILT_IN_HOOKS[name]?.includes(hook),
    );
    const hasExternals =
      !this.#isExternal && findExternals(hook, externalFolders(this.#config)).length > 0;
    return !hasBuiltInPlugins && !hasExternals && this.#plugins.perl.length === 0;
  }

  #joinRules(rules: readonly Rule[], ruleHook: HookName): HookFunction[] {
    const { hook } = this.#call;
    const isPreparing = hook === 'prepare-commit-msg';
    // A commit runs both of its message hooks, and one warning is enough.
    const warnings = isPreparing || this.#isExternal ? [] : unsupportedSettings(this.#config);
    for (const warning of warnings) reportAs('warning', warning);
    // Git::Hooks checks nothing in pre-push, and so nor does a ported script.
    const isScriptsPush = this.#caller === 'script' && hook === 'pre-push';
    const functions = pluginFunctions(ruleHook, this.#config, {
      plugins: this.#plugins.builtIn,
      rules,
      checks: !isPreparing && !isScriptsPush && !isAdmin(this.#user, this.#config),
      onFault: (plugin) => this.#faulted.add(plugin),
      notCode: this.#gerrit && GERRITS_OWN_REFS,
    });
    return this.#onlyWarns.rules ? functions.map(onlyWarning) : functions;
  }

  async #runPerlPlugins(): Promise<Faults> {
    const { perl } = this.#plugins;
    if (perl.length === 0) return [];
    return keepingAbort(this.#call, () => runPerlPlugins(perl, this.#call));
  }

  async #runExternals(): Promise<Faults> {
    return this.#isExternal ? [] : runExternals({ ...this.#call, config: this.#config });
  }

  #toReport(faults: Faults): StepReport {
    if (this.#onlyWarns.faults) {
      return { lines: faults.map((fault) => `warning: ${fault}`), refuses: false };
    }
    return { lines: faults, refuses: faults.length > 0, crashed: this.#script.hasHiddenCrash };
  }
}

/** Returns the additions to a hook. */
export function githooksAdditions(call: HookCall<ScriptHookName>, caller: Caller): HookAdditions {
  const gerrit = isGerritHook(call.hook) ? readGerritOptions(call.args) : undefined;
  const isDraft = answersByVote(call.hook) && gerrit?.['--is-draft'] === 'true';
  if (isDraft) return { joinRules: () => [] };
  if (gerrit) Object.assign(process.env, gerritUser(gerrit));
  return new GitHooksRun(call, caller, gerrit).additions();
}
