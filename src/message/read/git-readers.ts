import { type FooterScan, passesGitRule } from './footer-scan.js';

const FROM_FEWEST = ['no-git', 'git-before-2.56', 'every-git'] as const;

/** The versions of git that read a footer as trailers. */
export type GitReaders = (typeof FROM_FEWEST)[number];

export function gitReaders({ text, options, spans, contentEnd }: FooterScan): GitReaders {
  if (spans[0] === undefined) return 'no-git';
  const footer = { start: spans[0].start, end: contentEnd };
  if (passesGitRule(text, footer, options, true)) return 'every-git';
  return passesGitRule(text, footer, options, false) ? 'git-before-2.56' : 'no-git';
}

/**
 * Whether an edit has hidden no field: the model still reads a footer in the result, and so does
 * every wanted version of git.
 */
export function keepsFooter(result: FooterScan, wanted: GitReaders): boolean {
  if (result.spans.length === 0) return false;
  return FROM_FEWEST.indexOf(gitReaders(result)) >= FROM_FEWEST.indexOf(wanted);
}
