/** The last release. At the next one, move this, and empty `LEFT_OUT`. */
export const RELEASE = 'a32899d';

type Reason = `${'wording' | 'corrected' | 'allowed'}: ${string}`;

/**
 * The release's tests that no longer hold. The cause may be wording for people, a corrected wrong
 * result, or input that was refused and is now allowed.
 */
export const LEFT_OUT: Record<Reason, string[]> = {
  'corrected: git 2.56 reads no field beside a URL line, so an edit moves that line and its heading above the footer':
    ['an edit harms no other field, and does not throw instead'],
  'corrected: beside a URL line, git 2.56 reads a new sign-off only in the spelling Signed-off-by':
    ["edits are local, and a caller's text stays text"],
  'allowed: jiti loads TypeScript on every Node, so a misspelt import is undefined everywhere': [
    'a misspelt import is an error',
  ],
};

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
