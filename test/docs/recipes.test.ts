// The pages that a new user follows, word for word, in a new project that has the packed package.
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { env, npm, pack } from '../support/packed.js';
import { ROOT, repository, Sandbox, temporaryFolder, withPackages } from '../support/sandbox.js';
import { follow } from '../support/session.js';

const top = new Sandbox(temporaryFolder());
const page = (name: string) => new Sandbox(ROOT).read(`docs/${name}`);
// A heading inside a block of code is one whose next fence closes, and so names no language.
const sectionsOf = (name: string) =>
  page(name)
    .split(/^## (?![^`]*^```$)/m)
    .map((section) => [section.split('\n')[0], section]);
let tarball: string;

beforeAll(() => {
  tarball = pack(top);
  top.at('base').write('package.json', '{ "private": true }');
  npm(top.at('base'), 'install', '--save-dev', tarball);
});
afterAll(() => rmSync(top.dir, { recursive: true, force: true }));

function project(name: string, subfolder = '.') {
  const repo = top.at(name.replace(/\W+/g, '-'));
  repo.git('init', '-q', '--initial-branch=main');
  top.must('cp', ['-a', 'base/.', repo.at(subfolder).dir]);
  return repo;
}

describe('Get started', () => {
  const repo = top.at('start');
  const commit = (title: string) => repo.commit(`${title}\n`);
  let base: string;
  let tip: string;

  // main gains somebody else's bad commit, and the service checks out a merge of both branches.
  beforeAll(() => {
    follow(repo, page('start.md').replace(/<the git URL.*>/, tarball), env);
    base = repo.git('rev-parse', 'main');
    repo.git('reset', '-q', base);
    tip = commit('feat: mine');
    repo.git('switch', '-q', 'main');
    repo.git('update-ref', 'refs/remotes/origin/main', commit('Squashed by somebody else'));
  });

  const merged = (head: string) =>
    repo.git('commit-tree', '-mMerge', '-p', 'main', '-p', head, 'HEAD^{tree}');
  const badTip = () => repo.git('commit-tree', '-mBad', '-p', tip, 'HEAD^{tree}');

  function runJob(head: string, steps: string[], variables: Record<string, string>) {
    repo.git('switch', '-q', '--detach', head);
    const script = steps.filter((step) => step !== 'npm ci').join('\n');
    return repo.run('bash', ['-eo', 'pipefail', '-c', script], { env: { ...env, ...variables } });
  }

  function gitHub(head: string, title: string) {
    const { steps } = parse(repo.read('.github/workflows/commits.yml')).jobs.commits;
    return runJob(
      merged(head),
      steps.flatMap((step) => step.run ?? []),
      { GITHUB_BASE_REF: 'main', TITLE: title },
    );
  }

  function gitLab(head: string, title: string, isMerged: boolean) {
    return runJob(
      isMerged ? merged(head) : head,
      parse(repo.read('.gitlab-ci.yml')).commits.script,
      {
        CI_MERGE_REQUEST_DIFF_BASE_SHA: base,
        CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: isMerged ? head : '',
        CI_MERGE_REQUEST_TITLE: title,
      },
    );
  }

  test.each([
    ['GitHub', gitHub],
    ['GitLab', (head, title) => gitLab(head, title, false)],
    ["GitLab's merged results", (head, title) => gitLab(head, title, true)],
  ])('the job for %s judges only the request', (_, job) => {
    expect(job(tip, 'feat: mine')).toExit(0);
    expect(job(tip, '$(echo feat: mine)')).toExit(1);
    expect(job(badTip(), 'feat: mine')).toExit(1);
  });

  test.each(['Draft: ', '[Draft] ', '(draft) Draft:'])('GitLab takes %j off a title', (prefix) =>
    expect(gitLab(tip, `${prefix}feat: mine`, false)).toExit(0),
  );

  test("GitHub's merge queue gets an answer", () => {
    const { on, jobs } = parse(repo.read('.github/workflows/commits.yml'));
    expect(on).toHaveProperty('merge_group');
    expect(jobs.commits.if).toBe("github.event_name == 'pull_request'");
  });

  test("the tutorial's rule lets a fixup through", () => {
    repo.git('switch', '-q', '--detach', tip);
    expect(repo.tryCommit(['--fixup', 'HEAD'])).toExit(0);
  });
});

const signed = (...names: string[]) =>
  names.map((name) => `Signed-off-by: ${name} <${name}@example.com>`).join('\n');

test.each([
  [
    "Demand everybody's sign-off",
    `T\n\nCo-authored-by: Bo <bo@example.com>\n${signed('Ann', 'Bo')}`,
    `T\n\nCo-authored-by: Bo <bo@example.com>\n${signed('Ann')}`,
    'bo@example.com',
  ],
  [
    'Check every Closes-Bug line',
    'T\n\nCloses-Bug: #1\n\nCc: Bo',
    'T\n\nCloses-Bug: 1\n\nCc: Bo',
    '(line 3)',
  ],
  ['Pass "Initial commit"', 'Initial commit', 'Second commit', '[conventional]'],
  ['Keep a commitlint config', 'tuned: it', 'fix: it', 'type must be one of [tuned]'],
])('%s', (name, good, bad, said) => {
  const repo = withPackages(repository(), '@commitlint');
  repo.write('.commitlintrc.json', '{ "rules": { "type-enum": [2, "always", ["tuned"]] } }');
  follow(repo, sectionsOf('recipes.md').find(([heading]) => heading === name)[1], env);
  repo.cli(['install', '--rules=commit-rules.ts']);
  expect(repo.tryCommit(['-m', good])).toExit(0, { stderr: '' });
  expect(repo.tryCommit(['-m', bad]).stderr).toContain(said);
});

test.each([
  ['Start the rules at a date', { GIT_COMMITTER_DATE: '2022-12-31T23:59:59Z' }],
  ['Pass a release bot', { GIT_AUTHOR_EMAIL: 'release-bot@example.com' }],
])('%s', (name, passing) => {
  const repo = withPackages(repository());
  follow(repo, sectionsOf('recipes.md').find(([heading]) => heading === name)[1], env);
  repo.cli(['install', '--rules=commit-rules.ts']);
  const check = () => repo.cli(['check', 'HEAD^!']);
  expect(repo.tryCommit(['-m', 'Old style'], { env: passing })).toExit(0);
  expect(check()).toExit(0);
  const atStart = { GIT_COMMITTER_DATE: '2023-01-01T00:00:00Z' };
  expect(repo.tryCommit(['-m', 'Old style'], { env: atStart })).toExit(1);
  repo.tryCommit(['-nm', 'Old style'], { env: atStart });
  expect(check()).toExit(1);
});

describe('in a monorepo', () => {
  /** Follows the recipes, and returns a function that commits a change of some files. */
  function monorepo(...names: string[]) {
    const repo = withPackages(repository());
    repo.write('package.json', '{ "workspaces": ["packages/*", "tools"] }');
    for (const folder of ['packages/door', 'packages/doorbell', 'tools']) repo.at(folder);
    for (const name of names) {
      follow(repo, sectionsOf('recipes.md').find(([heading]) => heading === name)[1], env);
    }
    repo.commit('chore: start\n');
    repo.cli(['install', '--rules=commit-rules.ts']);
    const commit = (title: string, files: string[], ...options: string[]) => {
      for (const file of files) repo.git('add', repo.write(file, title));
      return repo.tryCommit(['-m', title, ...options]);
    };
    return { repo, commit };
  }
  const MATCH = 'Match the scope to the changed package';

  test(MATCH, () => {
    const { repo, commit } = monorepo(MATCH);
    expect(commit('fix(door): it', ['packages/doorbell/f'])).toExit(1, {
      stderr: /nothing in door\./,
    });
    expect(commit('fix(roof): it', [])).toExit(1, { stderr: /'roof' is unknown/ });
    expect(commit('fix(doorbell): it', [])).toExit(0);
    expect(commit('fix(doorbell,tools): it', ['tools/f'], '--amend')).toExit(0);
    expect(commit('fix(door): it', [], '--amend')).toExit(1);
    expect(repo.at('tools').cli(['check', 'HEAD'])).toExit(0);
    expect(repo.cli(['check', '--title=fix(door): it'])).toExit(0);
  });

  test('Add the scope while committing', () => {
    const { repo, commit } = monorepo(MATCH, 'Add the scope while committing');
    commit('fix: one', ['packages/door/f']);
    commit('fix!: two', ['packages/door/f', 'tools/f']);
    commit('fix(tools): named', ['packages/door/f']);
    commit('fix: none', ['f']);
    expect(repo.git('log', '-4', '--reverse', '--format=%s').split('\n')).toEqual([
      'fix(door): one',
      'fix(door,tools)!: two',
      'fix(tools): named',
      'fix: none',
    ]);
  });

  test('Demand no issue for the docs', () => {
    const { commit } = monorepo('Demand no issue for the docs');
    expect(commit('Explain', ['docs/a.txt', 'README.md'])).toExit(0);
    expect(commit('Explain and fix', ['tools/f'], '--amend')).toExit(1);
    expect(commit('Fix\n\nIssue: 7', [])).toExit(0);
    expect(commit('Nothing', [])).toExit(1);
  });

  test('Allow a prefix before a conventional title', () => {
    const { repo, commit } = monorepo('Allow a prefix before a conventional title');
    for (const prefix of ['', 'APP-7 ', '[APP-7] ', '♻️ ', 'Merged PR 7: APP-7: ']) {
      expect(commit(`${prefix}fix: it`, [])).toExit(0);
      expect(repo.stored()).toBe(`${prefix}fix: it\n`);
      expect(commit(`${prefix}Fix it`, [])).toExit(1);
    }
  });
});

test('a team removes git-footer, also where the package went first', () => {
  const section = page('install.md').split('## Remove git-footer')[1];
  const [uninstall, remove, late] = Array.from(section.matchAll(/```sh\n(.*?)```/gs), (m) => m[1]);
  for (const steps of [uninstall + remove, remove + late]) {
    const repo = project(`removal ${steps.slice(0, 3)}`);
    repo.must('node_modules/.bin/git-footer', ['init', 'conventional']);
    repo.git('add', 'commit-rules.ts');
    repo.commit('chore: check commits\n');
    repo.must('sh', ['-ec', steps], { env });
    expect(repo.tryCommit(['-m', 'Any title'])).toExit(0, { stderr: '' });
    expect(repo.read('package.json')).not.toContain('git-footer');
  }
});

test('the advised setting keeps tsc from tripping over the rules file', () => {
  const repo = project('rootDir');
  repo.must('node_modules/.bin/git-footer', ['init']);
  repo.write('src/a.ts', 'export {};');
  const compile = (settings: string) => {
    const compilerOptions = '"compilerOptions": { "rootDir": "src", "noLib": true }';
    repo.write('tsconfig.json', `{ ${compilerOptions}, ${settings} }`);
    return repo.run(`${ROOT}/node_modules/.bin/tsc`, ['--noEmit']).stdout;
  };
  expect(compile('')).toContain('TS6059');
  expect(compile(/`("include": .*?)`/.exec(page('install.md'))[1])).not.toContain('TS6059');
});

test.each(sectionsOf('recipes.md').filter(([, text]) => text.includes('```console')))(
  '%s',
  (name, recipe) => follow(project(name), recipe, env),
);

test.each(sectionsOf('install.md').filter(([name]) => name.startsWith('With ')))(
  'the hooks run: %s',
  (name, way) => {
    const repo = project(name, way.includes('cd web') ? 'web' : '.');
    if (!way.includes(' init ')) {
      repo.write(
        'commit-rules.ts',
        "import { conventional } from 'git-footer/rules'; export default conventional();",
      );
    }
    follow(repo, way, env);
    const [major, minor] = repo.git('version').match(/\d+/g).map(Number);
    if (way.includes('hook.footer') && major === 2 && minor < 54) {
      // An older git ignores these settings, so a hook file stands in for what 2.54 does with them.
      const event = repo.git('config', 'hook.footer.event');
      repo.write(
        `.git/hooks/${event}`,
        `#!/bin/sh\n${repo.git('config', 'hook.footer.command')} "$@"\n`,
        0o755,
      );
    }
    expect(repo.tryCommit(['-m', 'feta: it'], { env })).toExit(1, {
      stderr: expect.stringContaining('[conventional]'),
    });
    expect(repo.tryCommit(['-m', 'feat: it'], { env })).toExit(0);
  },
);

test("a server runs the rules of a folder, for git's hooks and for Gerrit's", () => {
  const rules = project('server rules');
  rules.must('node_modules/.bin/git-footer', ['init', 'conventional']);
  const inFolder = (text: string) =>
    /^```sh\n(.*?)^```/ms.exec(text)[1].replaceAll('/srv/rules', rules.dir);
  const server = top.at('server.git');
  server.git('init', '-q', '--bare');
  server.must('sh', ['-c', inFolder(page('install.md').split('## On a server')[1])]);
  const id = rules.commit('feta: it\n');
  expect(rules.run('git', ['push', '--no-verify', server.dir, 'main']).stderr).toContain(
    '[conventional]',
  );
  const hook = rules.write(
    'site/commit-received',
    inFolder(page('gerrit.md').split('on the server\n')[1]),
    0o755,
  );
  expect(
    rules.run(hook, ['--refname', 'main', '--oldrev', '0'.repeat(40), '--newrev', id]).stderr,
  ).toContain('[conventional]');
});
