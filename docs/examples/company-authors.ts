#!/usr/bin/env node
// Refuses pushed commits whose author has no company address. Admins may push any.
import { PRE_RECEIVE, run_hook } from 'git-footer/githooks';

PRE_RECEIVE((git) => {
  if (git.im_admin()) return 1;
  const domain = git.get_config('githooks.authors', 'domain') ?? 'example.com';

  for (const ref of git.get_affected_refs()) {
    if (!git.is_reference_enabled(ref)) continue;
    for (const commit of git.get_affected_ref_commits(ref)) {
      if (commit.author_email.endsWith(`@${domain}`)) continue;
      git.fault(`The author's address is not at ${domain}.`, { commit, ref });
    }
  }
  return 1;
});

await run_hook(process.argv[1], ...process.argv.slice(2));
