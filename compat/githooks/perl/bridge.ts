/**
 * The Perl program that runs plugins under the real Git::Hooks. Its arguments are the hook (or
 * nothing, to only learn which hooks each plugin uses), the plugins' names, and the hook's own
 * arguments. It answers on descriptor 3, in rows of three fields that each end in a NUL.
 */
export const BRIDGE = String.raw`
use strict;
no warnings;
my ($hook, $names, @args) = @ARGV;
open my $answers, '>&=', 3 or die "cannot answer: $!";
sub answer {
    my @fields = map { my $text = "$_"; utf8::encode($text) if utf8::is_utf8($text); $text =~ tr/\0//dr } @_[0 .. 2];
    print {$answers} map { "$_\0" } @fields;
}

unless (eval { require Git::Hooks }) {
    answer('unusable', $_, 'Perl cannot load Git::Hooks') for split ' ', $names;
    answer('done');
    exit;
}

my ($loading, @functions);
unless (length $hook) {
    no strict 'refs';
    for my $directive (grep { /^[A-Z]/ } @Git::Hooks::EXPORT) {
        *{"Git::Hooks::$directive"} = sub (&;$) { push @functions, $_[0]; answer('uses', $loading, "$directive $_[0]"); 1 };
    }
}

# Git::Hooks' own loader looks only in the first folder that exists, and stops at the first failure.
require File::Spec;
my @folders = map { File::Spec->rel2abs($_) }
    'githooks', Git::Repository->new->get_config(githooks => 'plugins'), $INC{'Git/Hooks.pm'} =~ s/\.pm$//r;
sub load {
    my ($name) = @_;
    my ($file) = $name =~ /::/ ? () : grep { -f } map { $name =~ /\.pl$/ ? "$_/$name" : "$_/$name.pm" } @folders;
    return do($file) || die $@ || "$file gave no true value\n" if $file;
    my $module = ($name =~ /::/ ? $name : "Git::Hooks::$name") =~ s{::}{/}gr . '.pm';
    return require $module if grep { -f "$_/$module" } @INC;
    answer('unusable', $name, "nor has Perl's Git::Hooks");
    return 0;
}
my $loaded = 0;
for my $name (split ' ', $names) {
    $loading = $name;
    $loaded++ if eval { load($name) };
    answer('unusable', $name, "Perl cannot load it: $@") if $@;
}

if ($loaded and length $hook) {
    # git-footer runs the external hooks, shapes the report and votes, so Git::Hooks must not.
    my $prepare = Git::Repository->can('prepare_hook');
    *Git::Repository::prepare_hook = sub {
        my $config = $_[0]->get_config;
        delete @{$config->{githooks}}{qw/error-header error-footer error-prefix error-length-limit/};
        @{$config->{githooks}}{qw/color abort-commit/} = (['never'], ['true']);
        local *Git::Repository::post_hook = sub { };
        return $prepare->(@_) unless $args[0] =~ /^--/;
        # Git::Hooks demands a REST client and credentials in every Gerrit hook, though only its vote needs them.
        my $usable = eval { require Gerrit::REST } && 3 == grep { $config->{'githooks.gerrit'}{$_} } qw/url username password/;
        unless ($usable) {
            $INC{'Gerrit/REST.pm'} = __FILE__;
            *Gerrit::REST::new = sub { undef };
            $config->{'githooks.gerrit'}{$_} ||= ['none'] for qw/url username password/;
        }
        $prepare->(@_);
    };
    *Git::Repository::load_plugins = *Git::Repository::invoke_external_hooks = sub { };
    *Git::Repository::fail_on_faults = sub { answer('faults', '', scalar $_[0]->get_faults) };
    Git::Hooks::run_hook($hook, @args);
}
answer('done');
`;
