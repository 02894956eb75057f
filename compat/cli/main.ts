#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { GitFooterError } from '../../src/message/errors.js';
import { printable, quote } from '../../src/message/printable.js';
import { report } from '../../src/repo/output.js';
import { parseArguments, type Syntax, UsageError } from './arguments.js';
import { ClosedPipe, print } from './terminal.js';

/** A subcommand's file. It gives the exit code. */
interface Subcommand {
  run(args: readonly string[]): number | Promise<number>;
}

const SUBCOMMANDS = new Map<string, [summary: string, load: () => Promise<Subcommand>]>([
  ['show', ['print the parts of a message, and who reads which footer line', () => import('./show.js')]],
  ['log', ['list commits by their labels and footers', () => import('./log.js')]],
  ['labels', ['show and check .gitlabels, or label a commit afterwards', () => import('./labels.js')]],
  ['interpret-trailers', ['add or parse trailers, as git does', () => import('./interpret-trailers.js')]],
  ['stripspace', ['remove surplus whitespace, as git does', () => import('./stripspace.js')]],
  ['change-id', ["add a Change-Id, as Gerrit's hook does", () => import('./change-id.js')]],
  ['hook', ['run the plugins that the githooks.* settings enable', () => import('./hook.js')]],
  ['install', ['write the hooks that run those plugins', () => import('./install.js')]],
  ['uninstall', ['remove those hooks', () => import('./uninstall.js')]],
]);

const EXIT_FATAL = 128;
const EXIT_USAGE = 129;
// What a shell reports for git, which a closed pipe kills.
const EXIT_CLOSED_PIPE = 141;

async function dispatch(args: readonly string[]): Promise<number> {
  let wantsVersion = false;
  const list = [...SUBCOMMANDS].map(([name, [summary]]) => `\n    ${name.padEnd(24)}${summary}`).join('');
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
  const load = SUBCOMMANDS.get(name ?? '')?.[1];
  if (load === undefined)
    throw new UsageError(
      syntax,
      name === undefined ? 'no command was given' : `${quote(name)} is not a git-footer command`,
    );
  return (await load()).run(rest);
}

async function run(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (error.message === '') print(`${error.help}\n`);
    else report(`error: ${printable(error.message)}\n${error.help}`);
    return EXIT_USAGE;
  }
}

function fail(error: unknown): number {
  if (error instanceof ClosedPipe) return EXIT_CLOSED_PIPE;
  report(`fatal: ${error instanceof GitFooterError ? printable(error.message) : (error as Error).stack}`);
  return EXIT_FATAL;
}

void run(process.argv.slice(2)).catch(fail).then(process.exit);
