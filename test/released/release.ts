/** The last release. At the next one, move this, and empty `LEFT_OUT` and `CORRECTIONS`. */
export const RELEASE = '3433baa';

type Reason = `${'wording' | 'corrected' | 'allowed'}: ${string}`;

/**
 * The release's tests that no longer hold. The cause may be wording for people, a corrected wrong
 * result, or input that was refused and is now allowed.
 */
export const LEFT_OUT: Record<Reason, string[]> = {
  'corrected: tidyFooter gathers the fields of git merge --squash': [
    'git merge --squash topic && git commit -s, editor saved, undefined',
    'git merge --squash topic && git commit -s, editor quit, undefined',
    'git merge --squash topic; echo resolved >file && git add file; git commit -s --edit, editor saved, conflict',
    'git merge --squash topic; echo resolved >file && git add file; git commit -s --edit, editor quit, conflict',
    'git merge --squash topic; echo resolved >file && git add file; git commit -s --no-edit, editor none, conflict',
  ].map(
    (way) =>
      `${way} git accepts or aborts as without a hook, and stores the same trailers plus ours`,
  ),
  "corrected: addCherryPick differs from git where git's text hides a field": [
    'addCherryPick gives the text of git cherry-pick -x',
  ],
  'corrected: the snippet for lefthook is not indented': ['beside lefthook'],
  "wording: the command for CI is the manual's": [
    'init sets a project up, and a second run changes nothing',
  ],
  'allowed: NaN means that an option is not set': [
    'conventional[{"maxLength":null}] cannot mean what was meant',
  ],
  'allowed: there is one more command, and one more rule': [
    'every help fits 80 columns, and has an example',
    "gitStyle's code passes and fails the messages that its section shows",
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
