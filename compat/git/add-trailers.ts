import { match } from 'ts-pattern';
import { findSeparator, trim } from '../../src/message/internal.js';
import type { BlockItem } from './block.js';
import { commandScript } from './command-script.js';
import {
  findAlias,
  type IfExists,
  type IfMissing,
  type Placement,
  type TrailerAlias,
  type Where,
} from './config.js';
import { stemOf } from './keys.js';
import type { GitReader } from './reader.js';
import { TrailerList } from './trailer-list.js';

/** A trailer to add, with choices that win over the config. */
export interface NewTrailer {
  /** `key: value`, `key=value` or a key alone, as for `--trailer`. */
  readonly text: string;
  /** As `--where`. */
  readonly where?: Where | undefined;
  /** As `--if-exists`. */
  readonly ifExists?: IfExists | undefined;
  /** As `--if-missing`. */
  readonly ifMissing?: IfMissing | undefined;
}

/**
 * Runs shell code with `value` as `$1`. Returns the output, or `undefined` if the code failed.
 * `git-footer/repo` exports `runCommand`, which does that.
 */
export type RunCommand = (script: string, value: string) => string | undefined;

export interface Surroundings {
  readonly config: GitReader;
  readonly runCommand: RunCommand;
  readonly onError: (message: string) => void;
}

interface Addition extends Placement {
  readonly key: string;
  readonly value: string;
  readonly alias: TrailerAlias | undefined;
}

function parseAddition(
  trailer: string | NewTrailer,
  { config, onError }: Surroundings,
): Addition[] {
  const given: NewTrailer = typeof trailer === 'string' ? { text: trailer } : trailer;
  const { text } = given;
  const separator = findSeparator(text, 0, {
    separators: `=${config.separators}`,
    urlsAreProse: config.urlsAreProse,
  });
  if (separator === 0) {
    onError(`empty trailer token in trailer '${trim(text)}'`);
    return [];
  }
  const key = separator === -1 ? trim(text) : trim(text, 0, separator);
  const value = separator === -1 ? '' : trim(text, separator + 1);
  const alias = findAlias(config, stemOf(key));
  const defaults = alias ?? config;
  const {
    where = defaults.where,
    ifExists = defaults.ifExists,
    ifMissing = defaults.ifMissing,
  } = given;
  return [{ key: alias?.key ?? key, value, alias, where, ifExists, ifMissing }];
}

/**
 * Returns the value to write. A configured command makes that value from the given value, or else
 * from the value of the existing trailer.
 */
function finalValue(
  { alias, value }: Addition,
  existing: () => string,
  { runCommand, onError }: Surroundings,
): string {
  const command = alias?.cmd ?? alias?.command;
  if (alias === undefined || command === undefined) return value;
  if (command === '') {
    onError('cannot run : No such file or directory');
    onError("running trailer command '' failed");
    return '';
  }
  const argument = value || existing();
  const script = commandScript(alias, argument);
  const output = typeof script === 'string' ? runCommand(script, argument) : undefined;
  if (output !== undefined) return trim(output);
  const shown = alias.cmd ?? command.replace('$ARG', () => argument);
  const reason = typeof script === 'string' ? '' : `: ${script.danger}`;
  onError(`running trailer command '${shown}' failed${reason}`);
  return '';
}

function add(list: TrailerList, addition: Addition, surroundings: Surroundings): void {
  const { key, ifExists, ifMissing } = addition;
  const stem = stemOf(key);
  const below = addition.where === 'end' || addition.where === 'after';
  const besideSameKey = addition.where === 'after' || addition.where === 'before';
  const exists = list.hasKey(stem);
  const action = exists ? ifExists : ifMissing;
  if (action === 'doNothing') return;

  const sameKey = (): number => list.find(stem, below);
  const edge = below ? list.length - 1 : 0;
  const neighbour = exists && besideSameKey ? sameKey() : edge;
  const value = finalValue(addition, () => list.valueAt(sameKey()), surroundings);
  const wanted = match(action)
    .with('add', 'replace', () => true)
    .with('addIfDifferent', () => !list.hasTrailer(stem, value))
    .with('addIfDifferentNeighbor', () => !list.isTrailerAt(neighbour, stem, value))
    .exhaustive();
  if (!wanted) return;
  const replaced = action === 'replace' ? sameKey() : -1;
  const index = below ? neighbour + 1 : neighbour;
  list.insert({ key, value, start: -1 }, index);
  if (replaced !== -1) list.remove(replaced < index ? replaced : replaced + 1);
}

/**
 * Returns the block's items with the new trailers. The trailers of the config's `command` settings
 * are added first, and then the given trailers.
 */
export function addTrailers(
  items: BlockItem[],
  trailers: readonly (string | NewTrailer)[],
  surroundings: Surroundings,
): BlockItem[] {
  const unasked = surroundings.config.aliases
    .filter((alias) => alias.command !== undefined)
    .map((alias): Addition => ({ ...alias, alias, key: alias.key ?? alias.name, value: '' }));
  const additions = [
    ...unasked,
    ...trailers.flatMap((trailer) => parseAddition(trailer, surroundings)),
  ];
  if (additions.length === 0) return items;
  const stems = additions.map(({ key }) => stemOf(key));
  const list = new TrailerList(items, stems);
  for (const addition of additions) add(list, addition, surroundings);
  return list.items();
}
