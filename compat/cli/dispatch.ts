// Picks the subcommand. `help` and `completion` are here, because they are about all the others.

import manifest from '../../package.json' with { type: 'json' };
import { quote } from '../../src/support/printable.js';
import { report } from '../../src/terminal/report.js';
import { EXIT_USAGE, parseArguments, type Syntax, switchOn, UsageError } from './arguments.js';
import { GROUPS, type Subcommand } from './subcommands.js';
import { completionScript } from './terminal/completion.js';
import { exitCodeOf } from './terminal/exit.js';
import { formatOverview, mostSimilar } from './terminal/help.js';
import { print } from './terminal/output.js';

const ABOUT_ITSELF: readonly Subcommand[] = [
  { name: 'help', summary: "print this list, or a command's options", example: 'check', load: async () => help },
  {
    name: 'completion',
    summary: 'print the completion script for bash or zsh',
    example: 'bash',
    load: async () => completion,
  },
];
const ALL_GROUPS = { ...GROUPS, 'Get help': ABOUT_ITSELF };
const SUBCOMMANDS = Object.values(ALL_GROUPS).flat();
const NAMES = SUBCOMMANDS.map(({ name }) => name);

function help(args: readonly string[]): Promise<number> {
  const [name] = parseArguments({ usage: ['help [<command>]'], words: NAMES }, args, 1);
  return runCommandLine(name === undefined ? ['--help'] : [name, '--help']);
}

/** A command builds its syntax as it starts, and hands it over when it is asked for help. */
async function syntaxOf({ load }: Subcommand): Promise<Syntax> {
  try {
    await (await load())(['--help']);
  } catch (error) {
    if (error instanceof UsageError) return error.syntax;
    throw error;
  }
  throw new Error('a command did not answer --help');
}

async function completion(args: readonly string[]): Promise<number> {
  const syntax: Syntax = {
    usage: ['completion (bash | zsh)'],
    details:
      'Add this to ~/.bashrc, or with zsh to ~/.zshrc, below compinit:\n    eval "$(git-footer completion bash)"',
    words: ['bash', 'zsh'],
  };
  const [shell] = parseArguments(syntax, args, 1);
  if (shell !== 'bash' && shell !== 'zsh') throw new UsageError(syntax, 'name the shell: bash or zsh');
  const syntaxes = await Promise.all(
    SUBCOMMANDS.map(async (command) => [command.name, await syntaxOf(command)] as const),
  );
  print(completionScript(shell, new Map(syntaxes)));
  return 0;
}

function unknownCommand(name: string): number {
  const similar = mostSimilar(name, NAMES);
  const suggestion = similar === undefined ? '' : `\nThe most similar command is ${similar}.`;
  report(
    `error: ${quote(name)} is not a git-footer command.${suggestion}\nusage: git-footer <command>; git-footer help lists them`,
  );
  return EXIT_USAGE;
}

async function dispatch(args: readonly string[]): Promise<number> {
  const flags: { version?: boolean } = {};
  const syntax: Syntax = {
    usage: ['[--version] [-h] <command> [<args>]'],
    details: formatOverview(ALL_GROUPS),
    stopsAtWord: true,
    options: [{ ...switchOn(flags, 'version', 'version', 'print the version'), short: 'v' }],
  };
  const [name, ...rest] = parseArguments(syntax, args);
  if (flags.version) {
    print(`git-footer version ${manifest.version}\n`);
    return 0;
  }
  if (name === undefined) throw new UsageError(syntax, 'no command was given');
  const command = SUBCOMMANDS.find((known) => known.name === name);
  if (command === undefined) return unknownCommand(name);
  return exitCodeOf(async () => (await command.load())(rest), command);
}

export function runCommandLine(args: readonly string[]): Promise<number> {
  return exitCodeOf(() => dispatch(args));
}
