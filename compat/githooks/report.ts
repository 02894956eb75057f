// The report on a hook's faults, as the githooks.* settings shape it.

import { spawnSync } from 'node:child_process';
import type { StepReport } from '../../src/hooks/runner.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { printableLines } from '../../src/support/printable.js';

const CUT_NOTICE = '[cut at githooks.error-length-limit]';

function outputOf(command: string | undefined): string[] {
  if (!command) return [];
  const { stdout } = spawnSync('sh', ['-c', command], { stdio: ['ignore', 'pipe', 'inherit'], encoding: 'utf8' });
  return stdout ? [stdout.replace(/\n$/, '')] : [];
}

/** `faulted` names the plugins, and the prefixes of a script's faults, whose help is due. */
export function reportFormat(
  config: GitConfig,
  faulted: ReadonlySet<string>,
): (found: StepReport, notes: readonly string[]) => string {
  const prefix = config.get('githooks.error-prefix') ?? '';
  const help = (section: string): string[] => config.getAll(`${section}.help-on-error`).slice(-1);
  return ({ lines, refuses }, notes) => {
    const limit = config.getInteger('githooks.error-length-limit') ?? 0;
    const framed = (): string[] => [
      ...outputOf(config.get('githooks.error-header')),
      ...lines,
      ...[...new Set(Array.from(faulted, (name) => name.toLowerCase()))].flatMap((name) => help(`githooks.${name}`)),
      ...notes,
      ...help('githooks'),
      ...outputOf(config.get('githooks.error-footer')),
    ];
    const text = prefix + printableLines((refuses ? framed() : lines).join('\n'), `\n${prefix}`);
    if (limit <= 0 || text.length < limit) return text;
    const notice = `\n${prefix}${CUT_NOTICE}`;
    const kept = text.slice(0, Math.max(limit - notice.length - 1, 0));
    // A last line that is cut within its prefix says nothing.
    const lastLine = kept.lastIndexOf('\n');
    return (
      (kept.length - lastLine - 1 <= prefix.length ? kept.slice(0, Math.max(lastLine, 0)) : kept) + notice
    ).replace(/^\n/, '');
  };
}
