// A Vitest reporter that fails on a skipped test, so that a missing program cannot shrink the run
// in silence.

// Debian and npm have no package of Perl's Git::Hooks.
const MAY_SKIP = /beside Git::Hooks/;

export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap(({ children }) => [...children.allTests('skipped')]);
    for (const { fullName } of skipped) {
      const isAllowed = MAY_SKIP.test(fullName);
      console.error(`${isAllowed ? 'skipped' : 'error: skipped'}: ${fullName}`);
      if (!isAllowed) process.exitCode = 1;
    }
  }
}
