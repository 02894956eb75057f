import { existsSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { readBytes, type Source } from '../../../src/repo/files/read-bytes.js';
import { replaceFile } from '../../../src/repo/files/replace-file.js';
import { ifInRepository, pathToTop } from '../../../src/repo/git/folders.js';
import { runCommand } from '../../../src/repo/git/trailer-command.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { printable, quote } from '../../../src/support/printable.js';
import { report } from '../../../src/terminal/report.js';
import type { NewTrailer } from '../../git/add-trailers.js';
import { CHOICES, type Placement, parseChoice, trailerConfig } from '../../git/config.js';
import { type InterpretOptions, interpretTrailers } from '../../git/interpret-trailers.js';
import { type Option, parseArguments, type Syntax, toggle, UsageError } from '../arguments.js';
import { binaryConfig, exactArguments, fromBinary, toBinary } from '../binary-text.js';
import { EXIT_FATAL } from '../terminal/exit.js';
import { print } from '../terminal/output.js';

interface Call {
  readonly files: string[];
  readonly inPlace: boolean;
  readonly options: InterpretOptions;
}

function parseCall(args: readonly string[]): Call {
  const flags = {
    inPlace: false,
    trimEmpty: false,
    onlyTrailers: false,
    onlyInput: false,
    unfold: false,
    divider: true,
  };
  const trailers: NewTrailer[] = [];
  const placement: Partial<Record<keyof Placement, string>> = {};
  const choice = (key: keyof Placement, name: string, value: string, help: string): Option => ({
    name,
    value,
    help,
    set(given) {
      const chosen = parseChoice(key, given);
      if (chosen === undefined)
        throw new UsageError(syntax, `option \`${name}' takes ${CHOICES[key].join(', ')}; not ${quote(given)}`);
      placement[key] = chosen;
    },
    unset: () => delete placement[key],
  });
  const syntax: Syntax = {
    usage: ['interpret-trailers [<options>] [<file>...]'],
    options: [
      toggle(flags, 'inPlace', 'in-place', 'replace each file with its result'),
      toggle(flags, 'trimEmpty', 'trim-empty', 'leave out trailers that have no value'),
      choice('where', 'where', '<placement>', 'where the following trailers go'),
      choice('ifExists', 'if-exists', '<action>', 'what they do if their key is there'),
      choice('ifMissing', 'if-missing', '<action>', 'what they do if it is not'),
      toggle(flags, 'onlyTrailers', 'only-trailers', 'print nothing but the trailers'),
      toggle(flags, 'onlyInput', 'only-input', 'add no trailers from the config'),
      toggle(flags, 'unfold', 'unfold', 'put each value on one line'),
      {
        name: 'parse',
        help: 'short for --only-trailers --only-input --unfold',
        set: () => Object.assign(flags, { onlyTrailers: true, onlyInput: true, unfold: true }),
      },
      toggle(flags, 'divider', 'divider', 'end the message at a --- line (the default)'),
      {
        name: 'trailer',
        value: '<trailer>',
        help: 'add <key>[(=|:)<value>]; may repeat',
        set: (text) => trailers.push({ ...(placement as Partial<Placement>), text: toBinary(text) }),
        unset: () => trailers.splice(0),
      },
    ],
  };
  const files = parseArguments(syntax, exactArguments(args));
  if (flags.onlyInput && trailers.length > 0)
    throw new UsageError(syntax, '--trailer with --only-input does not make sense');
  return { files, inPlace: flags.inPlace, options: { ...flags, trailers } };
}

function whyNotReplaceable(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  // Reading reports a missing file and a directory, in the words that git has for them.
  if (stats === undefined || stats.isDirectory()) return undefined;
  if (!stats.isFile()) return `file ${path} is not a regular file`;
  return (stats.mode & 0o200) === 0 ? `file ${path} is not writable by user` : undefined;
}

export function run(args: readonly string[]): number {
  const { files, inPlace, options } = parseCall(args);
  if (inPlace && files.length === 0) throw new GitFooterError('no-input', 'no input file given for in-place editing');
  const config = trailerConfig(binaryConfig());
  for (const warning of config.warnings) report(`warning: ${fromBinary(warning)}`);

  // git moves to the top of the work tree before it opens a file or runs a command.
  let foundTop: string | undefined;
  const top = (): string => {
    foundTop ??= ifInRepository(pathToTop) ?? '';
    return foundTop;
  };
  const locate = (file: string): string =>
    !isAbsolute(file) && file !== '' && existsSync(top() + file) ? top() + file : file;

  const interpret = (source: Source): Buffer => {
    const output = interpretTrailers(readBytes(source).toString('latin1'), {
      ...options,
      config,
      onError: (message) => report(`error: ${fromBinary(message)}`),
      runCommand(script, value) {
        const printed = runCommand(fromBinary(script), fromBinary(value), { cwd: top() || undefined });
        return printed && toBinary(printed);
      },
    });
    return Buffer.from(output, 'latin1');
  };
  if (files.length === 0) print(interpret(0));
  for (const path of files.map(locate)) {
    const obstacle = inPlace ? whyNotReplaceable(path) : undefined;
    if (obstacle !== undefined) {
      report(`error: ${printable(obstacle)}`);
      return EXIT_FATAL;
    }
    if (inPlace) replaceFile(path, interpret(path));
    else print(interpret(path));
  }
  return 0;
}
