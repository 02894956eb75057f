import { runEditCommand } from '../edit-command.js';

export function run(args: readonly string[]): Promise<number> {
  return runEditCommand(
    {
      usage: 'set <key> <value>',
      words: 2,
      makeEdit:
        ([key = '', value = '']) =>
        (message) =>
          message.setFooter(key, value),
    },
    args,
  );
}
