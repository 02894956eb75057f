import { describe, expect, test } from 'vitest';
import { CommitMessage } from '../../../../src/message/index.js';

const { parse } = CommitMessage;
const [A, B] = ['a', 'b'].map((digit) => `I${digit.repeat(40)}`);
const OLD = `Change-Id: ${A}\n`;
const NEW = `Change-Id: ${B}\n`;
const LINK = `Link: https://upstream.example.com/id/${B}\n`;
const REVIEW = 'Reviewed-by: Bo\n';

describe('an id below prose', () => {
  const message = parse(`T\n\nWhy.\nBug: 7\n${OLD}`);
  const withNewId = message.body.replace(A, B);
  const cc = { kind: 'field', key: 'Cc', value: 'Bo' } as const;

  test.each([
    ['withFooter', message.withFooter([['Change-Id', B]]), `Bug: 7\n\n${NEW}`],
    ['addFooter', message.addFooter('Change-Id', B), `\nBug: 7\n${NEW}`],
    ['ensureFooter', message.ensureFooter('Change-Id', B), `\nBug: 7\n${NEW}`],
    ['setFooter', message.setFooter('Change-Id', B), `\nBug: 7\n${NEW}`],
    ['withBody', message.withBody(withNewId), `Bug: 7\n${NEW}`],
    [
      'edit',
      message.edit((draft) => Object.assign(draft, { body: withNewId, footer: [cc] })),
      `\nBug: 7\n${NEW}Cc: Bo\n`,
    ],
  ])('is replaced by the id that the caller gives to %s', (_, edited, rest) =>
    expect(edited.text).toBe(`T\n\nWhy.\n${rest}`),
  );

  test('is written once', () => {
    expect(message.withBody(`${message.body}\n\nMore.`).text).toBe(
      `T\n\nWhy.\n\nMore.\n\nBug: 7\n${OLD}`,
    );
    expect(message.withFooter([['Change-Id', A]]).text).toBe(`T\n\nWhy.\nBug: 7\n\n${OLD}`);
    expect(message.addFooter('Change-Id', A).text).toBe(`T\n\nWhy.\n\nBug: 7\n${OLD}`);
  });

  test('stays beside an added link to another server, and the other way round', () => {
    expect(message.addFooter('Link', LINK.slice(6)).footer.text).toBe(`Bug: 7\n${OLD}${LINK}`);
    expect(parse(`T\n\nWhy.\n${LINK}`).addFooter('Change-Id', A).footer.text).toBe(LINK + OLD);
  });

  test.each([`${NEW}\nMore.`, `Upstream:\nSee it.\n${LINK}`])(
    'is not replaced by the body %j',
    (body) => expect(message.withBody(body).footer.get('Change-Id')).toBe(A),
  );
});

describe('a review below prose', () => {
  const message = parse(`T\n\nWhy.\n${REVIEW}[bo: in part]\nCo-authored-by: Cy\n${OLD}`);

  test('stays in the body with its comment, while the other fields move', () =>
    expect(message.addFooter('Cc', 'Di').text).toBe(
      `T\n\nWhy.\n${REVIEW}[bo: in part]\n\nCo-authored-by: Cy\n${OLD}Cc: Di\n`,
    ));

  test('stays when a neighbour is ensured', () =>
    expect(parse(`T\n\nWhy.\n${REVIEW}Bug: 7\n`).ensureFooter('Bug', '7').text).toBe(
      `T\n\nWhy.\n${REVIEW}\nBug: 7\n`,
    ));

  test('moves if the caller asks for that very review', () => {
    expect(parse(`T\n\nWhy.\nAcked-by: Cy\n${REVIEW}`).ensureFooter('Reviewed-by', 'Bo').text).toBe(
      `T\n\nWhy.\nAcked-by: Cy\n\n${REVIEW}`,
    );
    expect(message.setFooter('Reviewed-by', 'Di').text).not.toContain(REVIEW);
  });
});

test.each([
  ['above', '[bo: x]\nBug: 7\nhttps://a.example\n'],
  ['below', 'Bug: 7\n[bo: x]\nhttps://a.example\n'],
])('a comment %s a field leaves the footer with the URL line, so that git reads it', (_, footer) =>
  expect(parse(`T\n\n${footer}`).addFooter('Cc', 'Bo').text).toBe(
    'T\n\n[bo: x]\nhttps://a.example\n\nBug: 7\nCc: Bo\n',
  ),
);

test('a comment stays with its field where no URL line is, or where a sign-off is', () => {
  for (const footer of ['Bug: 7\n[bo: x]\n', 'Signed-off-by: Ann\n[bo: x]\nhttps://a.example\n']) {
    expect(parse(`T\n\n${footer}`).addFooter('Cc', 'Bo').footer.text).toBe(`${footer}Cc: Bo\n`);
  }
});

test('a new URL line does not hide an old field from git 2.56', () => {
  const message = parse('T\n\nBug: 7\n');
  const url = { kind: 'text', text: 'https://a.example' } as const;
  expect(message.withFooter([...message.footer.entries, url]).text).toBe(
    'T\n\nhttps://a.example\n\nBug: 7\n',
  );
});
