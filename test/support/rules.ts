import { testHook } from '../../src/hooks/index.js';
import * as r from '../../src/ready-rules/index.js';
import { SIGN_OFF } from './sandbox.js';

export const person = (name: string, email: string) => ({ name, email, date: '' });
export const BOT = { author: person('updater[bot]', '1+updater[bot]@users.example.com') };

/** The codes of a rule's findings on a push. A warning's code ends in `?`. */
export async function codes(rule, text: string, context = {}) {
  const { findings = [] } = await testHook('pre-receive', rule, text, context);
  return findings.map(({ code, level }) => (level === 'warning' ? `${code}?` : code)).join();
}

export const ALL = [
  r.conventional({ scopes: ['a'] }),
  r.signedOff(),
  r.issueFromBranch({ required: true }),
  r.requireFooter('Bug'),
  r.withoutFooter('Cc'),
  r.tidyFooter(),
  r.noFixups(),
  r.tidyBody(),
  r.requireReference(),
];

/** Pieces of text on which the rules' patterns turn. */
export const PIECES = [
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
