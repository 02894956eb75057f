import { expect, test } from 'vitest';
import { readMessageFile } from '../../../../src/repo/index.js';
import { repository } from '../../../support/sandbox.js';

const TOP = `Add it\n\n#12 asked for it.\n\nChange-Id: I${'a'.repeat(40)}\n`;
const HINTS = '\nJJ: Change ID: kxqpmlwv\nJJ:\nJJ: ignore-rest\ndiff --git a/f b/f\n+code\n';

test("Jujutsu's comment lines and its diff are not the message", () => {
  const repo = repository();
  const file = repo.write('editor-1.jjdescription', TOP + HINTS);
  expect(readMessageFile(file, { cwd: repo.dir }).clean().text).toBe(TOP);
  repo.cli(['add', 'Cc', 'Bo', file]);
  expect(repo.read(file)).toBe(`${TOP}Cc: Bo\n${HINTS}`);
});

test('in any other file, JJ is a key', () => {
  const repo = repository();
  expect(repo.cli(['get', 'JJ', repo.write('message', 'T\n\nJJ: x\n')]).stdout).toBe('x\n');
});

test('a file that describes several commits is refused', () => {
  const repo = repository();
  const file = repo.write(
    'e.jjdescription',
    'JJ: describe 1a -------\nOne\n\nJJ: describe 2b -------\nTwo\n',
  );
  expect(repo.cli(['add', 'Cc', 'Bo', file]).stderr).toContain('describes 2 commits');
});
