#!/usr/bin/env perl
# Refuses new files whose names are not portable.
use Git::Hooks;

PRE_COMMIT {
    my ($git) = @_;
    my @bad = grep { m{[^A-Za-z0-9._/-]} } $git->filter_files_in_index('A');
    die "Rename these files: @bad\n" if @bad;
    return 1;
};

run_hook($0, @ARGV);
