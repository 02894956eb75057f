/** The last release. At the next one, move this, and empty `LEFT_OUT`. */
export const RELEASE = 'a32899d';

type Reason = `${'wording' | 'corrected'}: ${string}`;

/**
 * The release's tests that no longer hold, because of wording for people or a corrected wrong
 * result.
 */
export const LEFT_OUT: Record<Reason, string[]> = {
  'corrected: git 2.56 reads no field beside a URL line, so an edit moves that line and its heading above the footer': [
    'an edit harms no other field, and does not throw instead',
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
