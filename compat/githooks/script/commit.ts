import type { CommitMessage } from '../../../src/message/index.js';
import {
  contentStart,
  firstParagraph,
  lines,
  textStart,
  tidy,
} from '../../../src/message/internal.js';
import type { GitOptions } from '../../../src/repo/git/environment.js';
import { type Commit, localSeconds, parseStoredPerson } from '../../../src/repo/history/commit.js';
import {
  header,
  headersOfAll,
  signatureOf,
  treeOf,
} from '../../../src/repo/history/commit-headers.js';

/** An object type with the keys of `Self`, and without its values. */
type KeysOf<Self> = { [Key in keyof Self]: true };

/**
 * The type of `tree`, `author` and `committer`, which is `string`. A user's interface may extend
 * {@link ScriptCommit} and declare one of those members as required, with a type of its own. For that
 * interface this type is `unknown`, so that the user's declaration compiles.
 */
type StringUnlessOwn<Self, Key extends string> = { ours: string; own: unknown }[Self extends unknown
  ? KeysOf<Self> extends Record<Key, true>
    ? 'own'
    : 'ours'
  : never];

/**
 * A commit, with the names that Git::Repository::Log gives its parts. A commit from
 * {@link Repository} has every member, and only its `gpgsig` may be `undefined`.
 */
export interface ScriptCommit {
  /** The commit's id. */
  readonly commit: string;
  /** The id of its tree. */
  readonly tree?: StringUnlessOwn<this, 'tree'>;
  /** The ids of its parents. */
  readonly parent: readonly string[];
  /** The whole message. */
  readonly message: string;
  /** The message as `git log` prints it, with four blanks before each line. */
  readonly raw_message?: string;
  /** The message's first paragraph, on one line. */
  readonly subject: string;
  /** All of the message below the subject, including the footer. */
  readonly body: string;
  /** The author's name. */
  readonly author_name: string;
  /** The author's address. */
  readonly author_email: string;
  /** The author as git stores the person: `Ann <ann@example.com> 1700000000 +0100`. */
  readonly author?: StringUnlessOwn<this, 'author'>;
  /** The author's time, in seconds since 1970. */
  readonly author_gmtime?: number;
  /** `author_gmtime` plus the offset of the author's time zone. */
  readonly author_localtime?: number;
  /** The author's time zone, such as `+0100`. */
  readonly author_tz?: string;
  /** The committer's name. */
  readonly committer_name: string;
  /** The committer's address. */
  readonly committer_email: string;
  /** The committer as git stores the person: `Ann <ann@example.com> 1700000000 +0100`. */
  readonly committer?: StringUnlessOwn<this, 'committer'>;
  /** The committer's time, in seconds since 1970. */
  readonly committer_gmtime?: number;
  /** `committer_gmtime` plus the offset of the committer's time zone. */
  readonly committer_localtime?: number;
  /** The committer's time zone, such as `+0100`. */
  readonly committer_tz?: string;
  /** The signature, if the commit is signed. The signature is not verified. */
  readonly gpgsig?: string | undefined;
  /** The message as a `CommitMessage`, which has the footer. */
  readonly commitMessage: CommitMessage;
}

/** A {@link ScriptCommit}, or an extension of it with its own `tree`, `author` or `committer`. */
export type ExtendedCommit = ScriptCommit | Omit<ScriptCommit, 'tree' | 'author' | 'committer'>;

/** Returns a person's time. As in git, a time that cannot be read is the start of 1970. */
function timeOf(headers: string, role: 'author' | 'committer'): { seconds: number; zone: string } {
  return parseStoredPerson(header(headers, role) ?? '').time ?? { seconds: 0, zone: '+0000' };
}

function toScriptCommit(commit: Commit, headers: string): Required<ScriptCommit> {
  const { id, parents, message, author, committer } = commit;
  const { text } = message;
  const title = firstParagraph(text, textStart(text), text.length, undefined);
  const authored = timeOf(headers, 'author');
  const committed = timeOf(headers, 'committer');
  return {
    commit: id,
    tree: treeOf(headers),
    parent: parents,
    message: text,
    raw_message: Array.from(lines(text), (line) => `    ${line.text}\n`).join(''),
    subject: tidy(text, title, undefined).replaceAll('\n', ' '),
    body: text.slice(contentStart(text, title.end, text.length, undefined)),
    author: `${author.name} <${author.email}> ${authored.seconds} ${authored.zone}`,
    author_name: author.name,
    author_email: author.email,
    author_gmtime: authored.seconds,
    author_localtime: localSeconds(authored.seconds, authored.zone),
    author_tz: authored.zone,
    committer: `${committer.name} <${committer.email}> ${committed.seconds} ${committed.zone}`,
    committer_name: committer.name,
    committer_email: committer.email,
    committer_gmtime: committed.seconds,
    committer_localtime: localSeconds(committed.seconds, committed.zone),
    committer_tz: committed.zone,
    gpgsig: signatureOf(headers),
    commitMessage: message,
  };
}

export function toScriptCommits(commits: readonly Commit[], git: GitOptions): ScriptCommit[] {
  if (commits.length === 0) return [];
  const ids = commits.map(({ id }) => id);
  const headers = headersOfAll(ids, git);
  return commits.map((commit, index) => toScriptCommit(commit, headers[index] ?? ''));
}
