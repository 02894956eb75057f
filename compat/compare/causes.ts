// Every reason for which a line is read differently, in words for the commit's author.

/** Why a line is read differently, or not at all, for programs. More may be added. */
export type DifferenceCode =
  | 'in-title'
  | 'not-last-paragraph'
  | 'among-prose'
  | 'below-cut'
  | 'whitespace-line'
  | 'in-comment'
  | 'url'
  | 'key-characters'
  | 'space-in-key'
  | 'space-before-colon'
  | 'separator'
  | 'indented'
  | 'ignored-by-git'
  | 'different-reading';

export interface Cause {
  readonly code: DifferenceCode;
  readonly reason: string;
  readonly mend: string;
}

function cause(code: DifferenceCode, reason: string, mend: string): Cause {
  return { code, reason, mend };
}

const OWN_PARAGRAPH = 'Keep only "Key: value" lines in the last paragraph, with an empty line above them.';

export const CAUSES = {
  gluedToTitle: () =>
    cause(
      'in-title',
      'No empty line parts it from the title, so it counts as part of the title.',
      'Put an empty line after the title.',
    ),
  isTitle: () =>
    cause(
      'in-title',
      'It is in the first paragraph, which is the title.',
      'Write a one-line title and an empty line above it.',
    ),
  cutOff: (line: number) =>
    cause(
      'not-last-paragraph',
      `The empty line ${line} cuts it off from the last paragraph, and only that can be the footer.`,
      `Remove line ${line}, or move this line into the last paragraph.`,
    ),
  amongProse: (line: number) =>
    cause('among-prose', `Line ${line} is not a field, which makes the whole paragraph body text.`, OWN_PARAGRAPH),
  foldedForPerl: (line: number) =>
    cause(
      'among-prose',
      `Line ${line} is indented. Git::Message knows no folded values, and takes the whole paragraph for body text.`,
      'Write each value on one line.',
    ),
  belowCut: (line: number) =>
    cause(
      'below-cut',
      `git interpret-trailers and git am end the message at line ${line}, a "---" or scissors line.`,
      `Remove or indent line ${line}, or pass --no-divider for a "---" line.`,
    ),
  aboveCut: (line: number) =>
    cause(
      'below-cut',
      `Only git ends the message at line ${line}, a "---" or scissors line; the others look for the footer below it.`,
      `Remove line ${line}, and keep the footer last.`,
    ),
  whitespaceLine: (line: number) =>
    cause(
      'whitespace-line',
      `Line ${line} holds only whitespace or a CR. It ends a paragraph for git and the model, but not for Gerrit and Git::Message.`,
      `Empty line ${line}, and use LF line ends. git commit does so, unless its cleanup mode is verbatim.`,
    ),
  inComment: (line: number) =>
    cause(
      'in-comment',
      `It is inside the [comment] that starts on line ${line}.`,
      'End the comment with "]" above this line.',
    ),
  swallowedByPerl: (line: number) =>
    cause(
      'in-comment',
      `Git::Message reads the [comment] of line ${line} on until a later line ends in "]".`,
      'End the comment on a second line, or move it to the body.',
    ),
  url: () =>
    cause('url', 'It is a URL, whose scheme some readers take for a key.', 'Give it a key, as in "Link: https://…".'),
  keyCharacters: () =>
    cause(
      'key-characters',
      'git and Gerrit allow only ASCII letters, digits and "-" in a key, and only Gerrit allows an empty one.',
      'Spell the key with those characters.',
    ),
  spaceInKey: (mended: string) =>
    cause('space-in-key', 'A key cannot have a space in it.', `Write it as "${mended}:".`),
  spaceBeforeColon: () =>
    cause('space-before-colon', 'Gerrit and Git::Message allow no blank before the colon.', 'Remove the blank.'),
  noColon: () =>
    cause(
      'separator',
      'No colon follows the key. Only git can be set to take another separator.',
      'Write it as "Key: value".',
    ),
  colonNotConfigured: () =>
    cause('separator', 'The setting trailer.separators does not include the colon.', 'Add ":" to trailer.separators.'),
  indented: () =>
    cause('indented', 'It is indented, so it is text, or more of the value above it.', 'Remove the indent.'),
  ignoredByGit: (line: number) =>
    cause(
      'ignored-by-git',
      `git sets aside the comment lines and the "Conflicts:" list from line ${line} on; the others read them as the message.`,
      'Remove those lines.',
    ),
  respelled: (key: string) =>
    cause('different-reading', `git's trailer settings turn the key into "${key}".`, `Write the key as "${key}".`),
  differentValue: (values: string) =>
    cause(
      'different-reading',
      `They join folded lines and trim blanks in different ways: ${values}.`,
      'Write the value on one line, after one space and without trailing blanks.',
    ),
};
