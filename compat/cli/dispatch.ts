import manifest from '../../package.json' with { type: 'json' };
import { quote } from '../../src/support/printable.js';
import { parseArguments, type Syntax, UsageError } from './arguments.js';
import { exitCodeOf } from './terminal/exit.js';
import { print } from './terminal/output.js';

/** A file in ./commands. `run` takes the arguments and gives the exit code. */
interface Subcommand {
  run(args: readonly string[]): number | Promise<number>;
}

// Only the subcommand that is called is loaded.
const SUBCOMMANDS: Readonly<Record<string, readonly [summary: string, load: () => Promise<Subcommand>]>> = {
  show: ['print the parts of a message, and who reads which footer line', () => import('./commands/show.js')],
  get: ["print a key's values", () => import('./commands/get.js')],
  add: ['add a field, unless that pair is there', async () => ({ run: (await import('./commands/edit.js')).add })],
  set: ["replace a key's fields", async () => ({ run: (await import('./commands/edit.js')).set })],
  remove: ["remove a key's fields", async () => ({ run: (await import('./commands/edit.js')).remove })],
  fix: ['gather stranded fields into the footer', async () => ({ run: (await import('./commands/edit.js')).fix })],
  init: ['set up rules and hooks for a project', () => import('./commands/init.js')],
  check: ['run rules and plugins on commits', () => import('./commands/check.js')],
  log: ['list commits by their labels and footers', () => import('./commands/log.js')],
  labels: ['show and check .gitlabels, or label a commit afterwards', () => import('./commands/labels.js')],
  'interpret-trailers': ['add or parse trailers, as git does', () => import('./commands/interpret-trailers.js')],
  stripspace: ['remove surplus whitespace, as git does', () => import('./commands/stripspace.js')],
  'change-id': ["add a Change-Id, as Gerrit's hook does", () => import('./commands/change-id.js')],
  hook: ['run the plugins, rules and external programs of a hook', () => import('./commands/hook.js')],
  install: ['write the hooks that run those', async () => ({ run: (await import('./commands/install.js')).install })],
  uninstall: ['remove those hooks', async () => ({ run: (await import('./commands/install.js')).uninstall })],
};

async function dispatch(args: readonly string[]): Promise<number> {
  let wantsVersion = false;
  const list = Object.entries(SUBCOMMANDS)
    .map(([name, [summary]]) => `\n    ${name.padEnd(24)}${summary}`)
    .join('');
  const syntax: Syntax = {
    usage: [`[--version] [-h] <command> [<args>]\n${list}`],
    stopsAtWord: true,
    options: [
      {
        name: 'version',
        short: 'v',
        help: 'print the version',
        set: () => {
          wantsVersion = true;
        },
      },
    ],
  };
  const [name, ...rest] = parseArguments(syntax, args);
  if (wantsVersion) {
    print(`git-footer version ${manifest.version}\n`);
    return 0;
  }
  if (name === undefined) throw new UsageError(syntax, 'no command was given');
  const load = Object.hasOwn(SUBCOMMANDS, name) ? SUBCOMMANDS[name]?.[1] : undefined;
  if (load === undefined) throw new UsageError(syntax, `${quote(name)} is not a git-footer command`);
  return (await load()).run(rest);
}

export function runCommandLine(args: readonly string[]): Promise<number> {
  return exitCodeOf(() => dispatch(args));
}
