#!/usr/bin/env perl
# Refuses pushed commits whose author has no company address. Admins may push any.
use Git::Hooks;

PRE_RECEIVE {
    my ($git) = @_;
    return 1 if $git->im_admin;
    my $domain = $git->get_config('githooks.authors' => 'domain') // 'example.com';

    for my $ref ($git->get_affected_refs) {
        next unless $git->is_reference_enabled($ref);
        for my $commit ($git->get_affected_ref_commits($ref)) {
            next if $commit->author_email =~ /\@\Q$domain\E\z/;
            $git->fault("The author's address is not at $domain.", { commit => $commit, ref => $ref });
        }
    }
    return 1;
};

run_hook($0, @ARGV);
