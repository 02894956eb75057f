import { expect, test } from 'vitest';
import { forge } from '../../../support/commits.js';
import { folder, repository } from '../../../support/sandbox.js';

test.each([
  [
    'a copy that a removal leaves',
    ['remove', 'Cc', '--matching=@ai'],
    'T\n\nCc: a@ai\n\nCc: Bo\nCc: b@ai\n',
    /line 3 still has 'Cc: a@ai'/,
  ],
  [
    'a key that hides a new field from git',
    ['add', 'Cc', 'Bo'],
    'T\n\nPR_URL: 1\n',
    /will not read 'Cc'.*'PR_URL'/,
  ],
  [
    'a new key that git cannot read',
    ['set', 'my_key', '1'],
    'T\n\nSigned-off-by: Ann\n',
    /will not read 'my_key'.*ASCII/,
  ],
  [
    'a no-break space after the colon',
    ['add', 'Cc', 'Bo'],
    'T\n\nCc:\u00a0Bo\n',
    /line 3 has a no-break/,
  ],
  [
    'a no-break space before the colon',
    ['get', 'Cc'],
    'T\n\nCc\u00a0: Bo\n',
    /line 3 has a no-break/,
  ],
  ['a full-width colon', ['set', 'Cc', 'Bo'], 'T\n\nCc：Bo\n', /line 3 has a full-width colon/],
  ['nothing in a clean edit', ['add', 'Cc', 'Zoë'], 'T\n\nBug: 1\n', /^$/],
])('the command warns of %s', (_, args, input, said) =>
  expect(folder().cli(args, { input }).stderr).toMatch(said),
);

test('a value that get prints can be removed', () => {
  const box = folder();
  const input = 'T\n\nA: \x1b[1m\n';
  const value = box.cli(['get', 'A'], { input }).stdout.trim();
  expect(box.cli(['remove', 'A', '--value', value], { input }).stdout).toBe('T\n');
});

test('in a commit of an undeclared encoding, an edit may use only ASCII', () => {
  const repo = repository();
  repo.commit('T\n\nCc: Rene\n');
  forge(repo, (object) => object.replace('Rene', 'Ren\xe9'));
  for (const args of [
    ['remove', 'Cc', '--value=René'],
    ['add', 'Cc', 'Zoë'],
  ]) {
    expect(repo.cli([...args, '--commit=HEAD'])).toExit(128, {
      stderr: expect.stringContaining('encoding'),
    });
  }
  repo.cli(['add', 'Bug', '1', '--commit=HEAD']);
  expect(repo.stored('HEAD', 'latin1')).toBe('T\n\nCc: Ren\xe9\nBug: 1\n');
});

const GHSTACK = 'T\n\nghstack-source-id: 1a2b\nPull Request resolved: https://example.com/7\n';
const WRAPPED = 'T\n\nCo-authored-by: Bo Li\n<bo@example.com>\n';

test.each([
  [
    'remove, above a key with spaces',
    ['remove', 'ghstack-source-id'],
    GHSTACK,
    /line 3 still has .*; delete it by hand/,
  ],
  ['set, above a key with spaces', ['set', 'ghstack-source-id', '3c'], GHSTACK, /line 3 still has/],
  [
    'set, where fix would help',
    ['set', 'Bug', '3'],
    'T\n\nBug: 1\n\nCc: Bo\n',
    /line 3 .*run git-footer fix first/,
  ],
  [
    'remove, where fix would not',
    ['remove', 'Ticket'],
    'T\n\nTicket: 1\n\nCc: Bo\n',
    /line 3 .*; delete it by hand/,
  ],
  [
    'half of a wrapped field',
    ['remove', 'Co-authored-by'],
    `${WRAPPED}Signed-off-by: Ann\n`,
    /line 3 still has '<bo@/,
  ],
  [
    'a wrapped field outside a footer',
    ['remove', 'Co-authored-by', '--matching=bo@'],
    WRAPPED,
    /line 3 still has 'Co-/,
  ],
  [
    'but not for a sentence',
    ['remove', 'Cc'],
    'T\n\nThe check of\nCc: lines is wrong\nin two ways.\n',
    /^$/,
  ],
  [
    'but not for prose below a whole field',
    ['remove', 'Bug'],
    'T\n\nBug: 7\nThanks.\nSigned-off-by: Ann\n',
    /^$/,
  ],
])('an edit says what it missed: %s', (_, args, input, said) =>
  expect(folder().cli(args, { input }).stderr).toMatch(said),
);

test('show explains a field above a key with spaces', () => {
  const { stdout } = folder().cli(['show'], { input: GHSTACK });
  expect(stdout).toMatch(/line 3: ghstack-source-id: 1a2b\n.*\n +Line 4 is not a field/);
  expect(stdout).toContain('Write the key as "Pull-Request-resolved"');
  expect(stdout).not.toContain('git-footer fix');
});
