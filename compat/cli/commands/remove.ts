import { single } from '../arguments.js';
import { runEditCommand } from '../edit-command.js';

export function run(args: readonly string[]): Promise<number> {
  const flags: { value?: string } = {};
  return runEditCommand(
    {
      usage: 'remove <key> [--value <value>]',
      words: 1,
      options: [single(flags, 'value', '<value>', 'remove only the fields with this value')],
      makeEdit:
        ([key = '']) =>
        (message) =>
          message.removeFooter(key, flags.value),
    },
    args,
  );
}
