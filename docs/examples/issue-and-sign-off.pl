#!/usr/bin/env perl
use Git::Repository 'GitHooks';
use Git::Message;

my $git = Git::Repository->new;
my $msg = Git::Message->new($git->read_commit_msg_file($ARGV[0]));

die "Sign this commit off.\n" unless $msg->get_footer_values('Signed-off-by');
$msg->title($msg->title =~ s/\.$//r) if $msg->title;
$msg->add_footer_values('Issue', 'APP-7');

$git->write_commit_msg_file($ARGV[0], $msg->as_string);
