import { runEditCommand } from '../edit-command.js';

export function run(args: readonly string[]): Promise<number> {
  return runEditCommand(
    {
      usage: 'add <key> <value>',
      words: 2,
      makeEdit:
        ([key = '', value = '']) =>
        (message) =>
          message.ensureFooter(key, value),
    },
    args,
  );
}
