// The page on plain Perl: each hook and each row of its table runs in real Perl and in Node.
import { describe, expect, test } from 'vitest';
import { lacks } from '../support/environment.js';
import { ROOT, repository, Sandbox, withPackages, withRemote } from '../support/sandbox.js';
import { follow } from '../support/session.js';

const page = new Sandbox(ROOT).read('docs/plain-perl.md');
const blockOf = (language: string, index = 0) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs'))][index][1];

const rows = page
  .match(/^\| .*/gm)
  .slice(2)
  .map((row) => {
    const [habit, ...cells] = row.slice(2).split(' | ');
    const [perl, port] = cells.map((cell) => cell.replace(/^`+|`+$/g, ''));
    return { habit, perl, port };
  });

/** For each habit, the port that falls into the row's trap. */
const TRAPS = {
  '`$` in `s///`': "text = text.replace(/\\.$/, '');",
  'A variable in `s///`': "text = text.replace(/$/, 'Was: ' + title);",
  '`qr` inside `qr`': "const found = new RegExp('^' + /wip/i.source + ':').test(text);",
  '`/g` in list context': 'const lines = text.match(/^Ticket: (\\d+)/gm) ?? [];',
  'A shared regex':
    "const ticket = /^Ticket/g; const size = text.split('\\n').filter((line) => ticket.test(line)).length;",
  'A regex on bytes': "const found = perlRegex('[\\\\x80-\\\\xff]{4}').test(title);",
  '`length` of bytes': 'const size = title.length;',
  '`length` of characters': 'const size = title.length;',
  '`split`': "const lines = text.split('\\n');",
  '`split` with a limit': "const rest = title.split(':', 2)[1] ?? '';",
  '`chomp`': 'text = text.trimEnd();',
  'Backticks and `$?`': "const key = execSync('git config team.key');",
  '`die`': "if (title.includes('WIP')) return console.error('No WIP.');",
  '`exit`': "text = text.replace('Ticket', 'Issue'); process.exit(0);",
  '`-pi`': "text = text.replace(/^Ticket:/, 'Issue:');",
};

/** The variables that hold a row's result. A hook appends the result to its message. */
const RESULT = /\b(found|size|lines|rest|key)\b\)? =/;

function perlHook(code: string) {
  if (code.startsWith('perl ')) return `#!/bin/sh\nexec ${code} "$1"\n`;
  const [, name] = RESULT.exec(code) ?? [];
  const variable = name === 'lines' ? '@lines' : `$${name}`;
  const result = name === 'found' ? "$found ? 'true' : 'false'" : `join ',', ${variable}`;
  return `#!/usr/bin/env perl
    sub save { open my $out, '>', $ARGV[0]; print {$out} @_; close $out }
    open my $in, '<', $ARGV[0]; my $text = do { local $/; <$in> }; my ($title) = $text =~ /(.*)/;
    ${code}
    save($text${name ? `, ${result}` : ''});`;
}

function nodeHook(code: string) {
  const [, name = "''"] = RESULT.exec(code) ?? [];
  return `#!/usr/bin/env node
    import { execSync, spawnSync } from 'node:child_process';
    import { CommitMessage } from 'git-footer';
    import { perlRegex } from 'git-footer/githooks';
    import { reject, runHook } from 'git-footer/hooks';
    await runHook('commit-msg', ({ text, options }) => {
      const [title] = text.split('\\n');
      ${code}
      return CommitMessage.parse(text + ${name}, options);
    });`;
}

describe.skipIf(lacks('perl'))('in real Perl', () => {
  test('the port agrees with the hook', () => {
    const repo = withPackages(repository());
    const titles = ['Start', 'Oil it.', 'wip oil', 'é'.repeat(25), `${'é'.repeat(25)}!`];
    for (const title of titles) repo.commit(`${title}\n\nIt squeaked.\n`);
    repo.write('hooks/commit-msg.pl', blockOf('perl'));
    repo.write('hooks/commit-msg.mjs', blockOf('js'));
    repo.write('hooks/pre-receive.pl', blockOf('perl', 1));
    repo.write('hooks/pre-receive.mjs', blockOf('js', 1));
    follow(repo, page, {});
  });

  const WITH_RUN_HOOK = `#!/usr/bin/env node
    import { reject, runHook } from 'git-footer/hooks';
    await runHook('pre-receive', (_, { branch }) => { if (branch === 'main') reject('No.'); });`;

  test.each([
    ['the Perl hook', blockOf('perl', 1), 1],
    ['its port', blockOf('js', 1), 1],
    ['a port with runHook', WITH_RUN_HOOK, 0],
  ])('a commit that goes to main by way of another branch, under %s', (_, code, status) => {
    const { local, remote } = withRemote();
    const script = withPackages(remote).write(
      code.includes('node') ? 'hook.mjs' : 'hook',
      code,
      0o755,
    );
    remote.write('hooks/pre-receive', `#!/bin/sh\nexec '${script}'\n`, 0o755);
    local.commit('WIP oil\n');
    expect(local.run('git', ['push', 'origin', 'main'])).toExit(1);
    expect(local.run('git', ['push', 'origin', 'main:side'])).toExit(0);
    expect(local.run('git', ['push', 'origin', 'main'])).toExit(status);
  });

  test.each(rows.slice(0, -1))('$habit', ({ habit, perl, port }) => {
    const repo = withPackages(repository()).config({ 'commit.cleanup': 'verbatim' });
    repo.commit('Oil é 🚪: at $$ 10:30.\n');
    repo.commit('WIP: it\n\nTicket: 7 \nTicket: 8 \n\n');
    repo.write('old', perlHook(perl), 0o755);
    repo.write('port.mjs', nodeHook(port), 0o755);
    repo.write('trap.mjs', nodeHook(TRAPS[habit]), 0o755);
    const compare = (hook: string) => repo.cli(['compare-hooks', 'old', hook, 'HEAD']);
    expect(compare('port.mjs')).toExit(0, { stderr: '' });
    expect(compare('trap.mjs')).toExit(1);
  });

  test('Perl finds a misspelt name, and on our side only tsc does', () => {
    const { perl, port } = rows.at(-1);
    const repo = withPackages(repository(), 'tsx');
    expect(repo.run('perl', ['-e', perl]).stderr).toContain('"$titel"');
    const hook = repo.write(
      'hook.mts',
      `import { reject, runHook } from 'git-footer/hooks';
      await runHook('commit-msg', (message) => { if (message.titel) reject('No.'); });`,
    );
    const loader = process.features.typescript ? [] : ['--import', 'tsx'];
    expect(repo.run(process.execPath, [...loader, hook, repo.write('message', 'T\n')])).toExit(0);
    repo.write('tsconfig.json', '{ "compilerOptions": { "module": "nodenext" } }');
    const command = port.replace('npx ', `'${ROOT}'/node_modules/.bin/`);
    expect(repo.run('sh', ['-c', command]).stdout).toContain("'titel' does not exist");
  });
});
