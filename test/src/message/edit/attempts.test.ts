import { expect, onTestFinished, test } from 'vitest';
import { ATTEMPTS } from '../../../../src/message/edit/attempts.js';
import { CommitMessage } from '../../../../src/message/index.js';

const SIGNED = 'Signed-off-by: Ann\n';
const PICK = '(cherry picked from commit 1a2b3c4)\n';
const URL = 'https://a.example\n';

const addCc = (message) => message.addFooter('Cc', 'Bo');
const unsign = (message) => message.removeFooter('Signed-off-by');

/** For each row: a footer, an edit, and the footer afterwards. */
const EXAMPLES = {
  'as planned': [
    `Prose\n${SIGNED}Bug: 7\n`,
    (message) => message.removeFooter('Bug'),
    `Prose\n${SIGNED}`,
  ],
  "with git's spelling of a sign-off": [
    `Prose\n${SIGNED}`,
    (message) => message.setFooter('signed-off-by', 'Bo'),
    'Prose\nSigned-off-by: Bo\n',
  ],
  'parted from the lines above the first field': [
    `Prose\nBug: 7\n${SIGNED}`,
    unsign,
    'Prose\n\nBug: 7\n',
  ],
  'parted from an opening heading': [
    `See:\n${URL}Bug: 7\n${SIGNED}`,
    unsign,
    `See:\n${URL}\nBug: 7\n`,
  ],
  "with the text above, but for a pick's line": [
    `Bug: 7\n${URL.repeat(10)}${PICK}`,
    addCc,
    `${URL.repeat(10)}\nBug: 7\n${PICK}Cc: Bo\n`,
  ],
  'with all the text above': [
    `Bug: 7\n${PICK}`,
    (message) => message.addFooter('my_key', Array(7).fill('x')),
    `${PICK}\nBug: 7\n${'my_key: x\n'.repeat(7)}`,
  ],
  'with the text and the opening annotations above': [
    `[bo: x]\nBug: 7\n${URL}Cc: Bo\n${SIGNED}`,
    (message) => {
      const [annotation, bug, url, cc] = message.footer.entries;
      return message.withFooter([annotation, cc, url, bug]);
    },
    `[bo: x]\n${URL}\nCc: Bo\nBug: 7\n`,
  ],
  'with the text and all annotations above': [
    `Bug: 7\n[bo: x]\n${URL}`,
    addCc,
    `[bo: x]\n${URL}\nBug: 7\nCc: Bo\n`,
  ],
};

test.each(ATTEMPTS.map(({ name }, index) => [name, index]))(
  'a footer is written %s, which no other row does',
  (name, index) => {
    const [before, edit, after] = EXAMPLES[name];
    const write = () => {
      try {
        return edit(CommitMessage.parse(`T\n\n${before}`)).text;
      } catch (error) {
        return error.code;
      }
    };
    expect(write()).toBe(`T\n\n${after}`);

    const [row] = ATTEMPTS.splice(index, 1);
    onTestFinished(() => ATTEMPTS.splice(index, 0, row));
    expect(write()).not.toBe(`T\n\n${after}`);
  },
);
