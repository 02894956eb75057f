// The report on a hook's faults, as the githooks.* settings shape it.

import { spawnSync } from 'node:child_process';
import { type ReportLine, renderReport } from '../../src/check/report.js';
import type { ReportFormat } from '../../src/hooks/steps.js';
import type { GitConfig } from '../../src/repo/git/config.js';

const CUT_NOTICE = '[cut at githooks.error-length-limit]';

function outputOf(command: string | undefined): string[] {
  if (!command) return [];
  const { stdout } = spawnSync('sh', ['-c', command], {
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
  });
  return stdout ? [stdout.replace(/\n$/, '')] : [];
}

/**
 * Cuts a text, whose lines each open with `prefix`, so that the text and a notice fit the limit.
 */
function cutToLimit(text: string, limit: number, prefix: string): string {
  const notice = prefix + CUT_NOTICE;
  // The notice has a newline before it and after it.
  let kept = text.slice(0, Math.max(limit - notice.length - 2, 0));
  const lastBreak = kept.lastIndexOf('\n');
  const lastLine = kept.slice(lastBreak + 1);
  // A last line that is cut within its prefix says nothing.
  if (lastLine.length <= prefix.length) kept = kept.slice(0, Math.max(lastBreak, 0));
  return kept === '' ? notice : `${kept}\n${notice}`;
}

/** `faulted` names the plugins, and the prefixes of a script's faults, whose help is due. */
export function reportFormat(config: GitConfig, faulted: ReadonlySet<string>): ReportFormat {
  const prefix = config.get('githooks.error-prefix') ?? '';
  const helpOf = (section: string): string[] => config.getAll(`${section}.help-on-error`).slice(-1);
  const frame = (lines: readonly ReportLine[], notes: readonly string[]): ReportLine[] => {
    const plugins = new Set(Array.from(faulted, (name) => name.toLowerCase()));
    return [
      ...outputOf(config.get('githooks.error-header')),
      ...lines,
      ...[...plugins].flatMap((name) => helpOf(`githooks.${name}`)),
      ...notes,
      ...helpOf('githooks'),
      ...outputOf(config.get('githooks.error-footer')),
    ];
  };
  return ({ lines, refuses }, notes) => {
    const limit = config.getInteger('githooks.error-length-limit') ?? 0;
    const framed = refuses ? frame(lines, notes) : lines;
    const text = prefix + renderReport(framed).split('\n').join(`\n${prefix}`);
    if (limit > 0 && text.length >= limit) return [cutToLimit(text, limit, prefix)];
    // Without a prefix the lines stay values, so that a terminal gets their marks in colour.
    return prefix === '' ? framed : [text];
  };
}
