import { brand } from './class-marks.js';

/** The base of every error that git-footer throws for bad input, config or files. */
export class GitFooterError<Code extends string = string> extends Error {
  /** The name of the error's class. */
  override readonly name: string = 'GitFooterError';
  /** What went wrong, for programs. */
  readonly code: Code;

  static {
    brand(GitFooterError, 'GitFooterError');
  }

  /** Makes an error from its code and its message for people. */
  constructor(
    code: Code,
    message: string,
    options?: {
      /** The error that led to this one. */
      cause?: unknown;
    },
  ) {
    super(message, options);
    this.code = code;
  }
}

/** The part of an edit that could not be stored. */
export type MessageErrorCode = 'invalid-key' | 'invalid-value' | 'invalid-title' | 'invalid-body';

/**
 * An edit was refused, because its text could not be stored as given.
 *
 * @example
 * ```ts
 * import { CommitMessage, MessageError } from 'git-footer';
 *
 * try {
 *   CommitMessage.parse('Fix it\n').addFooter('Bad key', 'x');
 * } catch (error) {
 *   error instanceof MessageError && error.code; // => 'invalid-key'
 * }
 * ```
 */
export class MessageError extends GitFooterError<MessageErrorCode> {
  /** The name of the error's class. */
  override readonly name: string = 'MessageError';

  static {
    brand(MessageError, 'MessageError');
  }
}

/** A git setting has a value that cannot be used. The message names the setting. */
export class ConfigError extends GitFooterError<'invalid-config'> {
  /** The name of the error's class. */
  override readonly name: string = 'ConfigError';
  /** The setting's full name, such as `commit.cleanup`. */
  readonly setting: string;

  static {
    brand(ConfigError, 'ConfigError');
  }

  /** Makes an error from the setting's name and what is wrong with its value. */
  constructor(setting: string, problem: string) {
    super('invalid-config', `${setting}: ${problem}`);
    this.setting = setting;
  }
}

/** @internal */
export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}
