import { ConfigError } from './errors.js';
import { quote } from './printable.js';
import type { TrailerSettings } from './syntax.js';

/** A setting's name and value. The value is `null` for a name that stands alone, without `=`. */
export type ConfigEntry = readonly [name: string, value: string | null];

/** git ignores the case of the section and of the variable, but not of a subsection between. */
function normalName(name: string): string {
  const first = name.indexOf('.') + 1;
  const last = name.lastIndexOf('.') + 1;
  return name.slice(0, first).toLowerCase() + name.slice(first, last) + name.slice(last).toLowerCase();
}

const UNITS: Readonly<Record<string, number>> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

function parseInteger(value: string): number | undefined {
  const match = /^\s*([+-]?\d+)([kmg])?$/.exec(value.toLowerCase());
  return match ? Number(match[1]) * (UNITS[match[2] ?? ''] ?? 1) : undefined;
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

  /** Makes a config from names and values, as a test would. `readConfig` gives the real one. */
  constructor(entries: Iterable<ConfigEntry> = []) {
    this.entries = Object.freeze(
      Array.from(entries, ([name, value]) => Object.freeze([normalName(name), value] as const)),
    );
    Object.freeze(this);
  }

  /** The setting's last value. A name without a value reads as `''`. */
  get(name: string): string | undefined {
    return this.getAll(name).at(-1);
  }

  /** All of the setting's values, in order. */
  getAll(name: string): string[] {
    return this.#values(name).map((value) => value ?? '');
  }

  /** The last value by git's rules for booleans. Throws a `ConfigError` if it is none. */
  getBoolean(name: string): boolean | undefined {
    const value = this.#values(name).at(-1);
    if (value === undefined) return undefined;
    if (value === null || /^(?:true|yes|on)$/i.test(value)) return true;
    if (/^(?:false|no|off|)$/i.test(value)) return false;
    const number = parseInteger(value);
    if (number === undefined) throw new ConfigError(name, `${quote(value)} is not true or false`);
    return number !== 0;
  }

  /** The last value as a whole number, with git's `k`, `m` and `g`. Throws a `ConfigError` if it is none. */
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

/** The last of `core.commentChar` and `core.commentString`, which may be `auto`. */
export function commentSetting(config: GitConfig): string | undefined {
  const entry = config.entries.findLast(([name]) => name === 'core.commentchar' || name === 'core.commentstring');
  if (entry === undefined) return undefined;
  const [name, value] = entry;
  if (!value || value.includes('\n')) throw new ConfigError(name, 'must be one or more characters on one line');
  return value.toLowerCase() === 'auto' ? 'auto' : value;
}

const ALIAS_SETTING = /^trailer\.(.*)\.(key|cmd|command|where|ifexists|ifmissing)$/s;

/**
 * The settings that `CommitMessage.parse` needs to find the footer where git finds it. Hooks,
 * `readMessageFile` and `log` pass them for you.
 *
 * @example
 * ```ts
 * import { CommitMessage } from 'git-footer';
 * import { GitConfig, trailerSettings } from 'git-footer/repo';
 *
 * const trailers = trailerSettings(new GitConfig([['trailer.separators', ':#']]));
 * CommitMessage.parse('Fix it\n\nRefs #12\n', { trailers }).footer.get('Refs'); // => '12'
 * ```
 */
export function trailerSettings(config: GitConfig): TrailerSettings {
  const keys = config.entries.flatMap(([name, value]) => {
    const [, alias, variable] = ALIAS_SETTING.exec(name) ?? [];
    if (alias === undefined) return [];
    return variable === 'key' && value ? [alias, value] : [alias];
  });
  const prefix = commentSetting(config);
  // Only `git commit` chooses a prefix for `auto`. Whatever reads trailers keeps to the default.
  return {
    separators: config.get('trailer.separators'),
    keys: [...new Set(keys)],
    comments: prefix === 'auto' ? '#' : prefix,
  };
}
