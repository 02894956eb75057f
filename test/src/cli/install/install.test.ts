import { appendFileSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, ROOT, repository, Sandbox } from '../../../support/sandbox.js';

const refuses = (repo) => repo.tryCommit(['-m', 'Bad.']).stderr.includes('period');
const checked = () => repository('--template=').config({ 'githooks.plugin': 'CheckLog' });

test('both commands can be run twice', () => {
  const repo = checked();
  expect(repo.cli(['install'])).toExit(0);
  expect(repo.cli(['install'])).toExit(0);
  expect(refuses(repo)).toBe(true);
  expect(readdirSync(repo.path('.git/hooks')).sort()).toEqual([
    'applypatch-msg',
    'commit-msg',
    'pre-push',
    'prepare-commit-msg',
  ]);
  expect(repo.cli(['uninstall'])).toExit(0);
  expect(repo.cli(['uninstall'])).toExit(0);
  expect(readdirSync(repo.path('.git/hooks'))).toEqual([]);
});

test('core.hooksPath is followed from a subfolder', () => {
  const repo = checked().config({ 'core.hooksPath': "team's hooks" });
  repo.at('a/b').cli(['install', 'commit-msg']);
  expect(readdirSync(repo.path("team's hooks"))).toEqual(['commit-msg']);
  expect(refuses(repo)).toBe(true);
});

test('a linked worktree shares its hooks', () => {
  const repo = checked();
  repo.commit('Base');
  repo.git('worktree', 'add', '-q', '../linked');
  repo.at('../linked').cli(['install']);
  expect(refuses(repo)).toBe(true);
  expect(refuses(repo.at('../linked'))).toBe(true);
});

test('a hook that is not ours, or is ours with edits, is never touched', () => {
  const repo = checked();
  repo.cli(['install', 'pre-push']);
  appendFileSync(repo.path('.git/hooks/pre-push'), 'echo mine\n');
  repo.write('.git/hooks/commit-msg', '#!/bin/sh\ngit-footer hook commit-msg "$@"\n');
  symlinkSync('absent', repo.path('.git/hooks/applypatch-msg'));
  expect(repo.cli(['install'])).toExit(1, { stderr: /^(error: .* left alone.*\n){3}$/ });
  expect(repo.cli(['uninstall'])).toExit(0);
  expect(repo.cli(['uninstall', 'commit-msg'])).toExit(1);
  expect(readdirSync(repo.path('.git/hooks')).sort()).toEqual([
    'applypatch-msg',
    'commit-msg',
    'pre-push',
  ]);
  expect(repo.read('.git/hooks/pre-push')).toContain('echo mine');
});

// Users have this text on disk. It must never be changed here; a new format gets a test of its own.
const FORMAT_1 = `#!/bin/sh
# git-footer shim, format 1. To remove it: git-footer uninstall commit-msg
node='/moved/node'
command='/ann'\\''s old place/git-footer.cjs'
test -x "$node" || node=node
test -f "$command" || command=node_modules/.bin/git-footer
test -f "$command" || exec git-footer hook commit-msg "$@"
exec "$node" "$command" hook commit-msg "$@"
`;

test('a shim of format 1 runs after its paths have moved, and is known as ours', () => {
  const repo = checked();
  const path = repo.write('.git/hooks/commit-msg', FORMAT_1, 0o755);
  mkdirSync(repo.path('node_modules/.bin'), { recursive: true });
  symlinkSync(COMMAND, repo.path('node_modules/.bin/git-footer'));
  expect(refuses(repo)).toBe(true);
  repo.cli(['uninstall']);
  expect(existsSync(path)).toBe(false);
});

test('install replaces a shim of format 1', () => {
  const repo = checked();
  repo.write('.git/hooks/commit-msg', FORMAT_1, 0o755);
  expect(repo.cli(['install', 'commit-msg'])).toExit(0);
  expect(refuses(repo)).toBe(true);
  expect(repo.read('.git/hooks/commit-msg')).toContain('format 4');
});

// Users have this text on disk too.
const FORMAT_2 = `#!/bin/sh
# git-footer shim, format 2. To remove it: git-footer uninstall commit-msg
node='/moved/node'
command='/ann'\\''s old place/git-footer.cjs'
project='/moved'
pnp=''
rules=''
test -x "$node" || node=node
test -d "$project" || project=$PWD
set -- hook \${rules:+"--rules=$project/$rules"} commit-msg "$@"
test -f "$project/$pnp" && exec "$node" --require "$project/$pnp" --eval '
  const manifest = require.resolve("git-footer/package.json", { paths: [process.argv[1]] });
  require(path.join(manifest, "../dist/git-footer.cjs"))' "$project/" "$@"
test -f "$command" || command=$project/node_modules/git-footer/dist/git-footer.cjs
test -f "$command" || exec git-footer "$@"
exec "$node" "$command" "$@"
`;

test('a shim of format 2 runs after its paths have moved, and is known as ours', () => {
  const repo = checked();
  const path = repo.write('.git/hooks/commit-msg', FORMAT_2, 0o755);
  symlinkSync(ROOT, repo.at('node_modules').path('git-footer'));
  expect(refuses(repo)).toBe(true);
  repo.cli(['uninstall']);
  expect(existsSync(path)).toBe(false);
});

test('install upgrades a shim of format 2 that a second work tree wrote, and keeps its rules', () => {
  const repo = repository();
  repo.write('web/rules.mjs', "export default (message) => message.ensureFooter('Ruled', 'yes');");
  repo.git('add', '.');
  repo.commit('Rules\n');
  repo.git('worktree', 'add', '-q', '../linked');
  const recorded = FORMAT_2.replace("'/moved'", `'${repo.path('../linked/web')}'`).replace(
    "rules=''",
    "rules='rules.mjs'",
  );
  repo.write('.git/hooks/commit-msg', recorded, 0o755);
  expect(repo.cli(['install', 'commit-msg']).stdout).toContain('with the rules of web/rules.mjs');
  repo.git('worktree', 'remove', '../linked');
  repo.tryCommit(['-m', 'T']);
  expect(repo.stored()).toBe('T\n\nRuled: yes\n');
});

// And users have these. The fixtures must never be changed.
const fixture = (format: number, hook = 'commit-msg') =>
  new Sandbox(ROOT).read(
    `test/src/cli/install/format-${format}${hook === 'commit-msg' ? '' : `-${hook}`}.txt`,
  );

test.each([3, 4])('a shim of format %i runs, and is known as ours', (format) => {
  const repo = checked();
  const path = repo.write('.git/hooks/commit-msg', fixture(format), 0o755);
  symlinkSync(ROOT, repo.at('node_modules').path('git-footer'));
  expect(refuses(repo)).toBe(true);
  repo.cli(['uninstall']);
  expect(existsSync(path)).toBe(false);
});

test.each(['pre-push', 'prepare-commit-msg'])(
  'the %s of format 4, which has more to do, is known as ours',
  (hook) => {
    const repo = repository();
    repo.write(`.git/hooks/${hook}`, fixture(4, hook), 0o755);
    expect(repo.cli(['uninstall', hook]).stdout).toContain('Removed');
  },
);

test('install upgrades a shim of format 3, and keeps its rules', () => {
  const repo = repository();
  repo.write('rules.mjs', "export default (message) => message.ensureFooter('Ruled', 'yes');");
  repo.write('.git/hooks/commit-msg', fixture(3).replace(/^rules=.*/m, "rules='rules.mjs'"), 0o755);
  repo.cli(['install', 'commit-msg']);
  expect(repo.read('.git/hooks/commit-msg')).toContain('format 4');
  repo.tryCommit(['-m', 'T']);
  expect(repo.stored()).toBe('T\n\nRuled: yes\n');
});

test('core.hooksPath is named when it stands in the way, with the command that clears it', () => {
  const repo = checked().config({ 'core.hooksPath': '.husky/_' });
  repo.write('.husky/_/commit-msg', '#!/bin/sh\n', 0o755);
  const result = repo.cli(['install', 'commit-msg']);
  repo.must('sh', ['-c', result.stderr.split('run: ').at(-1)]);
  expect(result).toExit(1);
  expect(repo.cli(['install', 'commit-msg'])).toExit(0);
  expect(refuses(repo)).toBe(true);
});
