import { existsSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withScript } from '../../../../src/cli/install/package-json.js';
import { repository, withPackages } from '../../../support/sandbox.js';

function project(manifest = '{}') {
  const repo = withPackages(repository());
  repo.write('package.json', manifest);
  return repo;
}

test('init sets a project up, and a second run changes nothing', () => {
  const repo = project('{\n\t"files": ["a"],\n\t"scripts": {\n\t\t"prepare": "echo built"\n\t}\n}');
  const result = repo.cli(['init', 'conventional', 'requireFooter=Bug']);
  expect(result).toExit(0);
  expect(result.stdout).toContain('check --rules commit-rules.ts --no-merges origin/main..HEAD');
  const files = () => ['package.json', 'commit-rules.ts'].map((name) => repo.read(name));
  const written = files();
  expect(written).toEqual([
    expect.stringMatching(
      /^\{\n\t"files": \["a"\],\n\t"scripts": \{\n\t\t"prepare": "echo built && .*"\n\t\}\n\}$/,
    ),
    "import { conventional, requireFooter } from 'git-footer/rules';\n\nexport default [conventional(), requireFooter('Bug')];\n",
  ]);
  expect(repo.cli(['init', 'noFixups']).stdout).toContain('To use noFixups()');
  expect(files()).toEqual(written);
  expect(repo.tryCommit(['-m', 'feta: x']).stderr).toMatch(/\[conventional\]\n.*\[requireFooter\]/);
});

test.each([
  ['the only branch', 'develop', []],
  ['a usual name beside others', 'master', ['topic']],
])("the command for CI names origin's default branch: %s", (_, branch, others) => {
  const repo = project();
  repo.commit('Old style\n');
  for (const name of [branch, ...others]) {
    repo.git('update-ref', `refs/remotes/origin/${name}`, 'HEAD');
  }
  repo.commit('fix: it\n');
  const [, command] = /In CI.*\n\n {2}(.*)/.exec(repo.cli(['init', 'conventional']).stdout);
  expect(repo.run('sh', ['-c', command])).toExit(0, { stdout: /Checked 1 commit/ });
});

test('the command for CI follows origin/HEAD, and guesses no branch', () => {
  const repo = project();
  repo.commit('Start\n');
  for (const name of ['red', 'blue']) repo.git('update-ref', `refs/remotes/origin/${name}`, 'HEAD');
  expect(repo.cli(['init']).stdout).toContain('"origin/$BASE..HEAD"');
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/blue');
  expect(repo.cli(['init']).stdout).toContain('origin/blue..HEAD');
});

test('init says "with the rules" only of the hooks that run rules', () => {
  const { stdout } = project().cli(['init']);
  expect(stdout).toMatch(/\/commit-msg, with the rules/);
  expect(stdout).toMatch(/\/prepare-commit-msg\n/);
});

test('the prepare line is harmless without a repository or the package, and hides no error', () => {
  const repo = project();
  repo.cli(['init']);
  const env = { PATH: `${repo.path('node_modules/.bin')}:${process.env.PATH}` };
  const prepare = () =>
    repo.run('sh', ['-c', JSON.parse(repo.read('package.json')).scripts.prepare], { env });
  expect(prepare()).toExit(0);
  expect(repo.read('commit-rules.ts')).toContain('[tidyFooter()]');
  rmSync(repo.path('commit-rules.ts'));
  expect(prepare()).toExit(128);
  for (const name of ['.git', 'node_modules']) {
    rmSync(repo.path(name), { recursive: true });
    expect(prepare()).toExit(0);
  }
});

test.each([
  ['husky', (repo) => repo.config({ 'core.hooksPath': '.husky/_' }), 'commit-msg "$1"'],
  ['lefthook', (repo) => repo.write('lefthook.yml', ''), 'commit-msg "{1}"'],
])('where %s owns the hooks, it gets a line and nothing is installed', (_, own, line) => {
  const repo = project();
  own(repo);
  expect(repo.cli(['init']).stdout).toContain(`git-footer hook --rules commit-rules.ts ${line}`);
  expect(repo.read('package.json')).toBe('{}');
  expect(existsSync(repo.path('.git/hooks/commit-msg'))).toBe(false);
});

test.each([
  ['an unknown rule', '{}', ['convential'], 129],
  ['a rule without its key', '{}', ['requireFooter'], 129],
  ['code in a key', '{}', ["withoutFooter=');x('"], 129],
  ['a package.json whose script is no string', '{ "scripts": { "prepare": 1 } }', [], 128],
])('init writes nothing for %s', (_, manifest, args, status) => {
  const repo = project(manifest);
  expect(repo.cli(['init', ...args])).toExit(status);
  expect(existsSync(repo.path('commit-rules.ts'))).toBe(false);
});

test('a script is added to any package.json in its own layout', () => {
  const scripts = fc.dictionary(fc.constantFrom('a', 'prepare', '"}'), fc.string(), {
    noNullPrototype: true,
  });
  const manifests = fc.record(
    { before: fc.jsonValue(), scripts, after: fc.jsonValue() },
    { requiredKeys: ['before'] },
  );
  fc.assert(
    fc.property(
      manifests,
      fc.constantFrom(2, 4, '\t'),
      fc.constantFrom('\n', '\r\n'),
      (manifest, indent, ending) => {
        const save = (value) =>
          `\ufeff${JSON.stringify(value, null, indent)}\n`.replaceAll('\n', ending);
        expect(withScript(save(manifest), 'prepare', 'x "y"')).toBe(
          save({ ...manifest, scripts: { ...manifest.scripts, prepare: 'x "y"' } }),
        );
      },
    ),
  );
});

test.each([
  ['git+https://example.com/git-footer.git', {}, /\.npmrc:\n\n {2}allow-git=root\n/],
  ['ann/git-footer#main', {}, /allow-git=root/],
  ['github:ann/git-footer', { 'pnpm-lock.yaml': '' }, /allowBuilds.*pnpm-workspace\.yaml/],
  [
    'https://example.com/git-footer.git',
    { 'yarn.lock': '__metadata:\n' },
    /approvedGitRepositories/,
  ],
  ['git@example.com:git-footer.git', { 'bun.lock': '' }, /tarball/],
  ['github:ann/git-footer', { '.npmrc': 'allow-git=root\n' }, undefined],
  ['file:vendor/git-footer.tgz', {}, undefined],
  ['vendor/git-footer.tgz', {}, undefined],
  ['^0.4.0', {}, undefined],
])('init says what teammates need for the dependency %s beside %j', (version, files, advice) => {
  const repo = withPackages(repository());
  repo.write('package.json', JSON.stringify({ devDependencies: { 'git-footer': version } }));
  for (const [name, text] of Object.entries(files)) repo.write(name, text);
  const { stdout } = repo.cli(['init']);
  if (advice) expect(stdout).toMatch(advice);
  else expect(stdout).not.toContain('git URL');
  expect(repo.git('ls-files', '--others', '.npmrc') !== '').toBe('.npmrc' in files);
});

test.each(['gitStyle', 'conventional'])(
  'after init %s tidyBody, a long paragraph commits',
  (style) => {
    const repo = withPackages(repository());
    repo.write('package.json', '{}');
    expect(repo.cli(['init', style, 'tidyBody', 'requireReference'])).toExit(0);
    const paragraph = `${'word '.repeat(14)}#12 ${'word '.repeat(10)}end.`;
    expect(repo.tryCommit(['-em', 'fix: it', '-m', paragraph], repo.typing(''))).toExit(0, {
      stderr: '',
    });
    expect(repo.stored()).toBe(`fix: it\n\n${paragraph.replace(' word #12', '\nword #12')}\n`);
  },
);
