/** The last release. At the next one, move this, and empty `LEFT_OUT`. */
export const RELEASE = '9c5b04d';

type Reason = `${'wording' | 'corrected'}: ${string}`;

/** The release's tests that no longer hold, because of wording for people or a corrected wrong result. */
export const LEFT_OUT: Record<Reason, string[]> = {
  'wording: a report has a heading, and a mark before each finding': [
    'a refusal names the reason and the file, without a stack',
    'Get started, from an empty folder to the commands of its CI jobs',
    'the sessions of docs/plugins.md print what they show',
    'Node 24 loads any TypeScript rules quietly, in a package with no type',
    'Node 24 loads any TypeScript rules quietly, in a package with the type commonjs',
    'Node 24 loads any TypeScript rules quietly, in a package with the type module',
    'pnpm: the installed hooks run, also once the project has moved',
    'abort-commit=false holds for commit-msg and pre-commit, but not for applypatch-msg',
    'has its frame and its help, and each line its prefix',
    'lists and modules combine, and --message checks one text in which # is text',
    'on a terminal, a command says that it waits, and a refusal has colour',
    'a terminal escape in a reason exits 1 and leaves the file',
  ],
  'wording: a refusal without a reason says what a function must return': [
    'every way to refuse, the plugins and the external hooks make one report',
  ],
  'wording: how to edit a refused message is told in words, as a guessed command could replace the wrong commit': [
    'the printed command takes up an amend',
    'the printed command takes up a # line that was given with -m',
    'the printed command takes up a verbose commit of all files',
  ],
  'corrected: the pre-push of format 3 kept Git LFS from uploading, so install writes format 4': [
    'install replaces a shim of format 1',
  ],
  'corrected: Yarn 2 and later never run prepare, so teammates got no hooks': [
    'yarn: the installed hooks run, also once the project has moved',
  ],
  'corrected: pre-push refused what abort-commit=false had let through': [
    'abort-commit=false warns of a commit, and still refuses its push',
  ],
  'corrected: install succeeded on a server whose settings then refused every push': [
    'has the prefix on an error in the settings too',
  ],
  'corrected: a body line that starts with "Merge" turned the rule off': ["conventional gives commitlint's verdict"],
  'corrected: process.exit(0) passed in 0.1, and skips nothing here': [
    'the commit is refused by runHook, when its function exits',
  ],
  "corrected: Gerrit's submit blamed a change for its ancestors, each of which gets a call of its own": [
    'each hook that refuses checks its own commits, and needs no credentials',
  ],
};

/** These test neither a public entry nor the command, but the release's own source. */
export const INTERNAL = {
  files: ['test/docs/site.test.ts', 'test/package/api-report.test.ts'],
  tests: [
    'it builds and runs from a git URL',
    'a script is added to any package.json in its own layout',
    'a server that never answers is an error once the time limit is over',
    'any bytes come back the same in any encoding',
    'a setting is a number, a boolean, or an error',
    'a command line is read or is a wrong call',
  ],
};
