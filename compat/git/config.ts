import {
  type ConfigEntry,
  commentSetting,
  normalEntries,
  trailerEntries,
} from '../../src/message/internal.js';
import { ConfigError } from '../../src/support/errors.js';
import { asciiLower } from './keys.js';

/** Where a new trailer goes: at either end of the block, or beside a trailer with the same key. */
export type Where = 'end' | 'start' | 'after' | 'before';

/** What happens if a trailer with the same key is there. */
export type IfExists =
  'addIfDifferentNeighbor' | 'addIfDifferent' | 'add' | 'replace' | 'doNothing';

/** What happens if no trailer with the same key is there. */
export type IfMissing = 'add' | 'doNothing';

/** How a trailer is added. */
export interface Placement {
  /** Where the trailer goes. git's default is `end`. */
  readonly where: Where;
  /** What happens if a trailer has the same key. git's default is `addIfDifferentNeighbor`. */
  readonly ifExists: IfExists;
  /** What happens if no trailer has the same key. git's default is `add`. */
  readonly ifMissing: IfMissing;
}

/** The `trailer.<alias>.*` settings of one alias, with the general ones filled in. */
export interface TrailerAlias extends Placement {
  /** The alias, as it was first spelled. */
  readonly name: string;
  /** The key that the alias stands for. The key may end in a separator. */
  readonly key?: string;
  /** A command that gets the value as its argument and prints the value to use. */
  readonly cmd?: string;
  /**
   * The older form of `cmd`, which has `$ARG` for the value. An alias with a `command` adds its
   * trailer on every call.
   */
  readonly command?: string;
}

/** git's trailer settings. Make one with {@link trailerConfig}. */
export interface TrailerConfig extends Placement {
  /** The characters that may follow a key. The first is the one that is written. */
  readonly separators: string;
  /** The comment prefix, if one is configured. */
  readonly comments: string | undefined;
  /** The aliases, in the order in which they match. */
  readonly aliases: readonly TrailerAlias[];
  /** git's warnings about these settings, in git's words. */
  readonly warnings: readonly string[];
}

export const CHOICES: { readonly [Name in keyof Placement]: readonly Placement[Name][] } = {
  where: ['end', 'start', 'after', 'before'],
  ifExists: ['addIfDifferentNeighbor', 'addIfDifferent', 'add', 'replace', 'doNothing'],
  ifMissing: ['add', 'doNothing'],
};

export function parseChoice<Name extends keyof Placement>(
  name: Name,
  value: string,
): Placement[Name] | undefined {
  return CHOICES[name].find((choice) => asciiLower(choice) === asciiLower(value));
}

const PLACEMENT_VARIABLES = new Map<string, keyof Placement>([
  ['where', 'where'],
  ['ifexists', 'ifExists'],
  ['ifmissing', 'ifMissing'],
]);

export const DEFAULT_CONFIG: TrailerConfig = {
  where: 'end',
  ifExists: 'addIfDifferentNeighbor',
  ifMissing: 'add',
  separators: ':',
  comments: undefined,
  aliases: [],
  warnings: [],
};

/**
 * Returns the configured comment prefix. Only `git commit` chooses one for `auto`; other commands
 * use their default.
 */
export function fixedPrefix(config: readonly ConfigEntry[]): string | undefined {
  const setting = commentSetting(config);
  return setting === 'auto' ? undefined : setting;
}

function required([name, value]: ConfigEntry): string {
  if (value === null) throw new ConfigError(name, 'missing value');
  return value;
}

/**
 * Reads git's trailer settings from names and values. Other settings are ignored, so you can pass
 * the result of `readConfig()`.
 *
 * @throws A `ConfigError`, with the code `invalid-config`, if a trailer setting has no value, or if
 *   the comment prefix is not valid.
 * @example
 * ```ts
 * import { interpretTrailers, trailerConfig } from 'git-footer/git';
 *
 * const config = trailerConfig([['trailer.sign.key', 'Signed-off-by']]);
 * interpretTrailers('Fix it\n', { trailers: ['sign=Ann'], config }); // => 'Fix it\n\nSigned-off-by: Ann\n'
 * ```
 */
export function trailerConfig(entries: Iterable<ConfigEntry> = []): TrailerConfig {
  const config = normalEntries(entries);
  const warnings: string[] = [];
  const place = (target: Placement, variable: string, entry: ConfigEntry): void => {
    const name = PLACEMENT_VARIABLES.get(variable);
    if (name === undefined) return;
    const choice = parseChoice(name, required(entry));
    if (choice === undefined) warnings.push(`unknown value '${entry[1]}' for key '${entry[0]}'`);
    else Object.assign(target, { [name]: choice });
  };
  const settings = trailerEntries(config);

  // The general settings come first, wherever they stand, because each alias starts from them.
  let { separators, where, ifExists, ifMissing } = DEFAULT_CONFIG;
  const general = { where, ifExists, ifMissing };
  for (const { entry, alias, variable } of settings) {
    if (alias !== undefined) continue;
    if (variable === 'separators') separators = required(entry);
    else place(general, variable, entry);
  }

  const aliases = new Map<string, { -readonly [Name in keyof TrailerAlias]: TrailerAlias[Name] }>();
  for (const { entry, alias: name, variable } of settings) {
    const isText = variable === 'key' || variable === 'cmd' || variable === 'command';
    if (name === undefined) continue;
    const alias = aliases.get(asciiLower(name)) ?? { ...general, name };
    aliases.set(asciiLower(name), alias);
    if (isText) {
      if (alias[variable] !== undefined) warnings.push(`more than one ${entry[0]}`);
      alias[variable] = required(entry);
    } else {
      place(alias, variable, entry);
    }
  }
  return {
    ...general,
    separators,
    comments: fixedPrefix(config),
    aliases: [...aliases.values()],
    warnings,
  };
}

/** Returns the first alias whose name or key starts with the given lower-case text. */
export function findAlias({ aliases }: TrailerConfig, prefix: string): TrailerAlias | undefined {
  const starts = (text: string | undefined): boolean =>
    text !== undefined && asciiLower(text).startsWith(prefix);
  return aliases.find((alias) => starts(alias.name) || starts(alias.key));
}
