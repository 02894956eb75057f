// Each way to install that docs/install.md names, as the page prints it, under each manager's
// default settings.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { installNode, npm, sourceRepository, yarnEnvironment } from '../support/packed.js';
import { freePort } from '../support/ports.js';
import { ROOT, Sandbox, temporaryFolder } from '../support/sandbox.js';

const LONG = 600_000;
const top = new Sandbox(temporaryFolder());
const source = top.at('source.git');
const page = new Sandbox(ROOT).read('docs/install.md');
const url = `git+file://${source.dir}`;
let revision: string;
let tarball: string;
let nodeFolder: string;

/** Runs a script with the tools of a folder first on the PATH. */
function sh(box: Sandbox, script: string, tools = 'newest') {
  const PATH = [
    top.path(`${tools}/node_modules/.bin`),
    nodeFolder,
    box.path('../global/bin'),
    process.env.PATH,
  ].join(':');
  const env = {
    ...yarnEnvironment(top),
    PATH,
    CI: undefined,
    npm_config_prefix: box.path('../global'),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    BUN_INSTALL_CACHE_DIR: top.path('bun'),
    XDG_DATA_HOME: top.path('data'),
  };
  return box.must('sh', ['-ec', script], { env, timeout: LONG });
}

/** The pieces of code in a manager's row of the table under a heading. */
function codeInRow(heading: string, manager: string) {
  const row = page
    .split(`# ${heading}\n`)[1]
    .split('\n')
    .find((line) => line.startsWith(`| ${manager} `));
  return Array.from(row.matchAll(/`([^`]+)`/g), ([, code]) => code);
}

function newProject(name: string) {
  const project = top.at(`${name}/first`);
  project.git('init', '-q', '--initial-branch=main');
  project.write('package.json', '{ "private": true }');
  project.write('.gitignore', 'node_modules\n.pnp.*\n.yarn\n');
  return project;
}

function expectRefusal(clone: Sandbox, tools?: string) {
  expect(sh(clone, 'git commit --allow-empty -m "Not conventional" 2>&1 || :', tools)).toContain(
    '[conventional]',
  );
}

/** Commits the project, and sets up a teammate's clone as CI would, from the lock file. */
function expectTeammateSetUp(first: Sandbox, install: string) {
  sh(first, 'git add -A && git commit -qm "chore: start" && git clone -q . ../mate');
  sh(first.at('../mate'), install);
  expectRefusal(first.at('../mate'));
}

beforeAll(() => {
  revision = sourceRepository(source);
  nodeFolder = dirname(installNode(top, 26));
  const tools = {
    newest: ['npm@12', 'pnpm@12', '@yarnpkg/cli-dist@4', 'bun@1'],
    older: ['npm@11'],
  };
  for (const [name, packages] of Object.entries(tools)) {
    top
      .at(name)
      .write('package.json', '{ "private": true, "allowScripts": { "bun": true, "pnpm": true } }');
    npm(top.at(name), 'install', '--ignore-scripts=false', ...packages);
  }
  const [, packing] = /## From a tarball\n.*?```sh\n(.*?)```/s.exec(page);
  sh(top, packing.replace(/<the git URL.*>/, source.dir));
  tarball = top.path(
    `git-footer/${readdirSync(top.path('git-footer')).find((name) => name.endsWith('.tgz'))}`,
  );
}, LONG);
afterAll(() => rmSync(top.dir, { recursive: true, force: true }), LONG);

const MANAGERS = {
  npm: { run: 'npx --no -- git-footer', install: 'npm ci' },
  pnpm: { run: 'pnpm exec git-footer', install: 'pnpm install --frozen-lockfile' },
  Yarn: { run: 'yarn git-footer', install: 'yarn install --immutable' },
  Bun: { run: 'bun run git-footer', install: 'bun install --frozen-lockfile' },
};

describe('a project and its teammate', { timeout: LONG }, () => {
  test.each(Object.entries(MANAGERS))('install the tarball with %s', (name, { run, install }) => {
    const first = newProject(`tarball-${name}`);
    const [add] = codeInRow('From a tarball', name);
    sh(first, `mkdir vendor && cp '${tarball}' vendor && ${add} && ${run} init conventional`);
    expectTeammateSetUp(first, install);
  });

  test("install from a git URL with npm, by the README's line and init's advice", () => {
    const first = newProject('git-npm');
    const [line] = /^npm install.*<.*git URL.*/m.exec(new Sandbox(ROOT).read('README.md'));
    const printed = sh(
      first,
      `${line.replace(/<.*>/, url)} && npx --no -- git-footer init conventional`,
    );
    const [, file, setting] = /commit this line in (.*):\n\n {2}(.*)/.exec(printed);
    expect(codeInRow('From a git URL', 'npm')).toContain(setting);
    first.write(file, `${setting}\n`);
    expectTeammateSetUp(first, 'npm ci');
  });

  test.each(['pnpm', 'Yarn'])('install from a git URL with %s', async (name) => {
    // Yarn takes no file URL.
    const port = await freePort();
    const options = [
      '--listen=127.0.0.1',
      `--port=${port}`,
      '--export-all',
      `--base-path=${top.dir}`,
    ];
    const daemon = spawn(`${top.git('--exec-path')}/git-daemon`, options, { stdio: 'ignore' });
    onTestFinished(async () => void (await (daemon.kill() && once(daemon, 'exit'))));
    const served = `git://127.0.0.1:${port}/source.git`;
    await vi.waitFor(() => top.git('ls-remote', served), { timeout: 20_000 });

    const fill = (code: string) =>
      code.replace('<URL>', name === 'Yarn' ? served : url).replace('<commit>', revision);
    const [file, setting, add] = codeInRow('From a git URL', name).map(fill);
    const first = newProject(`git-${name}`);
    first.write(file, `${setting}\n`);
    sh(first, `${add} && ${MANAGERS[name].run} init conventional`);
    expectTeammateSetUp(first, MANAGERS[name].install);
  });
});

test.each([
  ['npm 12', 'the tarball', 'newest'],
  ['npm 12', 'the git URL', 'newest'],
  ['npm 11', 'the git URL', 'older'],
])('%s installs %s globally', { timeout: LONG }, (manager, what, tools) => {
  const project = newProject(`global-${manager}-${what}`.replaceAll(' ', '-'));
  const [line] = new RegExp(`^npm install --global.*<${what}.*>`, 'm').exec(page);
  sh(
    project,
    `${line.replace(/<.*>/, what === 'the tarball' ? tarball : url)} && git-footer init conventional`,
    tools,
  );
  expectRefusal(project, tools);
});

test('npm 11 installs it as pre-commit 4.7 does', { timeout: LONG }, () => {
  const project = newProject('install-links');
  sh(
    project,
    `npm install --global --install-links ${url} && git-footer init conventional`,
    'older',
  );
  expectRefusal(project, 'older');
});
