import { guardsServer } from '../../src/hooks/hook-names.js';
import { reportAs } from '../../src/terminal/report.js';

/**
 * Handles checks that are configured and cannot run. On a server, returns the faults that refuse
 * the push. In a clone, prints warnings and returns no fault.
 */
export function cannotRun(hook: string, problems: readonly string[]): string[] {
  if (guardsServer(hook)) return problems.map((problem) => `This is refused, because ${problem}`);
  // A commit runs both of its message hooks, and one warning is enough.
  if (hook === 'prepare-commit-msg') return [];
  for (const problem of problems) reportAs('warning', problem);
  return [];
}
