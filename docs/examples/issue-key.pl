#!/usr/bin/env perl
use Git::Hooks;

COMMIT_MSG {
    my ($git, $file) = @_;
    my @projects = $git->get_config('githooks.issuekey' => 'project');
    return 1 unless @projects;

    my $pattern = join '|', map { quotemeta } @projects;
    return 1 if $git->read_commit_msg_file($file) =~ /\b(?:$pattern)-\d+\b/;

    $git->fault('Name an issue.', { prefix => 'IssueKey', option => 'project', details => "Projects: @projects" });
    return 0;
};

run_hook($0, @ARGV);
