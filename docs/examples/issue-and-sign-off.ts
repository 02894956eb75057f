#!/usr/bin/env node
import { perlRegex, Repository } from 'git-footer/githooks';
import { GitMessage } from 'git-footer/perl';

const git = Repository.new();
const msg = new GitMessage(git.read_commit_msg_file(process.argv[2]));

if (msg.get_footer_values('Signed-off-by').length === 0) {
  console.error('Sign this commit off.');
  process.exit(1);
}
msg.title(msg.title()?.replace(perlRegex('\\.$'), ''));
msg.add_footer_values('Issue', 'APP-7');

git.write_commit_msg_file(process.argv[2], msg.as_string());
