// Who is committing or pushing, and whether they are an admin.

import { resolve } from 'node:path';
import { lines, textStart } from '../../src/message/internal.js';
import { decode } from '../../src/repo/encoding/codecs.js';
import { quotePath } from '../../src/repo/errors.js';
import { readBytes } from '../../src/repo/files/read-bytes.js';
import type { GitConfig } from '../../src/repo/git/config.js';
import { ConfigError } from '../../src/support/errors.js';
import { quote } from '../../src/support/printable.js';
import { type Environment, matchesSpec } from './settings.js';

const USERENV = 'githooks.userenv';
const GROUPS = 'githooks.groups';
const ADMIN = 'githooks.admin';
const USUAL_VARIABLES = ['GERRIT_USER_EMAIL', 'BB_USER_NAME', 'GL_USERNAME', 'USER'];

function userVariable(config: GitConfig): string | undefined {
  const name = config.get(USERENV) || undefined;
  if (name?.startsWith('eval:')) {
    throw new ConfigError(
      USERENV,
      'Perl code cannot run here; name an environment variable instead',
    );
  }
  return name;
}

export function authenticatedUser(config: GitConfig, env: Environment): string | undefined {
  const name = userVariable(config);
  if (name === undefined) return USUAL_VARIABLES.map((variable) => env[variable]).find(Boolean);
  if (env[name] === undefined) {
    throw new ConfigError(USERENV, `the environment variable ${quote(name)} is not set`);
  }
  return env[name];
}

/** A line such as `admins = ann @leads`. */
const GROUP_DEFINITION = /^([\w.-]+)\s*=\s*(\S.*)$/;

/** Returns the members of each group, by its name with the `@`. */
function readGroups(config: GitConfig, cwd: string): Map<string, Set<string>> {
  const groups = new Map<string, Set<string>>();
  for (const value of config.getAll(GROUPS)) {
    const path = value.startsWith('file:') ? resolve(cwd, value.slice('file:'.length)) : undefined;
    const source = path === undefined ? value : decode(readBytes(path), undefined, path);
    for (const { text, number } of lines(source, textStart(source))) {
      const refuse = (problem: string): never => {
        const inFile = path === undefined ? '' : ` of ${quotePath(path)}`;
        throw new ConfigError(GROUPS, `${problem}, on line ${number}${inFile}`);
      };
      const definition = text.replace(/#.*/s, '').trim();
      if (definition === '') continue;
      const [, name, members = ''] =
        GROUP_DEFINITION.exec(definition) ??
        refuse(`${quote(definition)} is not 'name = member member'`);
      if (groups.has(`@${name}`)) refuse(`the group ${quote(`@${name}`)} is defined again`);
      const expand = (member: string): string[] => {
        if (!member.startsWith('@')) return [member];
        const group = groups.get(member) ?? refuse(`the group ${quote(member)} is not defined yet`);
        return [...group];
      };
      groups.set(`@${name}`, new Set(members.split(/\s+/).flatMap(expand)));
    }
  }
  return groups;
}

/**
 * Whether the user is the one that `spec` names: exactly, by `^regex`, or as a member of a
 * `@group`.
 */
export function matchesUser(
  user: string | undefined,
  spec: string,
  config: GitConfig,
  cwd = '',
): boolean {
  if (!spec.startsWith('@')) return matchesSpec(ADMIN, spec)(user ?? '') && Boolean(user);
  const members = readGroups(config, cwd).get(spec);
  if (members === undefined) {
    throw new ConfigError(GROUPS, `the group ${quote(spec)} is not defined`);
  }
  return members.has(user ?? '');
}

export function isAdmin(user: string | undefined, config: GitConfig, cwd = ''): boolean {
  return config.getAll(ADMIN).some((spec) => matchesUser(user, spec, config, cwd));
}

/** Throws a `ConfigError` for a setting about users that would fail for every user. */
export function checkUserSettings(config: GitConfig, cwd = ''): void {
  userVariable(config);
  isAdmin(undefined, config, cwd);
}
