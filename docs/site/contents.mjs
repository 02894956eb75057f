// What the site holds, in the order of its sidebar.

/** The names that open each module's page and its part of the sidebar. */
export const MODULES = {
  'git-footer': ['CommitMessage', 'Footer', 'parseIdentity', 'formatIdentity'],
  'git-footer/rules': [
    'conventional',
    'gitStyle',
    'signedOff',
    'issueFromBranch',
    'requireFooter',
    'requireReference',
    'withoutFooter',
    'changeId',
    'tidyFooter',
    'tidyBody',
    'noFixups',
    'unless',
    'isBot',
    'isFixup',
    'isGenerated',
    'asWarning',
  ],
  'git-footer/hooks': ['runHook', 'reject', 'Rule', 'testHook', 'checkCommits'],
  'git-footer/repo': [
    'log',
    'reword',
    'applyMailmap',
    'readConfig',
    'readMessageFile',
    'writeMessageFile',
  ],
  'git-footer/conventional': [
    'readConventional',
    'readReferences',
    'withHeader',
    'withBreakingChange',
  ],
  'git-footer/compare': ['fixFooter', 'compareDialects', 'findEverywhere', 'removeEverywhere'],
  'git-footer/labels': ['readLabels', 'withLabels', 'parseLabelFile'],
  'git-footer/git': ['parseTrailers', 'interpretTrailers', 'applyTrailers'],
  'git-footer/gerrit': ['changeIds', 'addChangeId', 'checkChangeId'],
  'git-footer/githooks': ['run_hook', 'Repository', 'check', 'test_hook', 'perlRegex'],
  'git-footer/perl': ['GitMessage'],
};

/** The page that the site opens on. */
export const FIRST_PAGE = 'index.md';

/** Each item is a page of docs, a module, the README, or the playground. */
export const SIDEBAR = {
  'Start here': [FIRST_PAGE, 'start.md', 'recipes.md', 'playground'],
  Messages: [
    'model.md',
    'conventional.md',
    'dialects.md',
    'command.md',
    'git-footer',
    'git-footer/conventional',
    'git-footer/compare',
  ],
  'Rules and hooks': ['rules.md', 'install.md', 'hooks.md', 'git-footer/rules', 'git-footer/hooks'],
  Commits: ['reword.md', 'labels.md', 'git-footer/repo', 'git-footer/labels'],
  'git and Gerrit': ['git.md', 'gerrit.md', 'git-footer/git', 'git-footer/gerrit'],
  'Coming from Perl': [
    'plain-perl.md',
    'porting.md',
    'plugins.md',
    'git-footer/githooks',
    'git-footer/perl',
  ],
  About: ['README', 'upgrading.md', 'performance.md', 'architecture.md'],
};
