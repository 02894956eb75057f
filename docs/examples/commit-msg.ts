#!/usr/bin/env node
// Drops the title's final period, adds the issue once, and demands a sign-off.
import { reject, runHook } from 'git-footer/hooks';

await runHook('commit-msg', (message, { branch }) => {
  if (!message.footer.has('Signed-off-by')) reject('Add a Signed-off-by line: git commit -s');

  const issue = branch?.match(/[A-Z]+-\d+/)?.[0] ?? 'JIRA-100';
  const title = message.title?.match(/^(.+)\.$/)?.[1];
  const tidied = title === undefined ? message : message.withTitle(title);
  return tidied.footer.has('Issue') ? tidied : tidied.addFooter('Issue', issue);
});
