import { describe, expect, test } from 'vitest';
import * as r from '../../../src/ready-rules/index.js';
import { codes } from '../../support/rules.js';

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
      expect(await at('error')).toBe(check);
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
    ['a listed scope with a slash', { scopes: ['@acme/door'] }, 'fix(@acme/door): it', ''],
    ['another scope with a slash', { scopes: ['@acme/door'] }, 'fix(@acme/roof): it', 'scope'],
    ['several listed scopes', { scopes: ['api', 'ui'] }, 'fix(api/ui): it', ''],
    ['a second line as an error', { checks: { 'blank-line': 'error' } }, 'ci: a\nb', 'blank-line'],
    ['a period, with the form as an error', { checks: { form: 'error' } }, 'Fix it.', 'form'],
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
