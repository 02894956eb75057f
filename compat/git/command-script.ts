// git pastes the value into a `command` at $ARG, where it runs as code. Here $ARG becomes a shell
// variable, whose content the shell never parses. Quotes are followed only so that plain values
// give git's result: were they misread, the value would still be data.
import type { TrailerAlias } from './config.js';

const VARIABLE = 'git_footer_value';
const PLACEHOLDER = '$ARG';
const PARSES_AGAIN = /\b(?:eval\s|[a-z]{0,2}sh\s+-[a-z]*c\b)/;

/** The innermost quote or substitution that is open at the end of some shell code. */
function openContext(code: string): { open: string | undefined; escaped: boolean } {
  const stack: string[] = [];
  let escaped = false;
  for (let at = 0; at < code.length; at++) {
    const mark = code.charAt(at);
    const open = stack.at(-1);
    if (escaped) escaped = false;
    else if (mark === (open === '(' ? ')' : open)) stack.pop();
    else if (open === "'") continue;
    else if (mark === '\\') escaped = true;
    else if (mark === '`' || (mark === '(' && code[at - 1] === '$')) stack.push(mark);
    else if (open !== '"' && `'"(`.includes(mark)) stack.push(mark);
  }
  return { open: stack.at(-1), escaped };
}

function withVariable(command: string, value: string): string {
  const at = command.indexOf(PLACEHOLDER);
  if (at === -1) return command;
  const { open, escaped } = openContext(command.slice(0, at));
  let reference = `\${${VARIABLE}}`;
  if (open === "'") reference = `'"${reference}"'`;
  // Bare, a value splits into words as in git, but a wildcard in it must not list files.
  else if (open !== '"' && /[*?[]/.test(value)) reference = `"${reference}"`;
  return command.slice(0, escaped ? at - 1 : at) + reference + command.slice(at + PLACEHOLDER.length);
}

const SHELL_SYNTAX = /[|&;<>()$`\\"' \t\n*?[#~=%]/;

/** Whether a word that is put after this code would be the name of a program to run. */
function awaitsProgram(code: string): boolean {
  const last = code.slice(Math.max(...[...';&|(\n'].map((mark) => code.lastIndexOf(mark))) + 1);
  return last.split(/[ \t]+/).every((word) => word === '' || /^\w+=[^"']*$/.test(word));
}

/** The script that gives an alias's value from `$1`, or why no script could do so safely. */
export function commandScript(
  { cmd, command = '' }: TrailerAlias,
  value: string,
): string | { readonly danger: string } {
  if (cmd !== undefined) {
    if (awaitsProgram(cmd)) return { danger: 'the value would run as a program' };
    // git starts a lone word as a program, so it is never one of the shell's own commands, such as `eval`.
    return `${SHELL_SYNTAX.test(cmd) ? '' : 'exec '}${cmd} "$@"`;
  }
  // A second shell would parse the value after all, so only words can be let through to one.
  if (command.includes(PLACEHOLDER) && PARSES_AGAIN.test(command) && /[;&|<>()$`\\"'*?[\n]/.test(value))
    return { danger: 'a second shell would run the value as code' };
  return `${VARIABLE}=$1; shift; ${withVariable(command, value)}`;
}
