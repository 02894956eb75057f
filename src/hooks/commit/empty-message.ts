// git asks whether anybody wrote a message only after commit-msg has run. Any line that a hook adds
// would turn the abort into a commit.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommitMessage } from '../../message/commit-message.js';
import { writtenLines } from '../../message/empty.js';
import { gitPrefix } from '../../message/parse-options.js';
import { aboveCut, type FileSettings, readGitFile, runsEditor } from '../../repo/files/git-file.js';
import { ifInRepository, pathToTop, runGit, withoutNewline } from '../../repo/git/run-git.js';

/** The text of `commit.template`, read as the message is. */
function readTemplate({ options }: CommitMessage, settings: FileSettings): CommitMessage | undefined {
  if (!settings.config.get('commit.template')) return undefined;
  const path = withoutNewline(runGit(['config', '--type=path', 'commit.template']));
  const file = resolve(ifInRepository(pathToTop) ?? '', path);
  return existsSync(file) ? readGitFile(file, settings, options) : undefined;
}

/** With GIT_EDITOR=: of the user's own, only git's hints show that it will strip comments. */
export function withoutHints(message: CommitMessage): CommitMessage {
  const { comments, trailers } = message.options;
  const prefix = gitPrefix(message.options);
  const hinted = comments === undefined && aboveCut(message).includes(`\n${prefix}\n${prefix} `);
  return hinted ? CommitMessage.parse(message.toString(), { comments: prefix, trailers }) : message;
}

/** Whether the message says no more than an empty draft or the template, once `prepare` has edited that. */
export function isUntouched(
  given: CommitMessage,
  settings: FileSettings,
  prepare: (draft: CommitMessage) => CommitMessage = (draft) => draft,
): boolean {
  const message = withoutHints(given);
  const written = writtenLines(message).join('\n');
  const cameFrom = (draft: CommitMessage | undefined): boolean =>
    draft !== undefined && writtenLines(prepare(draft)).join('\n') === written;
  if (cameFrom(CommitMessage.parse('', message.options))) return true;
  return (message !== given || runsEditor()) && cameFrom(readTemplate(message, settings));
}

/** Whether writing the edit would make a commit of a message that nobody wrote. */
export function defeatsAbort(before: CommitMessage, after: CommitMessage, settings: FileSettings): boolean {
  const [old, title] = [withoutHints(before).title, withoutHints(after).title];
  const hasOwnTitle = title !== undefined && (old === undefined || !(title.includes(old) || old.includes(title)));
  return !hasOwnTitle && isUntouched(before, settings);
}
