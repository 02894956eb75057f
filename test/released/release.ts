/** The last release. At the next one, move this, and empty `LEFT_OUT` and `CORRECTIONS`. */
export const RELEASE = '0707e32';

type Reason = `${'wording' | 'corrected' | 'allowed'}: ${string}`;

/**
 * The release's tests that no longer hold. The cause may be wording for people, a corrected wrong
 * result, or input that was refused and is now allowed.
 */
export const LEFT_OUT: Record<Reason, string[]> = {
  'wording: compare-hooks also lists the reasons of each hook': [
    'prints each disagreement, newest first, and then the counts',
    'in real Perl the port agrees with the hook',
    'the sessions of docs/command.md print what they show',
  ],
  'corrected: a patch had a field that no command found': [
    'names a field that stands in the place of its title',
  ],
  'corrected: a new Change-Id came in silence beside an old one': [
    'an amend keeps an id above a new paragraph, and another commit does not take it',
  ],
  'allowed: git-footer/rules has new exports, which these tests take for rules of the old manual': [
    'a rule that was listed without being called says so',
    ...['isFixup', 'isGenerated', 'reject', 'requireReference', 'tidyBody'].map(
      (name) => `${name}'s code passes and fails the messages that its section shows`,
    ),
  ],
};

/** These test neither a public entry nor the command, but the release's own source. */
export const INTERNAL = {
  files: [
    'test/docs/site.test.ts',
    'test/package/api-report.test.ts',
    'test/package/routes.test.ts',
  ],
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
