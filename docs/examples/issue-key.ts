#!/usr/bin/env node
import { COMMIT_MSG, perlRegex, run_hook } from 'git-footer/githooks';

COMMIT_MSG((git, file) => {
  const projects = git.get_config_list('githooks.issuekey', 'project');
  if (projects.length === 0) return 1;

  const pattern = projects.map((project) => `\\Q${project}\\E`).join('|');
  if (perlRegex(`\\b(?:${pattern})-\\d+\\b`).test(git.read_commit_msg_file(file))) return 1;

  git.fault('Name an issue.', {
    prefix: 'IssueKey',
    option: 'project',
    details: `Projects: ${projects.join(' ')}`,
  });
  return 0;
});

await run_hook(process.argv[1], ...process.argv.slice(2));
