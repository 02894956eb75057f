// What the site holds, in the order of its sidebar.

/** The names that open each module's page and its part of the sidebar. */
export const MODULES = {
  'git-footer': ['CommitMessage', 'Footer', 'parseIdentity'],
  'git-footer/rules': [
    'conventional',
    'signedOff',
    'issueFromBranch',
    'requireFooter',
    'withoutFooter',
    'tidyFooter',
    'noFixups',
  ],
  'git-footer/hooks': ['runHook', 'reject', 'Rule', 'testHook'],
  'git-footer/repo': ['log', 'reword', 'readConfig', 'readMessageFile', 'writeMessageFile'],
  'git-footer/conventional': ['readConventional', 'withHeader', 'withBreakingChange'],
  'git-footer/compare': ['fixFooter', 'compareDialects'],
  'git-footer/labels': ['readLabels', 'withLabels', 'parseLabelFile'],
  'git-footer/git': ['parseTrailers', 'interpretTrailers', 'applyTrailers'],
  'git-footer/gerrit': ['changeIds', 'addChangeId', 'checkChangeId'],
  'git-footer/githooks': ['run_hook', 'Repository', 'check', 'test_hook', 'perlRegex'],
  'git-footer/perl': ['GitMessage'],
};

/** Each item is a page of docs, a module, an exported name, or the playground. */
export const SIDEBAR = {
  'Start here': ['CommitMessage', 'runHook', 'recipes.md', 'playground'],
  Hooks: ['hooks.md', 'rules.md', 'plugins.md', 'git-footer/hooks'],
  Messages: [
    'model.md',
    'conventional.md',
    'dialects.md',
    'command.md',
    'git-footer',
    'git-footer/conventional',
    'git-footer/compare',
  ],
  Commits: ['history.md', 'reword.md', 'labels.md', 'git-footer/repo', 'git-footer/labels'],
  'git, Gerrit and Perl': [
    'git.md',
    'gerrit.md',
    'porting.md',
    'git-footer/git',
    'git-footer/gerrit',
    'git-footer/githooks',
    'git-footer/perl',
  ],
  About: ['performance.md', 'architecture.md'],
};
