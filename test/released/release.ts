/** The last release. At the next one, move this, and empty `LEFT_OUT` and `CORRECTIONS`. */
export const RELEASE = '0707e32';

type Reason = `${'wording' | 'corrected' | 'allowed'}: ${string}`;

/**
 * The release's tests that no longer hold. The cause may be wording for people, a corrected wrong
 * result, or input that was refused and is now allowed.
 */
export const LEFT_OUT: Record<Reason, string[]> = {};

/** These test neither a public entry nor the command, but the release's own source. */
export const INTERNAL = {
  files: ['test/docs/site.test.ts', 'test/package/api-report.test.ts'],
  tests: [
    'it builds and runs from a git URL',
    "the pre-commit framework runs the rules, with the manual's settings",
    'a script is added to any package.json in its own layout',
    'a server that never answers is an error once the time limit is over',
    'any bytes come back the same in any encoding',
    'a setting is a number, a boolean, or an error',
    'a command line is read or is a wrong call',
  ],
};
