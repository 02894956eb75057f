import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeIds } from '../../../compat/gerrit/index.js';
import {
  addCherryPick,
  cherryPicks,
  parseTrailers,
  trailerConfig,
} from '../../../compat/git/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { messageText, storedMessage } from '../../support/arbitraries.js';
import { refusal } from '../../support/commits.js';
import { importStream } from '../../support/history.js';
import { CUT, repository } from '../../support/sandbox.js';

const ID = `Change-Id: I${'a'.repeat(40)}\n`;
const PICK = '(cherry picked from commit 1a2b)\n';

/** The fields of the model and of both kinds of git, and Gerrit's ids. */
function readings(text: string) {
  const byGit = ['2.39', '2.56'].flatMap((gitVersion) =>
    parseTrailers(text, { divider: false, gitVersion }).map((field) => ({ ...field, gitVersion })),
  );
  const fields = [...CommitMessage.parse(text).footer, ...byGit].filter(
    ({ key, value }) => key !== 'Conflicts' && !value.startsWith('//'),
  );
  return [...fields.map((field) => JSON.stringify(field)), ...changeIds(text)];
}

test.each([
  [['-x'], undefined],
  [['-x', '-s'], 'Ann <ann@example.com>'],
])(
  'addCherryPick gives the text of git cherry-pick %j, unless that hides a field',
  (flags, signOff) => {
    const texts = [
      ...fc.sample(messageText, 200).flatMap((text) => [text, `Title\n\n${text}`]),
      ...fc.sample(storedMessage, 100),
    ].map((text) => text.replace(/\n\s*$/, '\n'));
    const repo = repository();
    const gitVersion = repo.git('version');
    repo.must('git', ['fast-import', '--quiet'], { input: importStream(['Start\n', ...texts]) });
    const [start, ...ids] = repo.git('rev-list', '--reverse', 'main').split('\n');
    repo.git('switch', '--quiet', '--detach', start);
    repo.git('cherry-pick', ...flags, '--allow-empty', '--allow-empty-message', `${start}..main`);
    const picked = repo.git('log', '-z', '--reverse', '--format=%B', `${start}..HEAD`).split('\0');
    for (const [index, text] of texts.entries()) {
      const message = addCherryPick(text, ids[index], { gitVersion, signOff });
      expect(cherryPicks(message).at(-1)).toBe(ids[index]);
      if (message.text === picked[index]) continue;
      const hasTitle = CommitMessage.parse(text).title !== undefined;
      const wanted = readings(hasTitle ? text.replace(/^\s*\n/, '') : text);
      const hiddenBy = (copy: string) => wanted.filter((one) => !readings(copy).includes(one));
      expect(hiddenBy(picked[index]), JSON.stringify(text)).not.toEqual([]);
      expect(hiddenBy(message.text), JSON.stringify(text)).toEqual([]);
    }
  },
);

test.each([
  ['the output of git log', 'T\n\nBug: 7\n\n', `T\n\nBug: 7\n${PICK}`],
  ['a footer without a title', '\n\nBug: 7\n', `\n\nBug: 7\n${PICK}`],
  ['a title below blank lines', '\n\nT\n\nBug: 7\n', `T\n\nBug: 7\n${PICK}`],
  ['an id below prose', `T\n\nWhy.\n${ID}`, `T\n\nWhy.\n\n${ID}${PICK}`],
  [
    'a list of conflicts',
    'T\n\nBug: 7\n\nConflicts:\n\tf\n',
    `T\n\nBug: 7\n${PICK}\nConflicts:\n\tf\n`,
  ],
  ['a footer that git does not read', 'T\n\nBug: 7\n[bo: x]\n', `T\n\nBug: 7\n[bo: x]\n${PICK}`],
  ['an id above a line of blanks', `T\n\n${ID} \nBug: 7\n`, `T\n\n${ID} \nBug: 7\n${PICK}`],
  [
    'a footer that the line would undo',
    'T\n\na_1: 1\na_2: 2\na_3: 3\na_4: 4\n',
    `T\n\n${PICK}\na_1: 1\na_2: 2\na_3: 3\na_4: 4\n`,
  ],
  ['a field below prose that nobody reads', 'T\n\nWhy.\nBug: 7\n', `T\n\nWhy.\nBug: 7\n\n${PICK}`],
])('the line hides nothing in %s', (_, text, expected) =>
  expect(addCherryPick(text, '1a2b').text).toBe(expected),
);

test("the line hides nothing that an older git reads under the caller's config", () => {
  const text = 'T\n\nhttps://example.com/7\nBUG=7\n';
  const config = trailerConfig([['trailer.separators', ':=']]);
  expect(addCherryPick(text, '1a2b', { config, gitVersion: '2.56' }).text).toBe(text + PICK);
});

test('signOff takes a person, and stays one field', () => {
  const signed = (signOff) => addCherryPick('T\n', '1a2b', { signOff }).footer.fields();
  expect(signed({ name: 'Bo', email: 'bo@example.com' })[0].value).toBe('Bo <bo@example.com>');
  expect(signed('Bo\nAcked-by: Cy')).toEqual([{ key: 'Signed-off-by', value: 'Bo Acked-by: Cy' }]);
  expect(() => signed(' ')).toThrow(refusal('invalid-value'));
  expect(() => signed('')).toThrow(refusal('invalid-value'));
  expect(() => signed(true)).toThrow(TypeError);
  expect([null, false].flatMap(signed)).toEqual([]);
});

test("in an editor's file, the line goes above the comments and the diff", () => {
  const rest = `\r\n# A hint\r\n# ${CUT}\r\n+code \r\n`;
  const message = CommitMessage.parse(`T\r\n\r\nBug: 7\r\n${rest}`, { comments: '#' });
  expect(addCherryPick(message, '1a2b').text).toBe(
    `T\r\n\r\nBug: 7\r\n(cherry picked from commit 1a2b)\r\n${rest}`,
  );
});

test.each(['abc', 'a'.repeat(65), 'main', '1a2b)\nAcked-by: Bo'])('%j is no id', (id) =>
  expect(() => addCherryPick('T\n', id)).toThrow(refusal('invalid-value')),
);

test('cherryPicks lists the ids in order, but not a quoted one', () => {
  const long = 'b'.repeat(64);
  const text = `T\n\n    (cherry picked from commit 0000)\n\n(cherry picked from commit aaaa)\n`;
  expect(cherryPicks(addCherryPick(text, long))).toEqual(['aaaa', long]);
});
