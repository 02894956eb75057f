// Picks the subcommand. `help` and `completion` are here, because they are about all the others.

import manifest from '../../package.json' with { type: 'json' };
import { quote } from '../support/printable.js';
import { mostSimilar } from '../support/similar.js';
import { reportAs } from '../terminal/report.js';
import { EXIT_USAGE, parseArguments, UsageError } from './arguments.js';
import type { Command } from './command.js';
import { defineCommand } from './command.js';
import { changeIdCommand } from './commands/change-id.js';
import { checkCommand } from './commands/check.js';
import { compareHooksCommand } from './commands/compare-hooks.js';
import { addCommand, fixCommand, removeCommand, setCommand } from './commands/edit.js';
import { getCommand } from './commands/get.js';
import { hookCommand } from './commands/hook.js';
import { initCommand } from './commands/init.js';
import { installCommand } from './commands/install.js';
import { interpretTrailersCommand } from './commands/interpret-trailers.js';
import { labelsCommand } from './commands/labels.js';
import { logCommand } from './commands/log.js';
import { showCommand } from './commands/show.js';
import { stripspaceCommand } from './commands/stripspace.js';
import { uninstallCommand } from './commands/uninstall.js';
import { completionScript } from './terminal/completion.js';
import { exitCodeOf, runSubcommand } from './terminal/exit.js';
import { formatOverview } from './terminal/help.js';
import { print } from './terminal/output.js';

const helpCommand = defineCommand({
  name: 'help',
  summary: "print this list, or a command's options",
  example: 'check',
  usage: ['help [<command>]'],
  get words(): string[] {
    return NAMES;
  },
  mostWords: 1,
  run: ({ words }) => dispatch([...words, '--help']),
});

const completionCommand = defineCommand({
  name: 'completion',
  summary: 'print the completion script for bash or zsh',
  example: 'bash',
  usage: ['completion (bash | zsh)'],
  details:
    'Add this to ~/.bashrc, or with zsh to ~/.zshrc, below compinit:\n    eval "$(git-footer completion bash)"',
  words: ['bash', 'zsh'],
  mostWords: 1,
  run({ words: [shell] }) {
    if (shell !== 'bash' && shell !== 'zsh') throw new UsageError('name the shell: bash or zsh');
    print(completionScript(shell, COMMANDS));
    return 0;
  },
});

/** Every subcommand, in the order of the help. */
const GROUPS: Readonly<Record<string, readonly Command[]>> = {
  'Check commits': [initCommand, checkCommand],
  'Read and edit messages': [
    showCommand,
    getCommand,
    addCommand,
    setCommand,
    removeCommand,
    fixCommand,
    logCommand,
    labelsCommand,
  ],
  'Manage hooks': [installCommand, uninstallCommand, hookCommand, compareHooksCommand],
  'Stand in for other tools': [interpretTrailersCommand, stripspaceCommand, changeIdCommand],
  'Get help': [helpCommand, completionCommand],
};
const COMMANDS = Object.values(GROUPS).flat();
const NAMES = COMMANDS.map(({ name }) => name);

const SYNTAX = {
  usage: ['[--version] [-h] <command> [<args>]'],
  details: formatOverview(GROUPS),
  stopsAtWord: true,
  options: { version: { short: 'v', onlyOn: true, help: 'print the version' } },
} as const;

function unknownCommand(name: string): number {
  const similar = mostSimilar(name, NAMES);
  const suggestion = similar === undefined ? '' : `\nThe most similar command is ${similar}.`;
  reportAs(
    'error',
    `${quote(name)} is not a git-footer command.${suggestion}\nusage: git-footer <command>; git-footer help lists them`,
  );
  return EXIT_USAGE;
}

export function dispatch(args: readonly string[]): Promise<number> {
  return exitCodeOf(SYNTAX, async () => {
    const { flags, words } = parseArguments(SYNTAX, args);
    const [name, ...rest] = words;
    if (flags.version) {
      print(`git-footer version ${manifest.version}\n`);
      return 0;
    }
    if (name === undefined) throw new UsageError('no command was given');
    const command = COMMANDS.find((known) => known.name === name);
    return command === undefined ? unknownCommand(name) : runSubcommand(command, rest);
  });
}
