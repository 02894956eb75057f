// A team's whole way, beside the real tools: set up, clone as a teammate, be refused, and push.
import { existsSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lacks } from '../support/environment.js';
import { npm, pack, sourceRepository, yarnEnvironment } from '../support/packed.js';
import { ROOT, Sandbox, temporaryFolder } from '../support/sandbox.js';

const top = new Sandbox(temporaryFolder());
let tarball: string;
let env: Record<string, string | undefined>;

beforeAll(() => {
  tarball = pack(top);
  top.at('tools').write('package.json', '{ "private": true }');
  npm(top.at('tools'), 'install', 'pnpm@10', '@yarnpkg/cli-dist@4');
  const manifest = { devDependencies: { 'git-footer': `file:${tarball}`, lefthook: '2' } };
  top.at('with lefthook').write('package.json', JSON.stringify(manifest));
  npm(top.at('with lefthook'), 'install', '--ignore-scripts');
  npm(top, 'install', '--global', '--prefix', top.path('global'), tarball);
  env = {
    ...yarnEnvironment(top),
    PATH: `${top.path('tools/node_modules/.bin')}:${process.env.PATH}`,
    PRE_COMMIT_HOME: top.path('pre-commit'),
    XDG_CACHE_HOME: top.path('cache'),
    // The hook managers install nothing in CI.
    CI: undefined,
    npm_config_ignore_scripts: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

const sh = (box: Sandbox, script: string, more = {}) =>
  box.must('sh', ['-ec', script], { env: { ...env, ...more }, timeout: 280_000 });
const INIT = 'node_modules/.bin/git-footer init conventional';
/** The other tool's own check, which must go on running. */
const THEIRS = 'touch .git/theirs-ran';

function team(name: string, manifest: object | null = { private: true }) {
  const home = top.at(name.replace(/\W+/g, '-'));
  home.git('init', '-q', '--bare', '--initial-branch=main', 'origin.git');
  home.git('clone', '-q', `file://${home.path('origin.git')}`, 'first');
  const first = home.at('first');
  first.git('symbolic-ref', 'HEAD', 'refs/heads/main');
  first.write('.gitignore', 'node_modules\n.pnp.*\n.yarn\n');
  if (manifest) {
    first.write(
      'package.json',
      JSON.stringify(
        { ...manifest, devDependencies: { 'git-footer': `file:${tarball}` } },
        null,
        2,
      ),
    );
  }
  return first;
}

/** A bad commit is refused, and a good one is pushed. */
function work(clone: Sandbox, more = {}) {
  const call = { env: { ...env, ...more } };
  expect(clone.tryCommit(['-m', 'Not conventional'], call)).toExit(1, {
    stderr: expect.stringContaining('[conventional]'),
  });
  sh(
    clone,
    'git add -A && git commit -q --allow-empty -m "fix: it" && git push -q origin main',
    more,
  );
  expect(clone.at('../origin.git').git('rev-parse', 'main')).toBe(clone.git('rev-parse', 'HEAD'));
}

/** Works in the first clone, and then sets up a second clone and works there. */
function teammateOf(first: Sandbox, setUp: string, more = {}) {
  work(first, more);
  sh(first, 'git clone -q "$(git remote get-url origin)" ../mate', more);
  const mate = first.at('../mate');
  sh(mate, setUp, more);
  work(mate, more);
  return mate;
}

/** Returns each snippet of init's advice as it is printed, with the sentence above it. */
function snippetsIn(printed: string) {
  const advice = printed.slice(printed.indexOf('owns the hooks'), printed.indexOf('\nIn CI'));
  const found = advice.matchAll(/(Add this .*):\n\n((?:.+\n)+)/g);
  return Array.from(found, ([, sentence, snippet]) => ({ sentence, snippet }));
}

function followLefthook(repo: Sandbox, printed: string) {
  const [, file] = /(?:Add this to|Edit) (\S+), and run lefthook install/.exec(printed);
  let settings = repo.read(file);
  for (const { sentence, snippet } of snippetsIn(printed)) {
    const [, line] = /right below (?:the|its) (\S+) line/.exec(sentence) ?? [];
    if (file.endsWith('.json')) settings = settings.replace('{', () => `{${snippet},`);
    else if (line === undefined) settings += snippet;
    else settings = settings.replace(`${line}\n`, (found) => found + snippet);
  }
  repo.write(file, settings);
  sh(repo, 'node_modules/.bin/lefthook install');
}

function followHusky(repo: Sandbox, printed: string) {
  for (const { sentence, snippet } of snippetsIn(printed)) {
    const file = sentence.split(' ').at(-1);
    const old = existsSync(repo.path(file)) ? repo.read(file) : '';
    repo.write(file, sentence.includes('at the top') ? snippet + old : old + snippet);
  }
}

const MANAGERS = {
  husky: {
    setUp: `npm install -D husky@9 && node_modules/.bin/husky init && echo '${THEIRS}' >.husky/pre-commit`,
    follow: followHusky,
  },
  'husky in another folder': {
    setUp: `npm install -D husky@9 && npm pkg set 'scripts.prepare=husky .config/husky' && npm run prepare && echo '${THEIRS}' >.config/husky/pre-commit`,
    follow: followHusky,
  },
  lefthook: {
    setUp: `printf 'pre-commit:\n  jobs:\n    - run: ${THEIRS}\n' >lefthook.yml && npm install -D lefthook@2`,
    follow: followLefthook,
  },
  'simple-git-hooks': {
    setUp: `npm pkg set 'simple-git-hooks.pre-commit=${THEIRS}' && npm install -D simple-git-hooks@2 && node_modules/.bin/simple-git-hooks`,
    follow(repo: Sandbox, printed: string) {
      const manifest = JSON.parse(repo.read('package.json'));
      const [{ snippet }] = snippetsIn(printed);
      Object.assign(manifest['simple-git-hooks'], JSON.parse(`{${snippet}}`));
      repo.write('package.json', JSON.stringify(manifest));
      sh(repo, 'node_modules/.bin/simple-git-hooks');
    },
  },
};

/** A commit that skipped the hook is refused in a push, also from another branch than HEAD. */
function expectCheckedPush(clone: Sandbox) {
  const bad = clone.git('commit-tree', '-mNot conventional', '-p', 'HEAD', 'HEAD^{tree}');
  clone.git('branch', 'bad', bad);
  const { status, stdout, stderr } = clone.run('git', ['push', 'origin', 'bad'], { env });
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('[conventional]')]);
}

test.each([
  ['lefthook.yml', `pre-push:\n  jobs:\n  - run: ${THEIRS}\n`],
  ['.lefthook.yaml', `pre-push:\n    commands:\n        theirs:\n            run: ${THEIRS}\n`],
  ['.config/lefthook.toml', `[[pre-commit.jobs]]\nrun = "${THEIRS}"\n`],
  ['lefthook.json', JSON.stringify({ 'pre-commit': { jobs: [{ run: THEIRS }] } })],
])("the snippet for lefthook goes into the team's %s", (file, settings) => {
  const first = team(`settings ${file}`);
  first.write(file, settings);
  first.write(file.replace('lefthook', 'lefthook-local'), file.endsWith('.json') ? '{}' : '');
  symlinkSync(top.path('with lefthook/node_modules'), first.path('node_modules'));
  followLefthook(first, sh(first, INIT));
  work(first);
  expectCheckedPush(first);
  expect(existsSync(first.path('.git/theirs-ran'))).toBe(true);
  expect(sh(first, INIT)).toContain('lefthook runs git-footer already');
});

test.skipIf(lacks('git-lfs')).each(Object.entries(MANAGERS))(
  'under %s, a push uploads the files of Git LFS',
  (name, { setUp, follow }) => {
    const first = team(`${name} lfs`);
    const user = { GIT_CONFIG_GLOBAL: first.write('../gitconfig', '') };
    follow(first, sh(first, `${setUp} && ${INIT}`));
    sh(first, "git lfs install --skip-repo && git lfs track '*.bin' && echo one >a.bin", user);
    work(first, user);
    sh(first, 'git clone -q "$(git remote get-url origin)" ../second', user);
    expect(first.read('../second/a.bin')).toBe('one\n');
  },
);

test("under husky, the team's own pre-push still gets git's input", () => {
  const first = team('husky input');
  sh(first, `${MANAGERS.husky.setUp} && echo 'cat >.git/input' >.husky/pre-push`);
  followHusky(first, sh(first, INIT));
  work(first);
  expect(first.read('.git/input')).toContain('refs/heads/main');
  expectCheckedPush(first);
});

describe.each(['first', 'second'])('git-footer came %s', (order) => {
  const inOrder = (theirs: string) =>
    order === 'first'
      ? `npm install && ${INIT} && ${theirs}`
      : `npm install && ${theirs} && ${INIT}`;

  test.each(Object.entries(MANAGERS))('beside %s', (name, { setUp, follow }) => {
    const first = team(`${name} ${order}`);
    sh(first, order === 'first' ? inOrder(setUp) : setUp);
    follow(first, sh(first, INIT));
    const mate = teammateOf(first, 'npm install');
    expect(existsSync(mate.path('.git/theirs-ran'))).toBe(true);
    expectCheckedPush(mate);
  });

  test.skipIf(lacks('pre-commit'))(
    'beside pre-commit, which has a commit-msg hook of its own',
    () => {
      const first = team(`pre-commit ${order}`);
      const hook = {
        id: 'theirs',
        name: 'theirs',
        language: 'system',
        entry: THEIRS,
        stages: ['commit-msg'],
      };
      first.write(
        '.pre-commit-config.yaml',
        JSON.stringify({ repos: [{ repo: 'local', hooks: [hook] }] }),
      );
      const theirs = 'pre-commit install -t commit-msg';
      sh(first, `git add -A && ${inOrder(theirs)}`);
      const mate = teammateOf(
        first,
        order === 'first' ? `npm install && ${theirs}` : `${theirs} && npm install`,
      );
      expect(existsSync(mate.path('.git/theirs-ran'))).toBe(true);
      expect(sh(mate, 'npm run --silent prepare 2>&1')).toBe('');
    },
  );

  test.skipIf(lacks('git-lfs'))('beside Git LFS', () => {
    const first = team(`lfs ${order}`);
    const user = { GIT_CONFIG_GLOBAL: first.write('../gitconfig', '') };
    sh(
      first,
      `git lfs install --skip-repo && ${inOrder("git lfs track '*.bin'")} && echo one >a.bin`,
      user,
    );
    const mate = teammateOf(first, 'npm install && echo two >b.bin', user);
    sh(mate, 'git clone -q "$(git remote get-url origin)" ../third', user);
    expect(mate.read('../third/a.bin') + mate.read('../third/b.bin')).toBe('one\ntwo\n');
  });
});

test.each([
  ['pnpm', { private: true }, 'pnpm install', 'pnpm exec git-footer'],
  ['Yarn 4', { private: true, packageManager: 'yarn@4.18.1' }, 'yarn install', 'yarn git-footer'],
])('under %s, a teammate only installs the packages', (name, manifest, install, command) => {
  const first = team(name, manifest);
  sh(first, `${install} && ${command} init conventional`);
  teammateOf(first, install);
});

test('under Yarn 4, a script in hooks.d finds git-footer', () => {
  const first = team('pnp script', { private: true, packageManager: 'yarn@4.18.1' });
  const code =
    "import { reject, runHook } from 'git-footer/hooks';\nawait runHook('commit-msg', () => reject('Ported.'));";
  first.write('.git/hooks.d/commit-msg/gate.mjs', `#!/usr/bin/env node\n${code}\n`, 0o755);
  sh(first, 'yarn install && yarn git-footer install');
  expect(first.tryCommit(['-m', 'T'], { env })).toExit(1, { stderr: /✗ Ported\./ });
});

test('under Yarn 4, a published package gets no postinstall, and teammates are told what to run', () => {
  const first = team('published', { name: 'published' });
  const [, advised] = /once:\n\n {2}(.*)/.exec(
    sh(first, 'yarn install && yarn git-footer init conventional'),
  );
  expect(first.read('package.json')).not.toContain('postinstall');
  teammateOf(first, `yarn install && ${advised}`);
});

test('with a global install, a repository needs no package.json', () => {
  const first = team('global', null);
  const global = { PATH: `${top.path('global/bin')}:${process.env.PATH}` };
  const printed = sh(first, 'git-footer init conventional', global);
  const mate = teammateOf(first, /then runs:\n\n {2}(.*)/.exec(printed)[1], global);
  expect(readdirSync(mate.dir).sort()).toEqual(['.git', '.gitignore', 'commit-rules.ts']);
  expect(sh(mate, /In CI.*\n\n {2}(.*)/.exec(printed)[1], global)).toContain('refused none');
});

test.skipIf(lacks('pre-commit'))(
  "the pre-commit framework runs the rules, with the manual's settings",
  () => {
    const source = top.at('source');
    const revision = sourceRepository(source);
    const first = team('framework', null);
    const [, settings] = /# \.pre-commit-config\.yaml\n([^`]*)/.exec(
      new Sandbox(ROOT).read('docs/install.md'),
    );
    first.write(
      '.pre-commit-config.yaml',
      settings.replace(/<the git URL.*>/, source.dir).replace(/<a commit.*>/, revision),
    );
    first.write(
      'commit-rules.ts',
      "import { conventional } from 'git-footer/rules';\nexport default [conventional()];\n",
    );
    sh(first, 'git add -A && pre-commit install --install-hooks');
    teammateOf(first, 'pre-commit install');
    expect(first.tryCommit(['-m', 'fix: it\nIt leaked.'], { env })).toExit(0, {
      stderr: /warning: /,
    });
  },
  400_000,
);
