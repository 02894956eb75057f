import { isUntouched, withoutHints } from '../../../src/hooks/commit/empty-message.js';
import type { MessageSource } from '../../../src/hooks/protocol.js';
import { CommitMessage } from '../../../src/message/index.js';
import { editFirstLine, isKey, toMessage } from '../../../src/message/internal.js';
import { fileSettings } from '../../../src/repo/files/message-file.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { fixupKind } from '../../../src/rule/rule.js';
import { ConfigError } from '../../../src/support/errors.js';
import { quote } from '../../../src/support/printable.js';
import { settingRegex } from '../regex/perl-regex.js';
import { perlConfig } from '../settings.js';
import type { PluginContext } from './check-log.js';

/** What {@link prepareLog} needs. The context of `prepare-commit-msg` can be passed as it is. */
export interface PrepareLogContext extends PluginContext {
  /** The branch, without `refs/heads/`. */
  readonly branch: string | undefined;
  /** Where git took the draft from. */
  readonly source?: MessageSource | undefined;
}

const REGEX = 'githooks.preparelog.issue-branch-regex';
const PLACE = 'githooks.preparelog.issue-place';

function inTitle(format: string, message: CommitMessage, issue: string): CommitMessage {
  const fill = (text: string, title: string): string =>
    text.replace(/%[IT]/g, (mark) => (mark === '%I' ? issue : title));
  const [before = '', after = ''] = format.split('%T').map((part) => fill(part, '').trim());
  return editFirstLine(message, (title) => {
    // `git rebase --autosquash` finds these commits by the start of their title.
    if (fixupKind(title)) return title;
    const hasFormat = format.includes('%T') && title.startsWith(before) && title.endsWith(after);
    // A title that names the issue `X-12` does not name `X-1`.
    const namesIssue = title.split(issue).some((part, index) => index > 0 && !/^\w/.test(part));
    return hasFormat && namesIssue ? title : fill(format, title);
  });
}

function readPlace(config: GitConfig): (message: CommitMessage, issue: string) => CommitMessage {
  const value = config.get(PLACE) ?? 'title [%I] %T';
  const [, place, detail = ''] = /^\s*(title|trailer)\s+(\S.*)$/.exec(value) ?? [];
  if (place === 'title') return (message, issue) => inTitle(detail, message, issue);
  const key = detail.trim();
  if (!isKey(key)) {
    throw new ConfigError(PLACE, `${quote(value)} is not 'title FORMAT' or 'trailer KEY'`);
  }
  const capitalised = key.charAt(0).toUpperCase() + key.slice(1).toLowerCase();
  return (message, issue) => message.ensureFooter(capitalised, issue);
}

/**
 * Git::Hooks' PrepareLog: takes the issue id from the start of the branch's name, and puts it into
 * the title or the footer. The `githooks.preparelog.*` settings say how. An id that is there
 * already is not added again.
 *
 * @throws A `ConfigError`, with the code `invalid-config`, if a setting cannot be used.
 * @example
 * ```ts
 * import { prepareLog } from 'git-footer/githooks';
 * import { GitConfig } from 'git-footer/repo';
 *
 * const config = new GitConfig([['githooks.preparelog.issue-branch-regex', '[A-Z]+-\\d+']]);
 * prepareLog('Fix it\n', { config, branch: 'APP-7-cache' }).title; // => '[APP-7] Fix it'
 * ```
 */
export function prepareLog(
  message: CommitMessage | string,
  context: PrepareLogContext,
): CommitMessage {
  const { source } = context;
  const config = perlConfig(context.config);
  const draft = toMessage(message);
  const pattern = config.get(REGEX);
  if (!pattern || source === 'commit' || source === 'merge' || source === 'squash') return draft;
  const regex = settingRegex(REGEX, pattern, '', true);
  const found = context.branch === undefined ? null : regex.exec(context.branch);
  const issue = found?.[1] || found?.[0];
  if (!issue) return draft;
  const edited = readPlace(config)(withoutHints(draft), issue).toString();
  return edited === draft.toString() ? draft : CommitMessage.parse(edited, draft.options);
}

/**
 * Throws a `ConfigError` for a setting that cannot be used, even if only a branch with an issue id
 * would need the setting.
 */
export function checkPrepareSettings(config: GitConfig): void {
  prepareLog('', { config, branch: undefined });
  if (config.get(REGEX)) readPlace(config);
}

export const ONLY_PREPARED =
  'the message is empty but for what PrepareLog put there, so the commit is aborted';

/** Whether the message is an empty draft or the template, with nothing added but by PrepareLog. */
export function isOnlyPrepared(message: CommitMessage, context: PrepareLogContext): boolean {
  const settings = fileSettings(context.config);
  return (
    isUntouched(message, settings, (draft) => prepareLog(draft, context)) &&
    !isUntouched(message, settings)
  );
}
