// The help texts, which fit 80 columns.

import type { Syntax } from '../arguments.js';
import { optionName } from '../arguments.js';
import type { Command } from '../command.js';

const WIDTH = 80;
const COLUMN = 28;

/** A name with its explanation, which starts at a fixed column and wraps there. */
function row(name: string, text: string): string {
  const indent = `\n${' '.repeat(COLUMN)}`;
  const wrapped = text.match(new RegExp(`\\S.{0,${WIDTH - COLUMN - 1}}(?= |$)`, 'g')) ?? [];
  const left = `    ${name}`;
  return (left.length < COLUMN - 1 ? left.padEnd(COLUMN) : left + indent) + wrapped.join(indent);
}

function exampleOf({ name, example }: Command): string {
  return `git-footer ${name} ${example}`;
}

export function formatOverview(groups: Readonly<Record<string, readonly Command[]>>): string {
  const describe = (command: Command): string => `${row(command.name, command.summary)}\n      $ ${exampleOf(command)}`;
  return Object.entries(groups)
    .map(([heading, commands]) => [heading, ...commands.map(describe)].join('\n'))
    .join('\n\n');
}

export function formatHelp(syntax: Syntax | Command): string {
  const { usage, details, options = {} } = syntax;
  const forms = usage.map((form, index) => `${index === 0 ? 'usage' : '   or'}: git-footer ${form}`);
  const rows = Object.entries(options).map(([key, { short, value, help, onlyOn }]) =>
    row(`${short ? `-${short}, ` : ''}--${onlyOn ? '' : '[no-]'}${optionName(key)}${value ? ` ${value}` : ''}`, help),
  );
  const parts = [forms.join('\n'), details, rows.join('\n'), 'example' in syntax && `example: ${exampleOf(syntax)}`];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
