import { fixFooter } from '../../compare/fix-footer.js';
import { runEditCommand } from '../edit-command.js';

export function run(args: readonly string[]): Promise<number> {
  return runEditCommand({ usage: 'fix', words: 0, makeEdit: () => (message) => fixFooter(message) }, args);
}
