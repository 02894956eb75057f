import type { Call, OptionTable, Syntax } from './arguments.js';

export interface Command<Table extends OptionTable = OptionTable> extends Syntax<Table> {
  readonly name: string;
  readonly summary: string;
  /** Arguments that show the command's usual use. */
  readonly example: string;
  /** Whether the command's arguments keep the bytes that are not UTF-8. */
  readonly keepsBytes?: boolean;
  /** Runs the command, and returns the exit code. */
  run(call: Call<Table>): number | Promise<number>;
}

/** Lets `run` know the types of the command's own options. */
export function defineCommand<const Table extends OptionTable>(command: Command<Table>): Command {
  return command as Command;
}

export const ENCODING = {
  value: '<name>',
  help: "the file's encoding, in place of i18n.commitEncoding",
} as const;
export const RULES = {
  value: '<module>',
  repeats: true,
  help: "run this module's rules; may repeat",
} as const;
