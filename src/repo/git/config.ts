import { type ParseOptions, trailerSettings } from '../../message/index.js';
import {
  type ConfigEntry,
  checkOptions,
  normalEntries,
  normalName,
} from '../../message/internal.js';
import { brand } from '../../support/class-marks.js';
import { ConfigError } from '../../support/errors.js';
import { quote } from '../../support/printable.js';
import { reportAs } from '../../terminal/report.js';
import { DistrustedError, UnnamedBareError } from '../errors.js';
import type { GitOptions } from './environment.js';
import { gitFolder } from './folders.js';
import { runGit } from './run-git.js';

const UNITS: Readonly<Record<string, number>> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

/** An integer as git reads one, such as `-12`, `0x1f`, `010` or `4k`. */
const INTEGER = /^\s*([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)([kmg])?$/;

/** As in C, a leading `0x` means hexadecimal, and a leading `0` means octal. */
function parseInteger(value: string): number | undefined {
  const [, sign, digits, unit = ''] = INTEGER.exec(value.toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  const isOctal = /^0\d/.test(digits);
  const size = Number(isOctal ? `0o${digits}` : digits) * (UNITS[unit] ?? 1);
  if (size >= 2 ** 63) return undefined;
  return sign === '-' ? 0 - size : size;
}

/**
 * git's settings as a value, in the order in which git read them.
 *
 * @example
 * ```ts
 * import { GitConfig } from 'git-footer/repo';
 *
 * const config = new GitConfig([['team.tag', 'a'], ['team.tag', 'b'], ['team.strict', 'yes']]);
 * config.get('team.tag'); // => 'b'
 * config.getAll('team.tag'); // => ['a', 'b']
 * config.getBoolean('Team.Strict'); // => true
 * ```
 */
export class GitConfig implements Iterable<ConfigEntry> {
  /** Every setting, with its section and variable in lower case. */
  readonly entries: readonly ConfigEntry[];

  static {
    brand(GitConfig, 'GitConfig');
  }

  /**
   * Makes a config from names and values, as for a test. `readConfig` returns a repository's real
   * config.
   */
  constructor(entries: Iterable<ConfigEntry> = []) {
    this.entries = Object.freeze(normalEntries(entries));
    Object.freeze(this);
  }

  /** Returns the setting's last value. A name without a value reads as `''`. */
  get(name: string): string | undefined {
    return this.getAll(name).at(-1);
  }

  /** Returns all of the setting's values, in order. */
  getAll(name: string): string[] {
    return this.#values(name).map((value) => value ?? '');
  }

  /**
   * Returns the setting's last value as a boolean, by git's rules.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if the value is not a boolean.
   */
  getBoolean(name: string): boolean | undefined {
    const value = this.#values(name).at(-1);
    if (value === undefined) return undefined;
    if (value === null || /^(?:true|yes|on)$/i.test(value)) return true;
    if (/^(?:false|no|off|)$/i.test(value)) return false;
    const number = parseInteger(value);
    if (number === undefined) throw new ConfigError(name, `${quote(value)} is not true or false`);
    return number !== 0;
  }

  /**
   * Returns the setting's last value as an integer, by git's rules: `010` is 8, and `1k` is 1024.
   *
   * @throws A `ConfigError`, with the code `invalid-config`, if the value is not an integer.
   */
  getInteger(name: string): number | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    const number = parseInteger(value);
    if (number === undefined) throw new ConfigError(name, `${quote(value)} is not a whole number`);
    return number;
  }

  /** Iterates over {@link entries}. */
  [Symbol.iterator](): Iterator<ConfigEntry> {
    return this.entries[Symbol.iterator]();
  }

  #values(name: string): (string | null)[] {
    const wanted = normalName(name);
    return this.entries.filter((entry) => entry[0] === wanted).map((entry) => entry[1]);
  }
}

/**
 * @internal Returns the settings that git's own commands see. In a repository that git refuses, its
 * settings are missing.
 */
export function listConfig(options: GitOptions = {}): GitConfig {
  const records = runGit(['config', '--list', '--null'], options).split('\0').slice(0, -1);
  const entries = records.map((record): ConfigEntry => {
    const nameEnd = record.indexOf('\n');
    return nameEnd === -1 ? [record, null] : [record.slice(0, nameEnd), record.slice(nameEnd + 1)];
  });
  return new GitConfig(entries);
}

/** `git config` says nothing of a repository that it refuses, but `git rev-parse` does. */
function noticeRefusal(options: GitOptions, onDistrust?: (error: Error) => void): void {
  try {
    gitFolder(options);
  } catch (error) {
    if (error instanceof UnnamedBareError) throw error;
    if (error instanceof DistrustedError) onDistrust?.(error);
  }
}

function readSettings(options: GitOptions, onDistrust?: (error: Error) => void): GitConfig {
  const config = listConfig(options);
  // `git init` writes this setting into every repository, so git is asked again only outside one.
  const hasRepositorySettings = config.get('core.repositoryFormatVersion') !== undefined;
  if (!hasRepositorySettings) noticeRefusal(options, onDistrust);
  return config;
}

/**
 * Reads all of git's settings with one `git config` call, so includes, worktree config and
 * `git -c` count. This function works outside a repository too.
 *
 * git distrusts a repository that another user owns, unless `safe.directory` names it. The result
 * then lacks that repository's settings, as with `git config`, and there is no error.
 *
 * @throws A {@link RepoError} with the code `git-not-found` or `git-failed`. git also fails in a
 *   bare repository under `safe.bareRepository=explicit`, unless `GIT_DIR` names that repository.
 * @example
 * ```ts
 * import { readConfig } from 'git-footer/repo';
 *
 * const strict = readConfig().getBoolean('team.strict') ?? false;
 * ```
 */
export function readConfig(options: GitOptions = {}): GitConfig {
  return readSettings(options);
}

/** @internal Like `readConfig`, but warns the user of a repository that git distrusts. */
export function readConfigOrWarn(): GitConfig {
  return readSettings({}, ({ message }) =>
    reportAs('warning', `the repository's settings are not used: ${message}`),
  );
}

/** Returns the options with which the repository's stored messages are read. */
export function storedMessageOptions(config: GitConfig): ParseOptions {
  return checkOptions({ trailers: trailerSettings(config) });
}

/** @internal */
export function remoteNames({ entries }: GitConfig): string[] {
  return entries.flatMap(([name]) => /^remote\.(.*)\.url$/.exec(name)?.[1] ?? []);
}
