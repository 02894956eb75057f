// A live Gerrit in a temporary folder, which listens on loopback only.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { plainEnvironment } from '../support/environment.js';
import { freePort } from '../support/ports.js';
import { ROOT, Sandbox, temporaryFolder } from '../support/sandbox.js';

/**
 * Gerrit's own two artifacts hold the whole server but for its web pages, its plugins and Bouncy
 * Castle.
 */
const ARTIFACTS = {
  'com.google.gerrit:gerrit-plugin-api:3.14.6':
    'bd30e52cd86e3ae5dcb32bf6bc7fc0cb02b52809d42eb6343b067ddb95674750',
  'org.bouncycastle:bcpg-jdk18on:1.78.1':
    '1463bb2cb8737e9ae34f5bd93f48e27711365bb277f4918f44608ed89b68792d',
  'org.bouncycastle:bcutil-jdk18on:1.78.1':
    'd9fa56f97b0f761ce3bc8d9d74c5d7137a987bf5bd3abfe1003f9bafa45a1d2f',
  'org.bouncycastle:bcprov-jdk18on:1.78.1':
    'add5915e6acfc6ab5836e1fd8a5e21c6488536a8c1f21f386eeb3bf280b702d7',
  'com.google.gerrit:gerrit-acceptance-framework:3.14.6':
    '4f2608eb668569a89db96f4988af7a2d40bbd4dcf501a7955db16bae0f0e5cf8',
};
const LAUNCHER = 'com.google.gerrit.launcher.GerritLauncher';
// The account that `init --dev` makes.
const ADMIN = { name: 'admin', password: 'secret' };
const LONG = { timeout: 600_000 };

const jdk = (tool: string) =>
  process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', tool) : tool;

function fetchServer(top: Sandbox) {
  return Object.entries(ARTIFACTS)
    .map(([name, checksum]) => {
      top.must(
        'mvn',
        [
          '--batch-mode',
          '--quiet',
          'dependency:copy',
          `-Dartifact=${name}`,
          `-DoutputDirectory=${top.dir}`,
        ],
        LONG,
      );
      const jar = top.path(`${name.split(':').slice(1).join('-')}.jar`);
      expect(
        createHash('sha256').update(readFileSync(jar)).digest('hex'),
        `the checksum of ${name}`,
      ).toBe(checksum);
      return jar;
    })
    .join(delimiter);
}

function installHooksPlugin(top: Sandbox, classPath: string) {
  const plugin = top.path('site/plugins/hooks.jar');
  if (process.env.GERRIT_HOOKS_PLUGIN) return cpSync(process.env.GERRIT_HOOKS_PLUGIN, plugin);
  top.must(jdk('javac'), [
    '--release',
    '21',
    '-proc:none',
    '-cp',
    classPath,
    '-d',
    'classes',
    join(ROOT, 'test/gerrit/HooksStandIn.java'),
  ]);
  top.must(jdk('jar'), [
    'cfm',
    plugin,
    top.write('manifest', 'Gerrit-ApiType: plugin\n'),
    '-C',
    'classes',
    '.',
  ]);
}

/** Starts a server before the file's tests, and stops it after them. */
export function useGerrit() {
  const top = new Sandbox(temporaryFolder());
  const site = top.at('site');
  let url = '';
  let stop = async () => {};
  process.env.no_proxy = '127.0.0.1';

  async function request(method: string, path: string, body?: object) {
    const response = await fetch(`${url}a/${path}`, {
      method,
      headers: {
        authorization: `Basic ${btoa(`${ADMIN.name}:${ADMIN.password}`)}`,
        connection: 'close',
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`);
    return text === '' ? undefined : JSON.parse(text.slice(text.indexOf('\n')));
  }

  beforeAll(async () => {
    const [, major] = /version "(\d+)/.exec(top.run(jdk('java'), ['-version']).stderr) ?? [];
    expect(Number(major), 'the version of Java, which JAVA_HOME chooses').toBeGreaterThanOrEqual(
      21,
    );
    const classPath = fetchServer(top);
    url = `http://127.0.0.1:${await freePort()}/`;
    const settings = {
      'gerrit.canonicalWebUrl': url,
      'httpd.listenUrl': url,
      'sshd.listenAddress': 'off',
      'sendemail.enable': 'false',
      'plugins.allowRemoteAdmin': 'false',
      'auth.type': 'DEVELOPMENT_BECOME_ANY_ACCOUNT',
    };
    const setting = (...args: string[]) =>
      site.git('config', '--file', site.at('etc').path('gerrit.config'), ...args);
    for (const entry of Object.entries(settings)) setting(...entry);
    const logging = top.write(
      'log4j.properties',
      'log4j.rootLogger=WARN,all\nlog4j.appender.all=org.apache.log4j.ConsoleAppender\nlog4j.appender.all.layout=org.apache.log4j.SimpleLayout\n',
    );
    // Gerrit and JGit write into the home folder.
    const java = [
      '-Xmx1g',
      `-Dlog4j.configuration=file:${logging}`,
      `-Duser.home=${top.dir}`,
      '-cp',
      classPath,
      LAUNCHER,
    ];
    top.must(
      jdk('java'),
      [...java, 'init', '--batch', '--dev', '--no-auto-start', '-d', site.dir],
      LONG,
    );
    for (const [name, value] of Object.entries(settings)) {
      expect(setting('--get-all', name), `${name} after init`).toBe(value);
    }
    expect(readdirSync(site.path('plugins')), 'the plugins after init').toEqual([]);
    installHooksPlugin(top, classPath);

    const log = openSync(top.path('log'), 'w');
    const daemon = spawn(
      jdk('java'),
      [...java, 'daemon', '--headless', '--console-log', '-d', site.dir],
      {
        stdio: ['ignore', log, log],
        env: {
          ...plainEnvironment(),
          GIT_CONFIG_GLOBAL: top.write('gitconfig', ''),
          XDG_CACHE_HOME: top.path('cache'),
          XDG_CONFIG_HOME: top.path('config'),
        },
      },
    );
    const ended = once(daemon, 'exit');
    stop = async () => {
      daemon.kill('SIGKILL');
      await ended;
    };
    await vi
      .waitFor(() => request('GET', 'accounts/self'), { timeout: 300_000, interval: 500 })
      .catch((error) => expect.fail(`${error}\n${top.read('log')}`));
    expect(await request('GET', 'plugins/'), top.read('log')).toHaveProperty('hooks');
    await request('PUT', 'accounts/self/emails/ann@example.com', {
      no_confirmation: true,
      preferred: true,
    });
  }, 1_500_000);

  afterAll(async () => {
    await stop();
    rmSync(top.dir, { recursive: true, force: true });
  });

  /** Makes a project whose branch `main` has one commit, and gives a clone of it. */
  async function project(name: string, settings = {}) {
    await request('PUT', `projects/${name}`, {
      create_empty_commit: true,
      branches: ['main'],
      ...settings,
    });
    top.git(
      'clone',
      '-q',
      `${url.replace('//', `//${ADMIN.name}:${ADMIN.password}@`)}a/${name}`,
      name,
    );
    return top.at(name);
  }

  return { top, site, request, project, url: () => url, log: () => top.read('log') };
}

export const pushForReview = (clone: Sandbox, commit = 'HEAD') =>
  clone.run('git', ['push', 'origin', `${commit}:refs/for/main`]);

/** The number of the change that a push made or updated. */
export const changeOf = ({ stderr }: { stderr: string }) =>
  /\/\+\/(\d+)/.exec(stderr)?.[1] ?? expect.fail(stderr);
