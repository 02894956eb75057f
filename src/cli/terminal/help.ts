// The help texts, which fit 80 columns.

import type { Option, Syntax } from '../arguments.js';
import { optionName } from '../arguments.js';
import type { Command } from '../command.js';

const WIDTH = 80;
const COLUMN = 28;

/** Returns a name with its explanation, which starts at a fixed column and wraps there. */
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
  const describe = (command: Command): string =>
    `${row(command.name, command.summary)}\n      $ ${exampleOf(command)}`;
  return Object.entries(groups)
    .map(([heading, commands]) => [heading, ...commands.map(describe)].join('\n'))
    .join('\n\n');
}

/** Returns a row such as `-n, --[no-]max-count <number>`, with the option's help. */
function optionRow(key: string, { short, value, help, onlyOn }: Option): string {
  const shortForm = short ? `-${short}, ` : '';
  const negation = onlyOn ? '' : '[no-]';
  const valueName = value ? ` ${value}` : '';
  return row(`${shortForm}--${negation}${optionName(key)}${valueName}`, help);
}

export function formatHelp(syntax: Syntax | Command): string {
  const { usage, details, options = {} } = syntax;
  const forms = usage.map(
    (form, index) => `${index === 0 ? 'usage' : '   or'}: git-footer ${form}`,
  );
  const rows = Object.entries(options).map(([key, option]) => optionRow(key, option));
  const parts = [
    forms.join('\n'),
    details,
    rows.join('\n'),
    'example' in syntax && `example: ${exampleOf(syntax)}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
