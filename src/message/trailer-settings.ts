// The git settings that decide how a message is read.
import { ConfigError } from '../support/errors.js';
import type { TrailerSettings } from './parse-options.js';

/** A setting's name and value. The value is `null` for a name that stands alone, without `=`. */
export type ConfigEntry = readonly [name: string, value: string | null];

/**
 * Returns a setting's name as git compares it. git ignores the case of the section and of the
 * variable, but not of a subsection between them.
 */
export function normalName(name: string): string {
  const first = name.indexOf('.') + 1;
  const last = name.lastIndexOf('.') + 1;
  return (
    name.slice(0, first).toLowerCase() + name.slice(first, last) + name.slice(last).toLowerCase()
  );
}

export function normalEntries(entries: Iterable<ConfigEntry>): ConfigEntry[] {
  return Array.from(entries, ([name, value]) => Object.freeze([normalName(name), value] as const));
}

/**
 * Returns the value of `core.commentChar` or `core.commentString`, whichever comes last. The value
 * may be `auto`.
 */
export function commentSetting(entries: readonly ConfigEntry[]): string | undefined {
  const entry = entries.findLast(
    ([name]) => name === 'core.commentchar' || name === 'core.commentstring',
  );
  if (entry === undefined) return undefined;
  const [name, value] = entry;
  if (!value || value.includes('\n')) {
    throw new ConfigError(name, 'must be one or more characters on one line');
  }
  return value.toLowerCase() === 'auto' ? 'auto' : value;
}

/** `trailer.where` or `trailer.sign.key`. The groups are the alias, if any, and the variable. */
const TRAILER_SETTING = /^trailer\.(?:(.*)\.)?([^.]*)$/s;

const ALIAS_VARIABLES = ['key', 'cmd', 'command', 'where', 'ifexists', 'ifmissing'];

/** A `trailer.<variable>` setting, or with an alias, a `trailer.<alias>.<variable>` one. */
interface TrailerEntry {
  readonly entry: ConfigEntry;
  readonly alias: string | undefined;
  readonly variable: string;
}

/**
 * Returns the `trailer.*` settings. The entries must have normal names. As in git, an unknown
 * variable defines no alias.
 */
export function trailerEntries(entries: readonly ConfigEntry[]): TrailerEntry[] {
  return entries.flatMap((entry) => {
    const [, alias, variable] = TRAILER_SETTING.exec(entry[0]) ?? [];
    const isKnown =
      variable !== undefined && (alias === undefined || ALIAS_VARIABLES.includes(variable));
    return isKnown ? [{ entry, alias, variable }] : [];
  });
}

/** Returns the names and keys of aliases, each once: git recognises a line that has any of them. */
export function configuredKeys(
  aliases: readonly { name: string; key?: string | null | undefined }[],
): string[] {
  return [...new Set(aliases.flatMap(({ name, key }) => (key ? [name, key] : [name])))];
}

/**
 * Picks from git's config the settings that `CommitMessage.parse` needs to find the footer where
 * git finds it. Hooks, `readMessageFile` and `log` pass them for you.
 *
 * @throws A {@link ConfigError}, with the code `invalid-config`, if the comment prefix is empty or
 *   has several lines.
 * @example
 * ```ts
 * import { CommitMessage, trailerSettings } from 'git-footer';
 *
 * const trailers = trailerSettings([['trailer.separators', ':#']]);
 * CommitMessage.parse('Fix it\n\nRefs #12\n', { trailers }).footer.get('Refs'); // => '12'
 * ```
 */
export function trailerSettings(config: Iterable<ConfigEntry>): TrailerSettings {
  const entries = normalEntries(config);
  const aliases = trailerEntries(entries).flatMap(({ entry, alias, variable }) => {
    if (alias === undefined) return [];
    const [, value] = entry;
    return [{ name: alias, key: variable === 'key' ? value : undefined }];
  });
  const prefix = commentSetting(entries);
  // Only `git commit` chooses a prefix for `auto`. Whatever reads trailers keeps to the default.
  return {
    separators: entries.findLast(([name]) => name === 'trailer.separators')?.[1] ?? undefined,
    keys: configuredKeys(aliases),
    comments: prefix === 'auto' ? '#' : prefix,
  };
}
