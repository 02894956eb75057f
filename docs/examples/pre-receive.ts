#!/usr/bin/env node
// Lets only reviewed commits onto main. Merges are exempt.
import { reject, runHook } from 'git-footer/hooks';

await runHook('pre-receive', (message, { refs, parents }) => {
  if (!refs.includes('refs/heads/main') || parents.length > 1) return;
  if (!message.footer.has('Reviewed-by')) reject('A commit on main needs a Reviewed-by line.');
});
