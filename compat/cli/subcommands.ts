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

export const GROUPS: Readonly<Record<string, readonly Subcommand[]>> = {
  'Check commits': [
    {
      name: 'init',
      summary: 'set up rules and hooks for a project',
      example: 'conventional signedOff',
      load: async () => (await import('./commands/init.js')).run,
    },
    {
      name: 'check',
      summary: 'run the rules on commits, or on one message',
      example: '--rules commit-rules.ts main..',
      load: async () => (await import('./commands/check.js')).run,
    },
  ],
  'Read and edit messages': [
    {
      name: 'show',
      summary: "print a message's parts, and its misplaced fields",
      example: '--commit HEAD',
      load: async () => (await import('./commands/show.js')).run,
    },
    {
      name: 'get',
      summary: "print a key's values",
      example: 'Issue --commit HEAD',
      load: async () => (await import('./commands/get.js')).run,
    },
    {
      name: 'add',
      summary: 'add a field, unless that pair is there',
      example: 'Acked-by Bo --commits main..',
      load: async () => (await import('./commands/edit.js')).add,
    },
    {
      name: 'set',
      summary: "replace a key's fields",
      example: 'Issue APP-7 --commit HEAD',
      load: async () => (await import('./commands/edit.js')).set,
    },
    {
      name: 'remove',
      summary: "remove a key's fields",
      example: 'Cc --matching bot --commit HEAD',
      load: async () => (await import('./commands/edit.js')).remove,
    },
    {
      name: 'fix',
      summary: 'gather stranded fields into the footer',
      example: '--commit HEAD --dry-run',
      load: async () => (await import('./commands/edit.js')).fix,
    },
    {
      name: 'log',
      summary: 'list commits by their footers, types and labels',
      example: '--footer Issue=APP-7',
      load: async () => (await import('./commands/log.js')).run,
    },
    {
      name: 'labels',
      summary: 'show and check .gitlabels, or label a commit',
      example: 'check main..',
      load: async () => (await import('./commands/labels.js')).run,
    },
  ],
  'Manage hooks': [
    {
      name: 'install',
      summary: 'write the hooks that run rules and plugins',
      example: '--rules commit-rules.ts',
      load: async () => (await import('./commands/install.js')).install,
    },
    {
      name: 'uninstall',
      summary: 'remove those hooks',
      example: 'pre-push',
      load: async () => (await import('./commands/install.js')).uninstall,
    },
    {
      name: 'hook',
      summary: "run one hook's rules and plugins",
      example: '--rules rules.ts commit-msg "$1"',
      load: async () => (await import('./commands/hook.js')).run,
    },
  ],
  'Stand in for other tools': [
    {
      name: 'interpret-trailers',
      summary: 'add or parse trailers, as git does',
      example: '--parse message.txt',
      load: async () => (await import('./commands/interpret-trailers.js')).run,
    },
    {
      name: 'stripspace',
      summary: 'remove surplus whitespace, as git does',
      example: '--strip-comments <message.txt',
      load: async () => (await import('./commands/stripspace.js')).run,
    },
    {
      name: 'change-id',
      summary: "add a Change-Id, as Gerrit's hook does",
      example: '.git/COMMIT_EDITMSG',
      load: async () => (await import('./commands/change-id.js')).run,
    },
  ],
};
