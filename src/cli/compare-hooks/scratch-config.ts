// The settings of a scratch repository: the user's settings as git sees them today, written out.
// An include would not do, because a condition such as `gitdir:` fails in the scratch folder.

import { runGitBytes } from '../../repo/git/run-git.js';
import { toRows } from '../../repo/git/stream-git.js';
import { groupBy } from '../../support/group-by.js';

/** The texts of git's three config files, with one character for each byte. */
export type ConfigFiles = Readonly<Record<'system' | 'global' | 'local', string>>;

/** The settings that would start another hook, or that describe the user's own git folder. */
const LEFT_OUT =
  /^(?:include(?:if)?\.|extensions\.|hook\..*\.event$|core\.(?:bare|worktree|repositoryformatversion|hookspath)$)/s;

/** What git must not do in a scratch repository, whatever the user has set. */
const OVERRIDES = {
  'core.fsmonitor': 'false',
  'core.fsync': 'none',
  // Threads would only look for the files of an empty work tree, and the cores are busy already.
  'core.preloadIndex': 'false',
  'core.splitIndex': 'false',
  'core.sparseCheckout': 'false',
  // A server would otherwise count the refs of the user's repository as its own.
  'core.alternateRefsCommand': 'true',
  'gc.auto': '0',
  'maintenance.auto': 'false',
  'receive.autoGc': 'false',
  'rerere.enabled': 'false',
  'protocol.file.allow': 'always',
};

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** Returns the lines of one setting. A name that stands alone has no value. */
function settingLines(name: string, value: string | undefined): string {
  const [section, ...rest] = name.split('.');
  const variable = rest.pop();
  const heading = rest.length > 0 ? `${section} ${quoted(rest.join('.'))}` : section;
  return `[${heading}]\n\t${variable}${value === undefined ? '' : ` = ${quoted(value)}`}\n`;
}

/** Returns the lines of these settings, with one character for each byte. */
export function configText(settings: Readonly<Record<string, string>>): string {
  const lines = Object.entries(settings).map(([name, value]) => settingLines(name, value));
  return Buffer.from(lines.join('')).toString('latin1');
}

/** The settings of a work tree and of `git -c` go last into the repository's own file. */
function fileOf(scope: string): keyof ConfigFiles {
  if (scope === 'system' || scope === 'unknown') return 'system';
  return scope === 'global' ? 'global' : 'local';
}

export function copyConfig(): ConfigFiles {
  const listed = runGitBytes(['config', '--list', '--show-scope', '--null']).toString('latin1');
  const settings = toRows(listed.split('\0'), 2).map(([scope = '', record = '']) => {
    const [name = '', ...valueLines] = record.split('\n');
    const value = valueLines.length > 0 ? valueLines.join('\n') : undefined;
    return { file: fileOf(scope), lines: LEFT_OUT.test(name) ? '' : settingLines(name, value) };
  });
  const byFile = groupBy(settings, ({ file }) => file);
  const textOf = (file: keyof ConfigFiles): string =>
    (byFile.get(file) ?? []).map(({ lines }) => lines).join('');
  return {
    system: textOf('system'),
    global: textOf('global'),
    local: textOf('local') + configText(OVERRIDES),
  };
}
