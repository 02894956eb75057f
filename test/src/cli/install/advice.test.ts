// Each piece of advice is followed to the letter. Afterwards a bad commit must be refused,
// and a good commit must be pushed with its Git LFS file.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { lacks } from '../../../support/environment.js';
import { ROOT, Sandbox, withPackages, withRemote } from '../../../support/sandbox.js';

const LFS_FILTER = {
  'filter.lfs.clean': 'git-lfs clean -- %f',
  'filter.lfs.smudge': 'git-lfs smudge -- %f',
  'filter.lfs.process': 'git-lfs filter-process',
};

function project() {
  const { local, remote } = withRemote();
  local.git('remote', 'set-url', 'origin', `file://${remote.dir}`);
  withPackages(local).write('.gitignore', 'node_modules\n');
  local.write('package.json', '{}');
  return local;
}

/** Runs a command line as a person pastes it. */
const paste = (repo: Sandbox, line: string) =>
  repo.run('sh', ['-c', line], { env: { PRE_COMMIT_HOME: repo.path('../pre-commit') } });
const init = (repo: Sandbox) => repo.cli(['init', 'conventional']);
const push = (repo: Sandbox) => repo.run('git', ['push', '-q', '--set-upstream', 'origin', 'main']);
const textAfter = (opening: string, printed: string) =>
  new RegExp(`${opening}(.*)`).exec(printed)?.[1] ?? expect.fail(`No "${opening}" in:\n${printed}`);

function useLfs(repo: Sandbox) {
  repo.config(LFS_FILTER).git('lfs', 'track', '*.bin');
}

function addPicture(repo: Sandbox, title = 'feat: add a picture') {
  repo.write('picture.bin', title);
  repo.git('add', '.');
  repo.commit(`${title}\n`);
}

function expectUploaded(repo: Sandbox) {
  const id = repo.git('lfs', 'ls-files', '--long').slice(0, 64);
  expect(
    readdirSync(repo.path('../the remote.git/lfs/objects'), { recursive: true }).join(),
  ).toContain(id);
}

function expectChecksAndUpload(repo: Sandbox) {
  expect(repo.tryCommit(['-m', 'Not conventional']).stderr).toContain('[conventional]');
  addPicture(repo);
  repo.commit('Not conventional\n');
  expect(push(repo).stderr).toContain('[conventional]');
  repo.git('reset', '-q', 'HEAD~');
  expect(push(repo)).toExit(0);
  expectUploaded(repo);
}

function addLine(repo: Sandbox, hook: string, line: string) {
  const path = `.git/hooks/${hook}`;
  repo.write(
    path,
    repo.read(path).replace('\n', () => `\n${line}\n`),
  );
}

describe.skipIf(lacks('git-lfs'))(
  "after init's and install's advice, the rules run and Git LFS uploads",
  () => {
    test.each([
      ['the printed command', (printed) => textAfter('delete it, and install again: ', printed)],
      ['a plain install', () => 'node_modules/.bin/git-footer install'],
    ])("Git LFS's pre-push is deleted, and then comes %s", (_, commandOf) => {
      const repo = project();
      useLfs(repo);
      const { stderr } = init(repo);
      rmSync(repo.path('.git/hooks/pre-push'));
      expect(paste(repo, commandOf(stderr))).toExit(0);
      expectChecksAndUpload(repo);
    });

    test.each(['commit-msg', 'pre-push'])(
      'a %s in another language is moved into hooks.d',
      (hook) => {
        const repo = project();
        repo.write(
          `.git/hooks/${hook}`,
          "#!/usr/bin/env node\nrequire('fs').writeFileSync('.git/ran', '');\n",
          0o755,
        );
        const { stderr } = init(repo);
        const folder = /Move it into (\S+) in the git folder/.exec(stderr)[1];
        mkdirSync(repo.path(`.git/${folder}`), { recursive: true });
        renameSync(repo.path(`.git/hooks/${hook}`), repo.path(`.git/${folder}${hook}`));
        expect(paste(repo, textAfter('install again: ', stderr))).toExit(0);
        useLfs(repo);
        expectChecksAndUpload(repo);
        expect(existsSync(repo.path('.git/ran'))).toBe(true);

        const [, from, to] = /programs in '(.*)' now.*move it to '(.*)'/.exec(
          repo.cli(['uninstall']).stderr,
        );
        expect(readdirSync(from)).toEqual([hook]);
        expect(to).toBe(repo.path(`.git/hooks/${hook}`));
      },
    );

    test.each([
      ['commit-msg', 'exit 0', 'Make it run: '],
      ['commit-msg', 'node_modules/.bin/git-footer hook commit-msg "$1"', 'Make it run: '],
      ['commit-msg', 'exec node_modules/.bin/git-footer change-id "$1"', 'Make it run: '],
      ['pre-push', 'git lfs pre-push "$@" || exit', 'its #! line: '],
    ])('a %s that runs %j gets the line that a plain install prints', (hook, body, opening) => {
      const repo = project();
      repo.write(`.git/hooks/${hook}`, `#!/bin/sh\n${body}\n`, 0o755);
      init(repo);
      addLine(repo, hook, textAfter(opening, repo.cli(['install']).stderr));
      expect(repo.cli(['install']).stderr).toContain('It runs git-footer already');
      useLfs(repo);
      expectChecksAndUpload(repo);
    });

    test.each([
      [
        'has left husky',
        '.husky/_',
        (repo) => textAfter('left husky, run ', init(repo).stdout).replace(/,.*/, ''),
      ],
      [
        'has a hooks folder outside',
        '../elsewhere',
        (repo) => textAfter('run: ', repo.cli(['install']).stderr),
      ],
    ])('a project that %s clears core.hooksPath', (_, hooksPath, advise) => {
      const repo = project().config({ 'core.hooksPath': hooksPath });
      expect(paste(repo, advise(repo))).toExit(0);
      expect(init(repo)).toExit(0);
      useLfs(repo);
      expectChecksAndUpload(repo);
    });

    test('a clone with a global hooks folder gets hooks of its own', () => {
      const repo = project();
      const env = {
        GIT_CONFIG_GLOBAL: repo.write(
          '../gitconfig',
          `[core]\nhooksPath = ${repo.path('../all')}\n`,
        ),
      };
      const [, name, value] = /set (\S+) in it to (\S+),/.exec(
        repo.cli(['init', 'conventional'], { env }).stderr,
      );
      repo.config({ [name]: value });
      expect(repo.cli(['install', '--if-repository', '--rules=commit-rules.ts'], { env })).toExit(
        0,
      );
      useLfs(repo);
      expectChecksAndUpload(repo);
    });

    test('an install without rules points to init', () => {
      const repo = project();
      const command = textAfter('Try: ', repo.cli(['install']).stdout);
      expect(paste(repo, `node_modules/.bin/${command} conventional`)).toExit(0);
      useLfs(repo);
      expectChecksAndUpload(repo);
    });
  },
);

describe.skipIf(lacks('git-lfs'))('no advice loses a file of Git LFS', () => {
  test('the way past a refused push uploads', () => {
    const repo = project();
    init(repo);
    useLfs(repo);
    addPicture(repo);
    push(repo);
    addPicture(repo, 'Not conventional');
    const command = textAfter('To skip the checks.*?: ', push(repo).stderr);
    expect(paste(repo, command)).toExit(0);
    expect(repo.git('rev-parse', 'origin/main')).toBe(repo.git('rev-parse', 'HEAD'));
    expectUploaded(repo);
  });

  test('a clone in which Git LFS has only run is not told to upload', () => {
    const repo = project().config(LFS_FILTER);
    init(repo);
    repo.git('lfs', 'env');
    repo.commit('Not conventional\n');
    expect(push(repo).stderr).toContain('To skip the checks: git push --no-verify');
  });

  test.skipIf(lacks('pre-commit'))(
    'beside the pre-commit framework, uninstall gives the upload back',
    () => {
      const repo = project();
      init(repo);
      repo.write('.pre-commit-config.yaml', 'repos: []\n');
      expect(paste(repo, 'pre-commit install -t pre-push')).toExit(0);
      useLfs(repo);
      addPicture(repo);
      expect(repo.cli(['uninstall'])).toExit(0);
      expect(paste(repo, 'git push origin main')).toExit(0);
      expectUploaded(repo);
    },
  );

  test.each([
    ['an install', (repo) => repo.cli(['install'])],
    ['a push', push],
  ])('Git LFS, which came second, gets its other hooks at %s', (_, step) => {
    const repo = project();
    init(repo);
    repo.write('.git/hooks/post-merge', '#!/bin/sh\n', 0o755);
    useLfs(repo);
    addPicture(repo);
    expect(step(repo)).toExit(0);
    expect(repo.read('.git/hooks/post-checkout')).toContain('git lfs post-checkout');
    expect(repo.read('.git/hooks/post-commit')).toContain('git lfs post-commit');
    expect(repo.read('.git/hooks/post-merge')).toBe('#!/bin/sh\n');
  });
});

test('without Git LFS, the way past a refused push does not name it', () => {
  const repo = project();
  init(repo);
  repo.commit('Not conventional\n');
  expect(push(repo).stderr).toContain('To skip the checks: git push --no-verify');
});

test('on a server, the advised install names the rules that no shim has recorded', () => {
  const { local, remote } = withRemote();
  remote.write('hooks/pre-receive', '#!/usr/bin/env node\n', 0o755);
  remote.write(
    'rules.mjs',
    "import { noFixups } from 'git-footer/rules'; export default [noFixups()];",
  );
  const { stderr } = remote.cli(['install', '--rules=rules.mjs']);
  rmSync(remote.path('hooks/pre-receive'));
  expect(paste(remote, textAfter('install again: ', stderr))).toExit(0);
  local.commit('fixup! It\n');
  expect(push(local).stderr).toContain('[noFixups]');
});

describe("another tool's prepare-commit-msg", () => {
  function withTheirHook() {
    const repo = project();
    repo.write('.git/hooks/prepare-commit-msg', '#!/bin/sh\ntrue\n', 0o755);
    return repo;
  }

  test('gets no line if nothing of ours would run in it', () => {
    const repo = withTheirHook();
    expect(init(repo)).toExit(0, { stderr: '' });
    expect(repo.cli(['install'])).toExit(0, { stderr: '' });
    expect(repo.cli(['install', 'prepare-commit-msg'])).toExit(1, {
      stderr: /No rule or plugin would run/,
    });
  });

  test('gets a line for PrepareLog, which locks nobody out where the package is missing', () => {
    const repo = withTheirHook().config({
      'githooks.plugin': 'PrepareLog',
      'githooks.preparelog.issue-branch-regex': 'APP-\\d+',
    });
    addLine(repo, 'prepare-commit-msg', textAfter('Make it run: ', repo.cli(['install']).stderr));
    repo.git('switch', '-qc', 'APP-7');
    repo.commit('Fix it\n');
    expect(repo.stored()).toContain('APP-7');
    rmSync(repo.path('node_modules'), { recursive: true });
    expect(repo.tryCommit(['--no-verify', '-m', 'Fix more'])).toExit(0);
  });
});

test("the upgrade page's commands let version 0.2 install again", () => {
  const repo = project();
  init(repo);
  const [, command] = /```sh\n(find .*)\n/.exec(new Sandbox(ROOT).read('docs/upgrading.md'));
  expect(paste(repo, command)).toExit(0);
  expect(readdirSync(repo.path('.git/hooks')).filter((name) => !name.endsWith('.sample'))).toEqual(
    [],
  );
});
