/** Whether a hook is a Perl script that hands its work to Git::Hooks. */
export function isGitHooksScript(text: string): boolean {
  return /^[^#\n]*\bGit::Hooks\b/m.test(text) && /\brun_hook\b/.test(text);
}
