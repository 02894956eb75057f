// Every subcommand, in the order of the help. Only the one that is called is loaded.

/** Takes the arguments, and gives the exit code. */
type Run = (args: readonly string[]) => number | Promise<number>;

export interface Subcommand {
  readonly name: string;
  readonly summary: string;
  /** Arguments that show its usual use. */
  readonly example: string;
  load(): Promise<Run>;
}

function subcommand(name: string, summary: string, example: string, load: Subcommand['load']): Subcommand {
  return { name, summary, example, load };
}

export const GROUPS: Readonly<Record<string, readonly Subcommand[]>> = {
  'Check commits': [
    subcommand(
      'init',
      'set up rules and hooks for a project',
      'conventional signedOff',
      async () => (await import('./commands/init.js')).run,
    ),
    subcommand(
      'check',
      'run the rules on commits, or on one message',
      '--rules commit-rules.ts main..',
      async () => (await import('./commands/check.js')).run,
    ),
  ],
  'Read and edit messages': [
    subcommand(
      'show',
      "print a message's parts, and its misplaced fields",
      '--commit HEAD',
      async () => (await import('./commands/show.js')).run,
    ),
    subcommand(
      'get',
      "print a key's values",
      'Issue --commit HEAD',
      async () => (await import('./commands/get.js')).run,
    ),
    subcommand(
      'add',
      'add a field, unless that pair is there',
      'Acked-by Bo --commits main..',
      async () => (await import('./commands/edit.js')).add,
    ),
    subcommand(
      'set',
      "replace a key's fields",
      'Issue APP-7 --commit HEAD',
      async () => (await import('./commands/edit.js')).set,
    ),
    subcommand(
      'remove',
      "remove a key's fields",
      'Cc --matching bot --commit HEAD',
      async () => (await import('./commands/edit.js')).remove,
    ),
    subcommand(
      'fix',
      'gather stranded fields into the footer',
      '--commit HEAD --dry-run',
      async () => (await import('./commands/edit.js')).fix,
    ),
    subcommand(
      'log',
      'list commits by their footers, types and labels',
      '--footer Issue=APP-7',
      async () => (await import('./commands/log.js')).run,
    ),
    subcommand(
      'labels',
      'show and check .gitlabels, or label a commit',
      'check main..',
      async () => (await import('./commands/labels.js')).run,
    ),
  ],
  'Manage hooks': [
    subcommand(
      'install',
      'write the hooks that run rules and plugins',
      '--rules commit-rules.ts',
      async () => (await import('./commands/install.js')).install,
    ),
    subcommand(
      'uninstall',
      'remove those hooks',
      'pre-push',
      async () => (await import('./commands/install.js')).uninstall,
    ),
    subcommand(
      'hook',
      "run one hook's rules and plugins",
      '--rules rules.ts commit-msg "$1"',
      async () => (await import('./commands/hook.js')).run,
    ),
  ],
  'Stand in for other tools': [
    subcommand(
      'interpret-trailers',
      'add or parse trailers, as git does',
      '--parse message.txt',
      async () => (await import('./commands/interpret-trailers.js')).run,
    ),
    subcommand(
      'stripspace',
      'remove surplus whitespace, as git does',
      '--strip-comments <message.txt',
      async () => (await import('./commands/stripspace.js')).run,
    ),
    subcommand(
      'change-id',
      "add a Change-Id, as Gerrit's hook does",
      '.git/COMMIT_EDITMSG',
      async () => (await import('./commands/change-id.js')).run,
    ),
  ],
};
