#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { HOOKS } from '../../src/hooks/protocol.js';
import { quote } from '../../src/message/printable.js';
import { paths } from '../../src/repo/builtin.js';
import { parseArguments, type Syntax, UsageError } from './arguments.js';
import { requireCached } from './code-cache.js';
import { type Subcommand, subcommand } from './subcommand.js';
import { print } from './terminal.js';

// The build makes a bundle of each file in ./commands, and only the one that is called is loaded.
const SUBCOMMANDS = new Map([
  ['show', 'print the parts of a message, and who reads which footer line'],
  ['log', 'list commits by their labels and footers'],
  ['labels', 'show and check .gitlabels, or label a commit afterwards'],
  ['interpret-trailers', 'add or parse trailers, as git does'],
  ['stripspace', 'remove surplus whitespace, as git does'],
  ['change-id', "add a Change-Id, as Gerrit's hook does"],
  ['hook', 'run the plugins that the githooks.* settings enable'],
  ['install', 'write the hooks that run those plugins'],
  ['uninstall', 'remove those hooks'],
]);

function load(name: string, [first]: readonly string[]): { run: Subcommand } {
  const path = paths.join(__dirname, 'cli', `${name}.cjs`);
  const hook = name === 'hook' ? HOOKS.find((known) => known === first) : undefined;
  return hook === undefined ? require(path) : requireCached(path, hook);
}

function dispatch(args: readonly string[]): number | Promise<number> {
  let wantsVersion = false;
  const list = [...SUBCOMMANDS].map(([name, summary]) => `\n    ${name.padEnd(24)}${summary}`).join('');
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
  if (name === undefined || !SUBCOMMANDS.has(name))
    throw new UsageError(
      syntax,
      name === undefined ? 'no command was given' : `${quote(name)} is not a git-footer command`,
    );
  return load(name, rest).run(rest);
}

void subcommand(dispatch)(process.argv.slice(2)).then(process.exit);
