#!/usr/bin/env node
import { read_commit_msg_file, write_commit_msg_file } from 'git-footer/githooks';
import { reject, runHook } from 'git-footer/hooks';
import { GitMessage } from 'git-footer/perl';

await runHook('commit-msg', (_, { file }) => {
  const msg = new GitMessage(read_commit_msg_file(file));

  if (msg.get_footer_values('Reviewed-by').length === 0) reject('Say who reviewed this.');
  msg.title(msg.title()?.replace(/^./u, (first) => first.toUpperCase()));
  const tickets = msg.get_footer_values('Ticket');
  msg.delete_footer_key('Ticket');
  if (tickets.length > 0) msg.add_footer_values('Issue', ...tickets);

  write_commit_msg_file(file, msg.as_string());
});
