#!/usr/bin/env perl
use Git::Hooks;
use Git::Message;

COMMIT_MSG {
    my ($git, $file) = @_;
    my $msg = Git::Message->new($git->read_commit_msg_file($file));

    die "Say who reviewed this.\n" unless $msg->get_footer_values('Reviewed-by');
    $msg->title(ucfirst $msg->title) if $msg->title;
    my @tickets = $msg->get_footer_values('Ticket');
    $msg->delete_footer_key('Ticket');
    $msg->add_footer_values('Issue', @tickets) if @tickets;

    $git->write_commit_msg_file($file, $msg->as_string);
    return 1;
};

run_hook($0, @ARGV);
