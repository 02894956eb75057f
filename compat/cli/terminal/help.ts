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

/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function editDistance(from: string, to: string): number {
  const table = Array.from({ length: from.length + 1 }, (_, length) => [length]);
  const at = (left: number, right: number): number => table[left]?.[right] ?? Number.POSITIVE_INFINITY;
  for (const [left, cells] of table.entries()) {
    for (let right = 1; right <= to.length; right++) {
      const change = at(left - 1, right - 1) + Number(from[left - 1] !== to[right - 1]);
      const isSwap = from[left - 1] === to[right - 2] && from[left - 2] === to[right - 1];
      cells.push(
        Math.min(
          at(left - 1, right) + 1,
          at(left, right - 1) + 1,
          change,
          isSwap ? at(left - 2, right - 2) + 1 : change,
        ),
      );
    }
  }
  return at(from.length, to.length);
}

/** The name that a mistyped word most likely stands for, if any is close. */
export function mostSimilar(word: string, names: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const distance = (name: string): number =>
    typed.length > 2 && name.startsWith(typed) ? 1 : editDistance(typed, name);
  return names
    .filter((name) => distance(name) <= (typed.length > 3 ? 2 : 1))
    .sort((left, right) => distance(left) - distance(right))[0];
}
