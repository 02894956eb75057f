import { expect } from 'vitest';
import type { Sandbox } from './sandbox.js';

/** Runs each `$` line of a page's terminal session, which must print the lines below it. */
export function replaySession(box: Sandbox, session: string, env: Record<string, string | undefined>) {
  for (const step of session.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.split('\n');
    const printed = box.run('sh', ['-c', `exec 2>&1; ${command}`], { env }).stdout.replaceAll(box.dir, '/project');
    expect(`${command}\n${printed}`).toBe([command, ...shown].join('\n'));
  }
}
