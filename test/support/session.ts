import { expect } from 'vitest';
import type { Sandbox } from './sandbox.js';

/** Runs each `$` line of a page's terminal session, which must print the lines below it. */
function replaySession(box: Sandbox, session: string, env: Record<string, string | undefined>) {
  for (const step of session.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.split('\n');
    const { stdout } = box.run('sh', ['-c', `exec 2>&1; ${command}`], { env });
    const printed = stdout.replaceAll(box.dir, '/project');
    expect(`${command}\n${printed}`).toBe([command, ...shown].join('\n'));
  }
}

/**
 * Writes each block of a page that opens with a file's name, and runs its `sh` blocks and its
 * sessions.
 */
export function follow(
  box: Sandbox,
  page: string,
  env: Record<string, string | undefined>,
  runsScripts = true,
) {
  for (const [, language, code] of page.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    const [, file, content] = /^(?:\/\/|#) ([\w./-]+)\n(.*)/s.exec(code) ?? [];
    if (file !== undefined) {
      box.write(file, content);
    } else if (language === 'console') {
      replaySession(box, code, env);
    } else if (language === 'sh' && runsScripts) {
      box.must('sh', ['-ec', code], { env, timeout: 200_000 });
    }
  }
}
