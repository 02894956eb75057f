// `patchset-created` runs after the push, so the hook answers with a review and cannot refuse.

import { renderReport } from '../../../src/check/report.js';
import type { HookReport, ReportFormat } from '../../../src/hooks/steps.js';
import type { GitConfig } from '../../../src/repo/git/config.js';
import { report } from '../../../src/terminal/report.js';
import type { GerritOptions } from './protocol.js';
import { vote } from './vote.js';

/** Stands for an error in a review, because the error's paths and stack are not for its readers. */
export const CRASH_NOTICE =
  "A check could not run, so this is refused. The server's log has the error.";

/**
 * Returns a function that posts a hook's report as a vote, and returns whether the hook succeeds.
 */
export function deliverAsVote(
  options: GerritOptions,
  config: GitConfig,
  format: ReportFormat,
): (found: HookReport) => Promise<boolean> {
  return async ({ lines, errors, refuses, crashed }) => {
    if (errors.length > 0) report(errors.join('\n'));
    const posted = errors.length > 0 ? [...lines, CRASH_NOTICE] : lines;
    const comment =
      posted.length > 0 ? renderReport(format({ lines: posted, refuses }, [])) : undefined;
    await vote(comment, options, config, refuses);
    // Gerrit logs a hook's output only if the hook fails.
    return !crashed;
  };
}
