import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addCherryPick, cherryPicks } from '../../../compat/git/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { messageText } from '../../support/arbitraries.js';
import { refusal } from '../../support/commits.js';
import { importStream } from '../../support/history.js';
import { CUT, repository } from '../../support/sandbox.js';

test('addCherryPick gives the text of git cherry-pick -x', () => {
  const texts = fc.sample(messageText, 250).flatMap((text) => [text, `Title\n\n${text}`]);
  const repo = repository();
  const gitVersion = repo.git('version');
  repo.must('git', ['fast-import', '--quiet'], { input: importStream(['Start\n', ...texts]) });
  const [start, ...ids] = repo.git('rev-list', '--reverse', 'main').split('\n');
  repo.git('switch', '--quiet', '--detach', start);
  repo.git('cherry-pick', '-x', '--allow-empty', '--allow-empty-message', `${start}..main`);
  const picked = repo.git('log', '-z', '--reverse', '--format=%B', `${start}..HEAD`).split('\0');
  for (const [index, text] of texts.entries()) {
    const message = addCherryPick(text, ids[index], { gitVersion });
    expect(message.text, JSON.stringify(text)).toBe(picked[index]);
    expect(cherryPicks(message).at(-1)).toBe(ids[index]);
  }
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
