// git pastes a trailer's value into a `command` at $ARG, where the value runs as shell code. Here
// $ARG becomes a shell variable instead, whose content the shell never parses.
//
// The command's quotes are tracked only so that a plain value gives the same result as in git. If
// the quotes were misread, the value would still be data.
import type { TrailerAlias } from './config.js';

const VARIABLE = 'git_footer_value';
const PLACEHOLDER = '$ARG';
/** A command that hands its arguments to a second shell, such as `eval …` or `bash -c …`. */
const PARSES_AGAIN = /\b(?:eval\s|[a-z]{0,2}sh\s+-[a-z]*c\b)/;

/** Returns the innermost quote or substitution that is open at the end of some shell code. */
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
  // Without quotes, a value splits into words as in git. But a wildcard in the value must not list
  // files.
  else if (open !== '"' && /[*?[]/.test(value)) reference = `"${reference}"`;
  return (
    command.slice(0, escaped ? at - 1 : at) + reference + command.slice(at + PLACEHOLDER.length)
  );
}

/** The characters for which git starts a command through a shell. */
const SHELL_SYNTAX = /[|&;<>()$`\\"' \t\n*?[#~=%]/;

/** Whether a word that is put after this code would be the name of a program to run. */
function awaitsProgram(code: string): boolean {
  const separators = [...';&|(\n'].map((mark) => code.lastIndexOf(mark));
  const lastCommand = code.slice(Math.max(...separators) + 1);
  const isAssignment = (word: string): boolean => /^\w+=[^"']*$/.test(word);
  return lastCommand.split(/[ \t]+/).every((word) => word === '' || isAssignment(word));
}

/**
 * Returns the script that prints an alias's value from `$1`. If no script could do so safely,
 * returns the danger.
 */
export function commandScript(
  { cmd, command = '' }: TrailerAlias,
  value: string,
): string | { readonly danger: string } {
  if (cmd !== undefined) {
    if (awaitsProgram(cmd)) return { danger: 'the value would run as a program' };
    // git starts a lone word as a program, so it is never one of the shell's own commands, such as
    // `eval`.
    return `${SHELL_SYNTAX.test(cmd) ? '' : 'exec '}${cmd} "$@"`;
  }
  // A second shell would parse the value after all, so only words can be let through to one.
  const reachesSecondShell = command.includes(PLACEHOLDER) && PARSES_AGAIN.test(command);
  const holdsCode = /[;&|<>()$`\\"'*?[\n]/.test(value);
  if (reachesSecondShell && holdsCode) {
    return { danger: 'a second shell would run the value as code' };
  }
  return `${VARIABLE}=$1; shift; ${withVariable(command, value)}`;
}
