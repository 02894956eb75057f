// The package as its users get it. This needs the npm registry, or npm's cache.
import { cpSync } from 'node:fs';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT, Sandbox } from './sandbox.js';

export const ENTRIES = Object.keys(manifest.exports)
  .filter((entry) => !entry.endsWith('.json'))
  .map((entry) => `git-footer${entry.slice(1)}`);

export const HOOK =
  "import { runHook } from 'git-footer/hooks';\nawait runHook('commit-msg', (message) => message.ensureFooter('Cc', 'Zoë'));\n";

// npm hands its own settings down to scripts. A new user has none of those, but has their own
// certificates.
export const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^npm_(?!config_(registry|cache|userconfig))/.test(name))
      .map((name) => [name, undefined]),
  ),
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};

export const npm = (box: Sandbox, ...args: string[]) =>
  box.must('npm', [...args, '--prefer-offline', '--no-audit'], { env, timeout: 280_000 });

/** Packs the checkout's build as it is, which other tests are using meanwhile. */
export function pack(top: Sandbox) {
  const copy = top.at('packed');
  for (const path of ['README.md', 'LICENSE', 'dist']) {
    cpSync(new Sandbox(ROOT).path(path), copy.path(path), { recursive: true });
  }
  copy.write('package.json', JSON.stringify({ ...manifest, scripts: {} }));
  npm(copy, 'pack', '--pack-destination', top.dir);
  return top.path(`git-footer-${manifest.version}.tgz`);
}

export function newProject(box: Sandbox, ...packages: string[]) {
  box.git('init', '-q', '--initial-branch=main');
  box.write('package.json', '{ "private": true, "type": "module" }');
  box.write('hooks/commit-msg.mjs', HOOK);
  if (packages.length > 0) npm(box, 'install', '--ignore-scripts=false', ...packages);
  return box;
}

/** Commits with a sign-off, and gives what git stored. */
export function commitThrough(box: Sandbox, title = 'Fix it') {
  box.must('git', ['commit', '--allow-empty', '-qsm', title]);
  return box.stored(
    'HEAD',
    box.run('git', ['config', 'i18n.commitEncoding']).status === 0 ? 'latin1' : 'utf8',
  );
}

let registry: string | undefined;

/** The environment in which Yarn uses npm's registry, and keeps its files below `top`. */
export function yarnEnvironment(top: Sandbox) {
  registry ??= top.must('npm', ['config', 'get', 'registry'], { env }).trim();
  return {
    ...env,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_GLOBAL_FOLDER: top.path('yarn'),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  };
}

/**
 * Another major version of Node. The package `node` only fetches this one, in an install script.
 */
export function installNode(top: Sandbox, major: number) {
  const binary = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;
  return newProject(top.at(`node ${major}`), `${binary}@${major}`).path(
    `node_modules/${binary}/bin/node`,
  );
}

/** A repository with the package's source, as one that is installed from a git URL. */
export function sourceRepository(box: Sandbox) {
  const sources = [
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    '.gitignore',
    '.pre-commit-hooks.yaml',
    '.npmrc',
    '.config',
    'src',
    'compat',
  ];
  for (const path of sources) {
    cpSync(new Sandbox(ROOT).path(path), box.path(path), { recursive: true });
  }
  box.git('init', '-q');
  box.git('add', '.');
  return box.commit('The source');
}
