import { guardsServer } from '../../src/hooks/hook-names.js';
import { reportAs } from '../../src/terminal/report.js';

/** What comes of checks that are configured and cannot run. A server refuses, with these faults, and a clone only warns. */
export function cannotRun(hook: string, problems: readonly string[]): string[] {
  if (guardsServer(hook)) return problems.map((problem) => `This is refused, because ${problem}`);
  // A commit runs both of its message hooks, and one warning is enough.
  if (hook !== 'prepare-commit-msg') for (const problem of problems) reportAs('warning', problem);
  return [];
}
