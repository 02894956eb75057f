import { statSync } from 'node:fs';
import { inFolder, makeContext } from '../../check/context.js';
import { isFromPatch } from '../../repo/files/cleanup.js';
import {
  fileSettings,
  locate,
  readHookFile,
  writeHookFile,
} from '../../repo/files/message-file.js';
import { type GitConfig, storedMessageOptions } from '../../repo/git/config.js';
import { gitFolder } from '../../repo/git/folders.js';
import { branchOf, currentBranch } from '../../repo/git/refs.js';
import { obviousBranch, obviousGitFolder, rebasedRef } from '../../repo/git/state-files.js';
import { configuredPerson } from '../../repo/history/commit.js';
import { mailmapReader } from '../../repo/history/mailmap.js';
import type { MessageFunction } from '../../rule/call-one.js';
import { callAll } from '../../rule/call-rules.js';
import type { Finding } from '../../rule/findings.js';
import type { MessageHookName } from '../../rule/rule.js';
import { GitFooterError } from '../../support/errors.js';
import { once } from '../../support/once.js';
import type { MessageSource, PrepareContext } from '../protocol.js';
import { defeatsAbort, warnOfDroppedWrite, writeDefeatsAbort } from './empty-message.js';
import {
  amendedCommit,
  amendsJujutsuCommit,
  isPendingMerge,
  pendingAuthor,
  pickedMessage,
} from './pending-commit.js';
import { pendingPaths } from './pending-paths.js';

function messageContext(
  hook: MessageHookName,
  [path, source, commit]: readonly string[],
  config: GitConfig,
): PrepareContext {
  if (!path) {
    throw new GitFooterError(
      'bad-hook-call',
      'no message file was given; pass git\'s arguments on with "$@"',
    );
  }
  const file = locate(path);
  const fromPatch = hook === 'applypatch-msg' || isFromPatch(file);
  // Most facts cost a git process, which most hooks can do without, so each fact is lazy.
  const start = process.cwd();
  const lazily = <Value>(ask: () => Value): (() => Value) => once(() => inFolder(start, ask));
  const folder = lazily(() => obviousGitFolder() ?? gitFolder());
  const draftSource = (source || undefined) as MessageSource | undefined;
  const own = { hook, file, cwd: start, source: draftSource, commit: commit || undefined };
  const facts = {
    branch: lazily(() => obviousBranch(folder()) ?? currentBranch()),
    author: lazily(() => pendingAuthor(folder, fromPatch)),
    committer: lazily(() => configuredPerson('COMMITTER')),
    isMerge: lazily(() => !fromPatch && isPendingMerge(folder())),
    rebasedBranch: () => branchOf(rebasedRef(folder()) ?? ''),
    paths: lazily(() => (fromPatch ? undefined : pendingPaths(folder))),
  };
  const lookups = {
    mailmap: mailmapReader({ cwd: start }),
    isJujutsuCommit: lazily(amendsJujutsuCommit),
    amended: lazily(amendedCommit),
    picked: lazily(pickedMessage),
  };
  return makeContext(own, config, facts, lookups);
}

function stampOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
}

/**
 * Runs functions on git's message file, and returns what they found. After a refusal
 * the file is as it was.
 */
export async function runMessageHook(
  hook: MessageHookName,
  functions: readonly MessageFunction<PrepareContext>[],
  args: readonly string[],
  config: GitConfig,
): Promise<readonly Finding[]> {
  const context = messageContext(hook, args, config);
  const parse = hook === 'applypatch-msg' ? storedMessageOptions(config) : undefined;
  const settings = fileSettings(config);
  const before = readHookFile(context.file, settings, parse);
  const stamp = stampOf(context.file);
  const { accepted, message, findings = [] } = await callAll(functions, before, context);
  const mayAbort = hook === 'commit-msg';
  if (accepted && message.text !== before.text) {
    const mustNotBeWritten = mayAbort && defeatsAbort(before, message, settings);
    if (!mustNotBeWritten) writeHookFile(context.file, message.text, settings);
  } else if (mayAbort && stampOf(context.file) !== stamp) {
    // A function has written the file itself, as a port from Perl does.
    const written = readHookFile(context.file, settings);
    if (writeDefeatsAbort(before, written, settings)) {
      writeHookFile(context.file, before.text, settings);
      warnOfDroppedWrite();
    }
  }
  return findings;
}
