import { CommitMessage } from '../../src/message/index.js';
import { completeLine, isBlank, lineStart, toMessage } from '../../src/message/internal.js';
import { GitFooterError } from '../../src/support/errors.js';
import { addTrailers, type NewTrailer, type RunCommand } from './add-trailers.js';
import { type BlockItem, findBlock, readItems } from './block.js';
import { endsInSeparator } from './keys.js';
import { type GitBehaviour, gitReader } from './reader.js';

/** Options of {@link interpretTrailers}, named after git's flags. */
export interface InterpretOptions extends GitBehaviour {
  /** The trailers to add, in order. */
  readonly trailers?: readonly (string | NewTrailer)[] | undefined;
  /** Leaves out trailers with an empty value. */
  readonly trimEmpty?: boolean | undefined;
  /** Returns only the trailers. */
  readonly onlyTrailers?: boolean | undefined;
  /** Adds nothing, neither from `trailers` nor from the config. */
  readonly onlyInput?: boolean | undefined;
  /** Joins the input's folded values into one line. */
  readonly unfold?: boolean | undefined;
  /** Whether a `---` line ends the message. The default is true. */
  readonly divider?: boolean | undefined;
  /** Runs the config's `cmd` and `command`. Without it, a trailer that needs one is an error. */
  readonly runCommand?: RunCommand | undefined;
  /** Is called with each error that git would print without stopping, such as a failed command. */
  readonly onError?: ((message: string) => void) | undefined;
}

function refuseCommand(): never {
  throw new GitFooterError(
    'no-command-runner',
    "the config has a trailer command; pass runCommand from 'git-footer/repo' to run it",
  );
}

function formatItem({ key, value }: BlockItem, separators: string, trimEmpty: boolean): string {
  if (trimEmpty && value === '') return '';
  if (key === undefined) return `${value}\n`;
  if (isBlank(key)) return `${key}${value}\n`;
  return endsInSeparator(key, separators)
    ? `${key}${value}\n`
    : `${key}${separators[0] ?? '\0'} ${value}\n`;
}

/**
 * Returns the exact text that `git interpret-trailers` prints.
 *
 * git's edit can lose information: keys match by prefix, the block is reformatted, and a line break
 * in a value makes a new trailer. Unless you need git's result, use the edits of `CommitMessage`.
 *
 * @throws A `GitFooterError` with the code `no-command-runner`, if a trailer needs a configured
 *   command and `runCommand` is missing.
 * @example
 * ```ts
 * import { interpretTrailers } from 'git-footer/git';
 *
 * const trailers = [{ text: 'Bug=8', ifExists: 'replace' }] as const;
 * interpretTrailers('Fix it\n\nBug:7\nCc:Bo\n', { trailers }); // => 'Fix it\n\nCc: Bo\nBug: 8\n'
 * ```
 */
export function interpretTrailers(
  message: CommitMessage | string,
  options: InterpretOptions = {},
): string {
  const config = gitReader(message, options);
  const { trailers = [], divider = true, unfold = false, trimEmpty = false } = options;
  const { runCommand = refuseCommand, onError = () => {} } = options;
  const text = completeLine(message.toString());
  const block = findBlock(text, config, divider);
  const read = readItems(text, block, config, unfold);
  // git drops the lines that are no trailers before it adds, so such a line never counts as a
  // neighbour.
  const found = options.onlyTrailers ? read.filter((item) => item.key !== undefined) : read;
  const items = options.onlyInput
    ? found
    : addTrailers(found, trailers, { config, runCommand, onError });
  const printed = items.map((item) => formatItem(item, config.separators, trimEmpty)).join('');
  if (options.onlyTrailers) return printed;
  const parted = block.start > 0 && isBlank(text, lineStart(text, block.start), block.start);
  return `${text.slice(0, block.start)}${parted ? '' : '\n'}${printed}${text.slice(block.end)}`;
}

/**
 * Makes the edit of {@link interpretTrailers}, and returns a message. The new message has the parse
 * options of the given message.
 *
 * @throws A `GitFooterError` with the code `no-command-runner`, as `interpretTrailers` does.
 * @example
 * ```ts
 * import { applyTrailers } from 'git-footer/git';
 *
 * applyTrailers('Fix it\n', { trailers: ['Bug=7'] }).footer.get('bug'); // => '7'
 * ```
 */
export function applyTrailers(
  message: CommitMessage | string,
  options: InterpretOptions = {},
): CommitMessage {
  const before = toMessage(message);
  const text = interpretTrailers(before, options);
  return text === before.toString() ? before : CommitMessage.parse(text, before.options);
}
