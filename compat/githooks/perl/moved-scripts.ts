// Asks Perl whether a Git::Hooks script can run as an external program.

import { spawnSync } from 'node:child_process';
import { isGitHooksScript } from '../../../src/hooks/perl-script.js';
import { quotePath } from '../../../src/repo/errors.js';
import { startOf, withOnlyOwnFunctions } from '../externals.js';

/**
 * Compiles a script without running it, so that its `use lib` lines count. Git::Hooks knows the
 * value `undef` from version 3.5 on. A checkout of Git::Hooks has no version number.
 * The probe ends with `_exit`, because an ordinary end would run the script's `END` blocks.
 */
const PROBE = String.raw`
require POSIX;
sub GitFooter::answer { syswrite STDOUT, $_[0]; POSIX::_exit(0) }
$0 = shift;
open my $script, '<', $0 or exit;
eval "return;\n" . do { local $/; <$script> };
GitFooter::answer('missing') unless eval { require Git::Hooks };
my $version = eval { version->parse(Git::Hooks->VERSION // die) };
my @plugins = eval { Git::Repository->new->get_config(githooks => 'plugin') };
my $is_old = defined $version && $version < version->parse('v3.5.0') || grep { $_ eq 'undef' } @plugins;
GitFooter::answer($is_old ? 'too-old' : '');
`;

/** The interpreter of a line such as `#!/opt/perl/bin/perl -w` or `#!/usr/bin/env perl`. */
const PERL = /^#! *(?:\S*\/env +)?(\S*perl\S*)/;

export interface ScriptProblem {
  readonly text: string;
  /** Whether the script is sure to fail. A hook's PERL5LIB may hold a module that is missing here. */
  readonly isSure: boolean;
}

/** Returns why an external program that is a Git::Hooks script would fail. */
export function movedScriptProblem(path: string, top: string): ScriptProblem | undefined {
  const source = startOf(path);
  const [, perl] = PERL.exec(source) ?? [];
  if (perl === undefined || !isGitHooksScript(source)) return undefined;
  const env = withOnlyOwnFunctions(process.env);
  const { stdout } = spawnSync(perl, ['-e', PROBE, '--', path], { cwd: top, env, input: '' });
  const answer = String(stdout);
  const script = `the script ${quotePath(path)}`;
  if (answer.endsWith('too-old')) {
    const text = `${script} needs Git::Hooks 3.5 or later in that folder, and Perl loads an older version. Upgrade Git::Hooks, or port the script`;
    return { text, isSure: true };
  }
  if (!answer.endsWith('missing')) return undefined;
  return { text: `${script} needs Git::Hooks, which Perl cannot load here`, isSure: false };
}
