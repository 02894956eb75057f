// The options with which a real project adopts the ready rules.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as r from '../../../src/ready-rules/index.js';
import { repository, SIGN_OFF, spyOnGit, withPackages, withRemote } from '../../support/sandbox.js';

const person = (name: string, email: string) => ({ name, email, date: '' });
const BOT = { author: person('updater[bot]', '1+updater[bot]@users.example.com') };

async function codes(rule, text: string, context = {}) {
  const { findings = [] } = await testHook('pre-receive', rule, text, context);
  return findings.map(({ code, level }) => (level === 'warning' ? `${code}?` : code)).join();
}

describe('conventional', () => {
  const sized = (length: number) => 'fix: '.padEnd(length, 'x');
  const FAULTS = {
    form: 'fix it',
    type: 'feta: it',
    scope: 'fix(db): it',
    'first-letter': 'fix: It',
    'title-period': 'fix: it.',
    'title-blanks': 'fix: it ',
    'title-length': sized(101),
    'line-length': `fix: it\n\n${sized(101)}`,
  };

  test.each(Object.entries(FAULTS))(
    'the check %s refuses, warns or is off',
    async (check, text) => {
      const at = (level) =>
        codes(r.conventional({ scopes: ['api'], checks: { [check]: level } }), text);
      expect(await at(undefined)).toBe(check);
      expect(await at('warn')).toBe(`${check}?`);
      expect(await at('off')).toBe('');
    },
  );

  test.each([
    ['a title and a line of exactly 100 characters', {}, `${sized(100)}\n\n${sized(100)}`, ''],
    [
      'a title at its own limit, above a longer line',
      { maxTitleLength: 20 },
      `${sized(20)}\n\n${sized(21)}`,
      '',
    ],
    ['a title one over its own limit', { maxTitleLength: 20 }, sized(21), 'title-length'],
    ['a missing scope', { requireScope: true }, 'fix(): it', 'scope'],
    ['a required scope', { requireScope: true }, 'fix(api)!: it', ''],
    ['a missing capital', { firstLetter: 'upper' }, 'fix: été', 'first-letter'],
    ['a digit where a capital is wanted', { firstLetter: 'upper' }, 'fix: 2 bugs', ''],
    ['a listed type with a hyphen', { types: ['deps', 'deps-dev'] }, 'deps-dev: it', ''],
    [
      'a listed type whose accent is typed apart',
      { types: ['amélioration'] },
      'ame\u0301lioration: it',
      '',
    ],
    ['prose about a merge', {}, 'stuff\n\nMerge the two lists into one.', 'form'],
    ['an empty message', {}, '', 'form'],
    ['a period, with the form off', { checks: { form: 'off' } }, 'Fix it.', 'title-period'],
    [
      'a period, with the form as a warning',
      { checks: { form: 'warn' } },
      'Fix it.',
      'form?,title-period',
    ],
    ['a period in a title of the wrong form', {}, 'Fix it.', 'form'],
    [
      'a long field that ends in an address',
      {},
      `fix: it\n\nCo-authored-by: ${sized(99)} <a@example.com>`,
      '',
    ],
    [
      'a long field that goes on after an address',
      {},
      `fix: it\n\nCc: <a@example.com> ${sized(99)}`,
      'line-length',
    ],
    [
      'long prose that ends in an address',
      {},
      `fix: it\n\nAsk ${sized(99)} <a@example.com>`,
      'line-length',
    ],
  ])('%s', async (_, options, text, found) =>
    expect(await codes(r.conventional(options as never), text)).toBe(found),
  );
});

describe('signedOff', () => {
  const BO = 'Signed-off-by: Bo <bo@example.com>';

  test.each([
    ["anyone's sign-off", { by: 'anyone' }, `T\n\n${BO}`, {}, ''],
    ["nobody's", { by: 'anyone' }, 'T\n\nSigned-off-by:', {}, 'missing'],
    [
      "a bot's, from another address",
      {},
      'T\n\nSigned-off-by: updater[bot] <help@example.com>',
      BOT,
      '',
    ],
    [
      "a person's, from another address",
      {},
      'T\n\nSigned-off-by: Ann <other@example.com>',
      {},
      'missing',
    ],
    ["somebody else's above the footer", {}, `T\n\n${BO}\n\nBug: 1`, {}, 'missing'],
  ])('%s', async (_, options, text, context, found) =>
    expect(await codes(r.signedOff(options as never), text, context)).toBe(found),
  );

  test.each(['\n\nBug: 1', '\n\nAnd one more thing.'])(
    'a sign-off above %j is named with its line',
    async (below) =>
      expect(
        (await testHook('commit-msg', r.signedOff(), `T\n\n${SIGN_OFF}${below}\n`)).findings,
      ).toMatchObject([{ code: 'misplaced', text: expect.stringContaining('line 3') }]),
  );

  test.each([
    ['fixup!', true],
    ['squash!', true],
    ['amend!', false],
  ])('whether a %s commit can be made without a sign-off is %s', async (mark, accepted) =>
    // The message of an amend! commit replaces that of the commit which it names.
    expect(await testHook('commit-msg', r.signedOff(), `${mark} T\n`)).toMatchObject({ accepted }),
  );

  test("for another author's commit, it does not advise git commit -s", async () => {
    const { reasons } = await testHook('commit-msg', r.signedOff(), 'T\n', {
      author: person('Bo', 'bo@example.com'),
    });
    expect(reasons).toEqual([`Add "${BO}", with the consent of that author. [signedOff]`]);
  });

  test('.mailmap counts in a clone and on a bare server, and is read only when it is needed', () => {
    const { local, remote } = withRemote();
    local.write('.mailmap', 'Ann <ann@example.com> <ann@work.example.com>\n');
    local.git('add', '.');
    local.commit('Start\n');
    local.git('push', '-q', 'origin', 'main');
    for (const side of [local, remote]) {
      withPackages(side).write(
        'r.mjs',
        "import { signedOff } from 'git-footer/rules'; export default signedOff();",
      );
      side.cli(['install', '--rules=r.mjs']);
    }
    const spy = spyOnGit(local);
    const lookups = (id: string) => {
      expect(local.cli(['check', `${id}^!`], spy)).toExit(0);
      return spy.calls().filter((call) => call.includes('mailmap')).length;
    };
    expect(lookups(local.commit(`T\n\n${SIGN_OFF}\n`))).toBe(0);
    expect(local.tryCommit(['-m', 'T\n\nSigned-off-by: Ann <ann@work.example.com>'])).toExit(0);
    expect(lookups('HEAD')).toBe(1);
    expect(local.run('git', ['push', '-q', 'origin', 'main'])).toExit(0, { stderr: '' });
  });

  test.each([
    ['.mailmap', {}, 0, 3],
    ['names', { 'mailmap.file': 'names' }, 0, 3],
    ['names', { 'mailmap.blob': 'HEAD:names' }, 0, 3],
    ['unused', {}, 3, 1],
  ])(
    'from a subfolder, with names in %s and %j, %i commits are refused after %i lookups',
    (file, settings, refused, lookups) => {
      const repo = withPackages(repository()).config(settings);
      const others = ['a', 'b', 'c'].map((name) => `<${name}@example.com>`);
      repo.git(
        'add',
        repo.write(file, others.map((other) => `<ann@example.com> ${other}\n`).join('')),
      );
      for (const other of others) repo.commit(`T\n\nSigned-off-by: Ann ${other}\n`);
      repo.write(
        'sub/r.mjs',
        "import { signedOff } from 'git-footer/rules'; export default signedOff();",
      );
      const spy = spyOnGit(repo);
      const { stdout } = repo.at('sub').cli(['check', '--rules=r.mjs', '--json', 'HEAD'], spy);
      expect(stdout.split('\n').filter(Boolean)).toHaveLength(refused);
      expect(spy.calls().filter((call) => call.includes('check-mailmap'))).toHaveLength(lookups);
    },
  );
});

test.each([
  ['hotfix/iOS-17-crash', undefined],
  ['fix/CVE-2026-41284', undefined],
  ['MY_APP-12-cache', undefined],
  ['deps/Acme.SDK-8.0.1', undefined],
  ['release/LTS-2026-12', undefined],
  ['fix/UTF-8-names-APP-7', 'APP-7'],
  ['feature_APP-12_cache', 'APP-12'],
  ['APP-12-2fa', 'APP-12'],
  ['APP-123-404-page-is-blank', 'APP-123'],
  ['APP-2026-404-page-is-blank', 'APP-2026'],
  ['feature/APP-12-2', 'APP-12'],
  ['RUSTSEC-2026-0071', undefined],
  ['ES-481-login', 'ES-481'],
  ['target-ES-2022', undefined],
  ['feature/CP-12-cache', 'CP-12'],
  ['read-CP-1252', undefined],
])('the issue of the branch %s is %s', async (branch, issue) =>
  expect(
    (await testHook('commit-msg', r.issueFromBranch(), 'T\n', { branch })).message.footer.get(
      'Issue',
    ),
  ).toBe(issue),
);

describe('unless', () => {
  const rule = r.unless(
    r.isBot,
    r.signedOff({ add: true }),
    r.asWarning(r.requireFooter('Bug')),
    r.conventional(),
  );

  test('skips its rules for a bot', async () => expect(await codes(rule, 'Bump it', BOT)).toBe(''));

  test('keeps their edits, names and findings, also if one refuses', async () => {
    const { message, findings } = await testHook('commit-msg', rule, 'Bump it\n');
    expect(message.text).toContain(SIGN_OFF);
    expect(findings).toMatchObject([
      { rule: 'requireFooter', level: 'warning' },
      { rule: 'conventional', level: 'error' },
    ]);
  });

  test.each([
    ['commit-msg', true],
    ['pre-receive', false],
  ] as const)("in %s, whether a rule sees an earlier rule's edit is %s", async (hook, accepted) => {
    const addBug = (message) => message.addFooter('Bug', '7');
    const both = r.unless(() => false, addBug, r.requireFooter('Bug'));
    expect(await testHook(hook, both, 'T\n')).toMatchObject({ accepted });
  });

  test('waits for an async test', async () =>
    expect(
      await codes(
        r.unless(async () => false, r.conventional()),
        'T',
      ),
    ).toBe('form'));
});

test.each([
  ['conventional', [{ scope: [] }], /no option 'scope'.* scopes, /],
  [
    'conventional',
    [{ checks: { 'first-leter': 'off' } }],
    /no check 'first-leter'.* first-letter, /,
  ],
  ['conventional', [{ checks: { form: 'warning' } }], /'warn' or 'off'/],
  ['conventional', [{ firstLetter: 'capital' }], /'lower' or 'upper'/],
  ['signedOff', [{ by: 'anybody' }], /'author' or 'anyone'/],
  ['signedOff', [{ ad: true }], /by, add/],
  ['issueFromBranch', [{ require: true }], /key, pattern, required/],
  ['requireFooter', ['Bug', { pattern: /\d/ }], /a key and a pattern/],
  ['tidyFooter', [{ strict: true }], /no options/],
  ['unless', [r.isBot, undefined], /argument 2/],
])('%s%j is an error at once', (name, args, said) =>
  expect(() => Reflect.get(r, name)(...args)).toThrow(said),
);

describe('check --title', () => {
  function checkTitle(title: string, env = {}) {
    const repo = withPackages(repository()).config({
      'user.useConfigOnly': 'true',
      'githooks.plugin': 'CheckLog',
      'githooks.checklog.signed-off-by': 'true',
    });
    repo.write(
      'r.mjs',
      `import * as r from 'git-footer/rules';
      export default r.unless(r.isBot, r.conventional(), r.signedOff(), r.requireFooter('Bug'), r.issueFromBranch({ required: true }));`,
    );
    return repo.cli(['check', '--rules=r.mjs', `--title=${title}`], {
      env: { GIT_AUTHOR_NAME: undefined, GIT_AUTHOR_EMAIL: undefined, ...env },
    });
  }

  test.each([
    ['fix: a typo', 0],
    ['--fix', 1],
    ['', 128],
    ['fix: it\n\nBug: 1', 129],
  ])('%j exits with %i, without an identity', (title, status) =>
    expect(checkTitle(title)).toExit(status),
  );

  test('takes the author from the environment', () =>
    expect(checkTitle('Bump it', { GIT_AUTHOR_NAME: 'updater[bot]' })).toExit(0));
});

const ALL = [
  r.conventional({ scopes: ['a'] }),
  r.signedOff(),
  r.issueFromBranch({ required: true }),
  r.requireFooter('Bug'),
  r.withoutFooter('Cc'),
  r.tidyFooter(),
  r.noFixups(),
];
const PIECES = [
  'fix',
  '(',
  '): ',
  '\r',
  ' ',
  '\n',
  '\n\n',
  'é',
  '\u0301',
  '1.1.1-',
  '0a',
  'Merged ',
  'Merge ',
  'Cc: a\n',
  '<',
  'A-1',
  `${SIGN_OFF}\n`,
];

test('on any message, the rules answer, and what they repair passes', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...PIECES)), async (pieces) => {
      const text = `T${pieces.join('')}`;
      const { message: given, findings } = await testHook('pre-receive', ALL, text);
      // No piece is a Bug field, and each line that a finding names is one of the message's.
      expect(findings).toContainEqual(
        expect.objectContaining({ rule: 'requireFooter', code: 'missing' }),
      );
      const lines = [undefined, ...given.lines.map(({ line }) => line)];
      for (const { line } of findings) expect(lines).toContain(line);
      for (const rule of [r.signedOff({ add: true }), r.withoutFooter('Cc')]) {
        const { message } = await testHook('commit-msg', rule, text);
        expect((await testHook('pre-receive', rule, message)).reasons).toEqual([]);
      }
    }),
  ));

test('on 10 MB of any repeated piece, the rules answer without a stack overflow', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', 'fix(', '1.1.1-', 'T\n\nSigned-off-by: '),
      fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 2 }),
      async (start, pieces) => {
        const piece = pieces.join('');
        const text = `${start}${piece.repeat(1e7 / piece.length)}\rx`;
        expect((await testHook('pre-receive', ALL, text, { branch: text })).accepted).toBe(false);
      },
    ),
    { numRuns: 6 },
  ));
