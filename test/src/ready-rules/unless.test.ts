import { describe, expect, test } from 'vitest';
import { testHook } from '../../../src/hooks/index.js';
import * as r from '../../../src/ready-rules/index.js';
import { BOT, codes } from '../../support/rules.js';
import { SIGN_OFF } from '../../support/sandbox.js';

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
