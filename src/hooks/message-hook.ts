import paths from 'node:path';
import { GitFooterError } from '../message/errors.js';
import { printable } from '../message/printable.js';
import { trailerSettings } from '../message/settings.js';
import { currentBranch } from '../repo/git.js';
import type { GitConfig } from '../repo/git-config.js';
import { locate, readMessageFile, writeMessageFile } from '../repo/message-file.js';
import { defeatsAbort } from '../repo/unwritten.js';
import type { Call } from './call.js';
import type { MessageHookName, MessageSource, PrepareContext } from './protocol.js';

/** Where the message is after a hook has failed, in words for its author. */
export function whereMessageIs(file: string): string {
  return `Your message is still in ${printable(paths.resolve(file))}`;
}

/** Runs a function on git's message file. Gives the lines of its refusal, if it refuses. */
export async function runMessageHook(
  hook: MessageHookName,
  call: Call,
  [path, source, commit]: readonly string[],
  config: GitConfig,
): Promise<string[]> {
  if (!path) throw new GitFooterError('bad-hook-call', 'no message file was given; pass git\'s arguments on with "$@"');
  const file = locate(path);
  const parse = hook === 'applypatch-msg' ? { trailers: trailerSettings(config) } : undefined;
  const message = readMessageFile(file, { config, parse });
  let head: { branch: string | undefined } | undefined;
  const context: PrepareContext = {
    hook,
    config,
    file,
    source: (source || undefined) as MessageSource | undefined,
    commit: commit || undefined,
    // It costs a git process, which most hooks can do without.
    get branch() {
      head ??= { branch: currentBranch() };
      return head.branch;
    },
  };
  const outcome = await call(message, context);
  if (!outcome.accepted) return [...outcome.reasons, whereMessageIs(file)];
  if (outcome.message.toString() === message.toString()) return [];
  if (hook !== 'commit-msg' || !defeatsAbort(message, outcome.message, config))
    writeMessageFile(file, outcome.message, { config });
  return [];
}
