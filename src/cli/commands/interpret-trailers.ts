import { existsSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { NewTrailer } from '../../../compat/git/add-trailers.js';
import { CHOICES, type Placement, parseChoice, trailerConfig } from '../../../compat/git/config.js';
import {
  type InterpretOptions,
  interpretTrailers,
} from '../../../compat/git/interpret-trailers.js';
import { readBytes, type Source } from '../../repo/files/read-bytes.js';
import { replaceFile } from '../../repo/files/replace-file.js';
import { ifInRepository, pathToTop } from '../../repo/git/folders.js';
import { runCommand } from '../../repo/git/trailer-command.js';
import { GitFooterError } from '../../support/errors.js';
import { printable, quote } from '../../support/printable.js';
import { reportAs } from '../../terminal/report.js';
import type { Call } from '../arguments.js';
import { optionName, UsageError } from '../arguments.js';
import { binaryConfig, fromBinary, toBinary } from '../binary-text.js';
import { defineCommand } from '../command.js';
import { gitVersionFor } from '../git-version.js';
import { EXIT_FATAL } from '../terminal/exit.js';
import { print } from '../terminal/output.js';
import { uninterrupted } from '../uninterrupted.js';

const OPTIONS = {
  inPlace: { help: 'replace each file with its result' },
  trimEmpty: { help: 'leave out trailers that have no value' },
  where: { value: '<placement>', help: 'where the following trailers go' },
  ifExists: { value: '<action>', help: 'what they do if their key is there' },
  ifMissing: { value: '<action>', help: 'what they do if it is not' },
  onlyTrailers: { help: 'print nothing but the trailers' },
  onlyInput: { help: 'add no trailers from the config' },
  unfold: { help: 'put each value on one line' },
  parse: { onlyOn: true, help: 'short for --only-trailers --only-input --unfold' },
  divider: { help: 'end the message at a --- line (the default)' },
  trailer: { value: '<trailer>', repeats: true, help: 'add <key>[(=|:)<value>]; may repeat' },
} as const;

function toChoice(key: keyof Placement, given: string): string {
  const chosen = parseChoice(key, given);
  if (chosen !== undefined) return chosen;
  throw new UsageError(
    `option \`${optionName(key)}' takes ${CHOICES[key].join(', ')}; not ${quote(given)}`,
  );
}

/**
 * Reads the options in their order. A placement holds for the trailers after it, and a later option
 * overrules `--parse`.
 */
function readOptions(
  uses: Call<typeof OPTIONS>['uses'],
): Omit<InterpretOptions, 'trailers'> & { trailers: NewTrailer[] } {
  const flags = {
    trimEmpty: false,
    onlyTrailers: false,
    onlyInput: false,
    unfold: false,
    divider: true,
  };
  const trailers: NewTrailer[] = [];
  const placement: Partial<Record<keyof Placement, string | undefined>> = {};
  for (const [key, value] of uses) {
    if (key === 'where' || key === 'ifExists' || key === 'ifMissing') {
      placement[key] = value === undefined ? value : toChoice(key, value);
    } else if (key === 'parse') {
      Object.assign(flags, { onlyTrailers: true, onlyInput: true, unfold: true });
    } else if (key === 'trailer' && value === undefined) {
      trailers.length = 0;
    } else if (key === 'trailer') {
      trailers.push({ ...(placement as Partial<Placement>), text: toBinary(value ?? '') });
    } else if (key !== 'inPlace') {
      flags[key] = value !== undefined;
    }
  }
  if (flags.onlyInput && trailers.length > 0) {
    throw new UsageError('--trailer with --only-input does not make sense');
  }
  return { ...flags, trailers };
}

function whyNotReplaceable(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  // Reading reports a missing file and a directory, in the words that git has for them.
  if (stats === undefined || stats.isDirectory()) return undefined;
  if (!stats.isFile()) return `file ${path} is not a regular file`;
  return (stats.mode & 0o200) === 0 ? `file ${path} is not writable by user` : undefined;
}

async function run({
  flags: { inPlace },
  uses,
  words: files,
}: Call<typeof OPTIONS>): Promise<number> {
  const options = readOptions(uses);
  if (inPlace && files.length === 0) {
    throw new GitFooterError('no-input', 'no input file given for in-place editing');
  }
  const config = trailerConfig(binaryConfig());
  for (const warning of config.warnings) reportAs('warning', fromBinary(warning));

  // git moves to the top of the work tree before it opens a file or runs a command.
  let foundTop: string | undefined;
  const top = (): string => {
    foundTop ??= ifInRepository(pathToTop) ?? '';
    return foundTop;
  };
  const locate = (file: string): string => {
    const isRelative = file !== '' && !isAbsolute(file);
    return isRelative && existsSync(top() + file) ? top() + file : file;
  };

  const interpret = (source: Source): Buffer => {
    const input = readBytes(source).toString('latin1');
    const output = interpretTrailers(input, {
      ...options,
      gitVersion: gitVersionFor([input, ...options.trailers.map(({ text }) => text)]),
      config,
      onError: (message) => reportAs('error', fromBinary(message)),
      runCommand(script, value) {
        const printed = runCommand(fromBinary(script), fromBinary(value), {
          cwd: top() || undefined,
        });
        return printed && toBinary(printed);
      },
    });
    return Buffer.from(output, 'latin1');
  };
  if (files.length === 0) print(interpret(0));
  for (const path of files.map(locate)) {
    const obstacle = inPlace ? whyNotReplaceable(path) : undefined;
    if (obstacle !== undefined) {
      reportAs('error', printable(obstacle));
      return EXIT_FATAL;
    }
    const edited = interpret(path);
    if (inPlace) await uninterrupted([() => replaceFile(path, edited)]);
    else print(edited);
  }
  return 0;
}

export const interpretTrailersCommand = defineCommand({
  name: 'interpret-trailers',
  summary: 'add or parse trailers, as git does',
  example: '--parse message.txt',
  usage: ['interpret-trailers [<options>] [<file>...]'],
  keepsBytes: true,
  options: OPTIONS,
  run,
});
