import type { ScriptHookName } from '../../../src/hooks/hook-names.js';
import { type GitConfig, readConfig } from '../../../src/repo/git/config.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { gitFolder } from '../../../src/repo/git/folders.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { report } from '../../../src/terminal/report.js';
import type { GerritOptions } from '../gerrit/protocol.js';
import { type ExtendedDetails, formatFault } from './faults.js';

/** @internal What the `git` object of a script works with. `Git` is that object's type. */
export interface ScriptCall<Git> extends GitOptions {
  /** The hook that is running, or `'none'` outside a hook. */
  readonly hook: ScriptHookName | 'none';
  readonly args: readonly string[];
  /** The arguments of a Gerrit hook. */
  readonly gerrit: GerritOptions | undefined;
  readonly config: GitConfig;
  input(): string;
  onFault(text: string, details: ExtendedDetails): void;
  onPostHook(run: (hook: string, git: Git, ...args: string[]) => unknown): void;
}

/** @internal Returns the call of a `git` object that no hook has made. */
export function callOutsideHook<Git>({ cwd, env }: GitOptions): ScriptCall<Git> {
  // Like Git::Repository, this fails at once outside a repository.
  gitFolder({ cwd, env });
  return {
    hook: 'none',
    args: [],
    gerrit: undefined,
    config: readConfig({ cwd, env }),
    cwd,
    env,
    input: () => '',
    onFault(text, details) {
      report(formatFault(text, details));
      process.exitCode = 1;
    },
    onPostHook() {
      throw new GitFooterError('bad-hook-call', 'post_hook needs the git object of run_hook');
    },
  };
}
