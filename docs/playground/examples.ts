const ANN = 'Signed-off-by: Ann <ann@example.com>';
const BO = 'Co-authored-by: Bo <bo@example.com>';

export const EXAMPLES: Readonly<Record<string, string>> = {
  'Lost co-author': `Keep the cache warm\n\nA cold cache made the first requests slow.\n\n${BO}\n\nIssue: APP-7\n${ANN}\n`,
  'Breaking change':
    'feat(api): drop v1\n\nBREAKING CHANGE: v1 is gone\nReviewed-by: Bo <bo@example.com>\n',
  Squash: `Add the cache (#9)\n\n* Add open\n\n${ANN}\n\n* Add close\n\n${ANN}\n\n---------\n\n${BO}\n`,
  'After a conflict': `Add open\n\nChange-Id: I${'4f'.repeat(20)}\n${ANN}\n\n# Conflicts:\n#\tcache.c\n`,
  'All is well': `fix: a typo\n\nIssue: APP-7\n${ANN}\n`,
};
