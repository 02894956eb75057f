import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withTopic } from '../../../support/commits.js';
import { lacks } from '../../../support/environment.js';
import { COMMAND, folder } from '../../../support/sandbox.js';

test('every help fits 80 columns, and has an example', () => {
  const box = folder();
  const overview = box.cli(['help']);
  const names = overview.stdout.match(/(?<=^ {4})[a-z][a-z-]+(?= {2})/gm) ?? [];
  expect(overview).toExit(0);
  expect(names.slice(0, 2)).toEqual(['init', 'check']);
  expect(names.length).toBe(19);
  const helps = names.map((name) => box.cli(['help', name]).stdout);
  for (const [index, name] of names.entries()) {
    expect(helps[index]).toContain(`example: git-footer ${name} `);
  }
  expect([overview.stdout, ...helps].join('').match(/.{81}/g)).toBe(null);
});

test.each([
  ['swapped letters', ['chekc'], 'The most similar command is check.'],
  ['the start of a name', ['help', 'interpret'], 'The most similar command is interpret-trailers.'],
  ['a range in place of a file', ['fix', 'main..topic'], 'pass --commits main..topic'],
  ['a commit in place of a file', ['show', 'HEAD'], 'pass --commit HEAD'],
])('there is a suggestion for %s', (_, args, said) =>
  expect(withTopic().cli(args).stderr).toContain(said),
);

test.skipIf(lacks('script'))(
  'on a terminal, a command says that it waits, and a refusal has colour',
  () => {
    const repo = withTopic().config({ 'githooks.plugin': 'CheckLog' });
    repo.write('message', 'Bad.\n');
    const onTerminal = (args: string, env = {}) =>
      repo.run('script', ['-qec', `'${process.execPath}' '${COMMAND}' ${args}`, '/dev/null'], {
        input: '\x04',
        env: { TERM: 'xterm', ...env },
      }).stdout;
    expect(onTerminal('get Bug')).toContain('Ctrl-D');
    for (const args of ['hook commit-msg message', 'check --message message']) {
      expect(onTerminal(args)).toContain('\x1b[31m✗');
    }
    expect(onTerminal('hook commit-msg message', { NO_COLOR: '1' })).not.toContain('\x1b');
  },
);

const GIT_COMPLETION = '/usr/share/bash-completion/completions/git';

test.each([
  ['git-footer in', 'init install interpret-trailers'],
  ['git-footer add --upd', '--update-refs --update-ids'],
  ['git-footer init sig', 'signedOff'],
  ['git-footer show ', ''],
  ...(existsSync(GIT_COMPLETION) ? [['git footer check --fi', '--fix']] : []),
])("bash completes '%s'", (line, offered) => {
  const box = folder();
  const main = line.startsWith('git ')
    ? `. ${GIT_COMPLETION}; __git_wrap__git_main`
    : '_git_footer';
  const words = line.split(' ').map((word) => `'${word}'`);
  const script = `${box.cli(['completion', 'bash']).stdout}
    COMP_WORDS=(${words.join(' ')}) COMP_CWORD=${words.length - 1} COMP_LINE='${line}' COMP_POINT=${line.length}
    ${main}; echo "\${COMPREPLY[*]}"`;
  expect(box.must('bash', ['-c', script]).trim()).toBe(offered);
});

test.skipIf(lacks('zsh')).each([
  ['git-footer unin', 'uninstall'],
  ['git footer remove --mat', '--matching'],
])("zsh completes '%s'", (line, offered) => {
  const box = folder();
  box.write('setup', `autoload compinit; compinit -uD\n${box.cli(['completion', 'zsh']).stdout}`);
  // An interactive shell on a terminal of its own gets the line and a Tab, and then prints what it
  // has made of it.
  const script = `zmodload zsh/zpty; zpty shell zsh -f; zpty -w shell '. ./setup'
    zpty -w shell "${line}"$'\\t\\C-aecho \${:-go}t \\C-e \${:-en}d'; zpty -r shell said '*got*end*'; print -r -- $said`;
  expect(
    box.must('zsh', ['-fc', script], {
      env: { TERM: 'xterm', EDITOR: undefined, VISUAL: undefined },
    }),
  ).toContain(`${offered} end`);
});
