import type { CommitMessage } from '../../../src/message/index.js';
import { contentStart, firstParagraph, textStart, tidy } from '../../../src/message/internal.js';
import type { Commit } from '../../../src/repo/history/commit.js';

/** A commit, with the names that Git::Repository::Log gives its parts. */
export interface ScriptCommit {
  /** The commit's id. */
  readonly commit: string;
  /** The ids of its parents. */
  readonly parent: readonly string[];
  /** The whole message. */
  readonly message: string;
  /** The message's first paragraph, on one line. */
  readonly subject: string;
  /** All of the message below the subject, including the footer. */
  readonly body: string;
  /** The author's name. */
  readonly author_name: string;
  /** The author's address. */
  readonly author_email: string;
  /** The committer's name. */
  readonly committer_name: string;
  /** The committer's address. */
  readonly committer_email: string;
  /** The message as a `CommitMessage`, which has the footer. */
  readonly commitMessage: CommitMessage;
}

export function toScriptCommit({ id, parents, message, author, committer }: Commit): ScriptCommit {
  const { text } = message;
  const title = firstParagraph(text, textStart(text), text.length, undefined);
  return {
    commit: id,
    parent: parents,
    message: text,
    subject: tidy(text, title, undefined).replaceAll('\n', ' '),
    body: text.slice(contentStart(text, title.end, text.length, undefined)),
    author_name: author.name,
    author_email: author.email,
    committer_name: committer.name,
    committer_email: committer.email,
    commitMessage: message,
  };
}
