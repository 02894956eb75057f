// Completion scripts, made from each command's own table of options. Where they offer nothing, the
// shell offers files.

import { asLines } from '../../repo/git/run-git.js';
import { shellQuote } from '../../support/shell-quote.js';
import { spellings } from '../arguments.js';
import type { Command } from '../command.js';

const BASH = `
# git's own completion calls a function of this name after "git footer".
_git_footer() {
  local at=0 current=\${COMP_WORDS[COMP_CWORD]} command=
  while ((at < COMP_CWORD)) && [[ \${COMP_WORDS[at]} != footer && \${COMP_WORDS[at]} != *git-footer ]]; do ((++at)); done
  ((at < COMP_CWORD)) || at=\${__git_cmd_idx:-0}
  ((at + 1 < COMP_CWORD)) && command=\${COMP_WORDS[at + 1]}
  COMPREPLY=($(compgen -W "$(__git_footer_words "$command" "$current")" -- "$current"))
  [[ \${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null || compopt +o nospace 2>/dev/null
  return 0
}
complete -o bashdefault -o default -F _git_footer git-footer
`;

const ZSH = `
# zsh's completion for git calls a function of this name after "git footer".
_git-footer() {
  local command=
  ((CURRENT > 2)) && command=$words[2]
  compadd -- $(__git_footer_words "$command" "$words[CURRENT]") || _files
}
# The completion for zsh that comes with git calls this one instead.
_git_footer() {
  local command=
  ((cword > \${__git_cmd_idx:-1} + 1)) && command=\${words[\${__git_cmd_idx:-1} + 1]}
  __gitcomp "$(__git_footer_words "$command" "$cur")"
}
compdef _git-footer git-footer
`;

function optionWords({ options = {} }: Command): string[] {
  return [...spellings(options).map(({ spelling }) => `--${spelling}`), '--help'];
}

export function completionScript(shell: 'bash' | 'zsh', commands: readonly Command[]): string {
  const branch = (pattern: string, words: readonly string[] = []): string[] =>
    words.length === 0 ? [] : [`    ${pattern}) echo ${shellQuote(words.join(' '))} ;;`];
  const names = commands.map(({ name }) => name);
  const branches = [
    ...branch(':-*', ['--version', '--help']),
    ...branch(':*', names),
    ...commands.flatMap((command) => [
      ...branch(`${command.name}:-*`, optionWords(command)),
      ...branch(`${command.name}:*`, command.words),
    ]),
  ];
  const words = [
    '# Gets the subcommand, if there is one yet, and the word that is being typed.',
    '__git_footer_words() {',
    '  case $1:$2 in',
    ...branches,
    '  esac',
    '}',
  ];
  return asLines(words) + (shell === 'bash' ? BASH : ZSH);
}
