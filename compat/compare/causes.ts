// Every reason for which a line is read differently, in words for the commit's author.
import { REMEDIES, type Remedy, sentence } from './remedies.js';

/**
 * The reason why a line is read differently or not at all, as a code for programs. Later releases
 * may add codes.
 */
export type DifferenceCode =
  | 'in-title'
  | 'not-last-paragraph'
  | 'among-prose'
  | 'below-cut'
  | 'cut-by-git-am'
  | 'whitespace-line'
  | 'in-comment'
  | 'url'
  | 'key-characters'
  | 'space-in-key'
  | 'space-before-colon'
  | 'separator'
  | 'indented'
  | 'ignored-by-git'
  | 'escaped-newline'
  | 'different-reading';

export interface Cause {
  readonly code: DifferenceCode;
  readonly reason: string;
  /**
   * The remedies to try on the message. A string is advice that simply undoes the reason, and needs
   * no trial.
   */
  readonly remedies: readonly Remedy[] | string;
}

function cause(code: DifferenceCode, reason: string, remedies: Cause['remedies'] = []): Cause {
  return { code, reason, remedies };
}

export const CAUSES = {
  gluedToTitle: (second: number) =>
    cause('in-title', 'No empty line parts it from the title, so it counts as part of the title.', [
      REMEDIES.emptyLineAbove(second),
    ]),
  isTitle: () =>
    cause('in-title', 'It is in the first paragraph, which is the title.', [REMEDIES.addTitle()]),
  cutOff: (line: number, last: number) =>
    cause(
      'not-last-paragraph',
      `The empty line ${line} cuts it off from the last paragraph, and only that can be the footer.`,
      [REMEDIES.remove(line, last), REMEDIES.intoLastParagraph()],
    ),
  amongProse: (line: number) =>
    cause('among-prose', `Line ${line} is not a field, which makes the whole paragraph body text.`),
  besideUrl: (line: number) =>
    cause(
      'among-prose',
      `Line ${line} is a URL. From version 2.56, git takes a URL for prose, and so the whole paragraph for body text.`,
    ),
  foldedForPerl: (line: number) =>
    cause(
      'among-prose',
      `Line ${line} is indented. Git::Message knows no folded values, and takes the whole paragraph for body text.`,
      [REMEDIES.unfold(line)],
    ),
  belowCut: (line: number) =>
    cause(
      'below-cut',
      `git interpret-trailers and git am end the message at line ${line}, a "---" or scissors line.`,
      [REMEDIES.remove(line), REMEDIES.indent([line])],
    ),
  /** `cuts` has every line above the field at which either command would end the message. */
  belowOtherCut: (line: number, cuts: readonly number[]) =>
    cause(
      'below-cut',
      `git interpret-trailers ends the message at line ${line}, a "---" or scissors line.`,
      cuts.length === 1 ? [REMEDIES.remove(line), REMEDIES.indent(cuts)] : [REMEDIES.indent(cuts)],
    ),
  cutByAm: (line: number, cuts: readonly number[]) =>
    cause(
      'cut-by-git-am',
      `If this commit is sent as a patch, git am ends the message at line ${line}, which looks like the start of a diff.`,
      sentence(REMEDIES.indent(cuts).advice),
    ),
  indexField: (line: number) =>
    cause(
      'cut-by-git-am',
      `If this commit is sent as a patch, git am takes the key of line ${line} for the start of a diff.`,
      `Give the field on line ${line} another key.`,
    ),
  onlyGitCuts: (line: number) =>
    cause(
      'below-cut',
      `Only git ends the message at line ${line}, a "---" or scissors line; the others look for the footer below it.`,
      [REMEDIES.remove(line)],
    ),
  whitespaceLine: (line: number) =>
    cause(
      'whitespace-line',
      `Line ${line} holds only whitespace. It ends a paragraph for git and git-footer, but not for Gerrit and Git::Message.`,
      [REMEDIES.clear(line)],
    ),
  carriageReturn: () =>
    cause(
      'whitespace-line',
      'The lines end in CR and LF. To Gerrit and Git::Message, the CR is text, so no line is empty.',
      [REMEDIES.useLineFeeds()],
    ),
  inAnnotation: (line: number) =>
    cause('in-comment', `It is inside the [comment] that starts on line ${line}.`),
  swallowedByPerl: (line: number) =>
    cause(
      'in-comment',
      `Git::Message reads the [comment] of line ${line} on until a later line ends in "]".`,
    ),
  url: () =>
    cause('url', 'It is a URL, whose scheme some readers take for a key.', [REMEDIES.giveKey()]),
  keyCharacters: () =>
    cause(
      'key-characters',
      'git and Gerrit allow only ASCII letters, digits and "-" in a key, and only Gerrit allows an empty one.',
      [REMEDIES.plainKey()],
    ),
  spaceInKey: (key: string) =>
    cause('space-in-key', 'A key cannot have a space in it.', [REMEDIES.respell(key)]),
  spaceBeforeColon: () =>
    cause('space-before-colon', 'Gerrit and Git::Message allow no blank before the colon.', [
      REMEDIES.closeUp(),
    ]),
  noColon: () =>
    cause('separator', 'No colon follows the key. Only git can be set to take another separator.', [
      REMEDIES.addColon(),
    ]),
  colonNotConfigured: () =>
    cause(
      'separator',
      'The setting trailer.separators does not include the colon.',
      'Add ":" to trailer.separators.',
    ),
  indented: () =>
    cause('indented', 'It is indented, so it is text, or more of the value above it.', [
      REMEDIES.unindent(),
    ]),
  ignoredByGit: (line: number, last: number) =>
    cause(
      'ignored-by-git',
      `git sets aside the comment lines and the "Conflicts:" list from line ${line} on; Gerrit and Git::Message read them as the message.`,
      [REMEDIES.remove(line, last)],
    ),
  escapedNewline: () =>
    cause(
      'escaped-newline',
      'A field stands behind a backslash and an "n". Those are two characters, and no line break.',
      'Write real line breaks, and an empty line above the fields. With git commit, give each paragraph its own -m.',
    ),
  respelled: (key: string) =>
    cause(
      'different-reading',
      `git's trailer settings turn the key into "${key}".`,
      `Write the key as "${key}".`,
    ),
  valueEndsInCr: () =>
    cause(
      'different-reading',
      'The line ends in CR and LF. Gerrit and Git::Message take the CR for part of the value.',
      'Save the message with LF line ends.',
    ),
  differentValue: (values: string) =>
    cause(
      'different-reading',
      `They join folded lines and trim blanks in different ways: ${values}.`,
      'Write the value on one line, after one space and without trailing blanks.',
    ),
};
