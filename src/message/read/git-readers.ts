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

/** Whether `readers` includes every version of git that `wanted` does. */
export function includesReaders(readers: GitReaders, wanted: GitReaders): boolean {
  return FROM_FEWEST.indexOf(readers) >= FROM_FEWEST.indexOf(wanted);
}
