import type { Entry } from './session.js';

const ANN = 'Signed-off-by: Ann <ann@example.com>';
const BO = 'Co-authored-by: Bo <bo@example.com>';

export const EXAMPLES: Readonly<Record<string, Entry>> = {
  'Lost co-author': {
    text: `Keep the cache warm\n\nA cold cache made the first requests slow.\n\n${BO}\n\nIssue: APP-7\n${ANN}\n`,
  },
  'Breaking change': {
    text: 'feat(api): drop v1\n\nBREAKING CHANGE: v1 is gone\nReviewed-by: Bo <bo@example.com>\n',
  },
  Squash: {
    text: `Add the cache (#9)\n\n* Add open\n\n${ANN}\n\n* Add close\n\n${ANN}\n\n---------\n\n${BO}\n`,
  },
  // git has stored these comment lines, although they look like those of an editor's file.
  'After a conflict': {
    text: `Add open\n\nChange-Id: I${'4f'.repeat(20)}\n${ANN}\n\n# Conflicts:\n#\tcache.c\n`,
    kind: 'message',
  },
  'All is well': { text: `fix: a typo\n\nIssue: APP-7\n${ANN}\n` },
};
