import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { plainEnvironment } from '../support/environment.js';
import { importStream } from '../support/history.js';
import { compare, formatTime, printTable } from './measure.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = join(ROOT, 'dist/git-footer.cjs');
const COMMITLINT = [
  join(ROOT, 'node_modules/.bin/commitlint'),
  '--extends',
  join(ROOT, 'node_modules/@commitlint/config-conventional/lib/index.js'),
];
const COMMITS = 100_000;

function makeRepository(cwd: string) {
  mkdirSync(cwd);
  const env = plainEnvironment();
  const run = (program: string, args: string[], input?: Buffer) =>
    execFileSync(program, args, { cwd, env, input, stdio: [input ? 'pipe' : 'ignore', 'ignore', 'inherit'] });
  run('git', ['init', '--quiet', '--initial-branch=main']);
  return run;
}

export function benchStartUp(scratch: string) {
  const cwd = join(scratch, 'hooks');
  const run = makeRepository(cwd);
  run('git', ['config', 'githooks.plugin', 'CheckLog GerritChangeId']);
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/git-footer'));
  const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
  write('empty.cjs', '');
  // The least that a hook in Node can do: ask git for its settings, and replace the file.
  write(
    'least.cjs',
    `const fs = require('node:fs');
    require('node:child_process').spawnSync('git', ['config', '--list']);
    fs.writeFileSync('new', fs.readFileSync('message'));
    fs.renameSync('new', 'message');`,
  );
  write(
    'hook.mjs',
    "import { runHook } from 'git-footer/hooks';\nawait runHook('commit-msg', (message) => message.ensureFooter('Issue', '7'));\n",
  );
  write('hook.sh', 'git interpret-trailers --in-place --trailer Issue=7 "$1"\n');
  const work = (name: string, program: string, args: string[]) => ({
    name,
    before: () => write('message', 'fix: the cache\n\nWhy.\n\nSigned-off-by: Ann\n\n# A hint\n'),
    run: () => run(program, [...args, 'message']),
  });
  const node = process.execPath;
  compare(
    'A whole hook',
    [
      work('a script that only runs `git config` and replaces the file', node, ['least.cjs']),
      work('`git-footer hook commit-msg`, CheckLog and GerritChangeId', node, [COMMAND, 'hook', 'commit-msg']),
      work('a `runHook` script', node, ['hook.mjs']),
      work('commitlint, with its conventional config', node, [...COMMITLINT, '--edit']),
      work('an empty `node` script', node, ['empty.cjs']),
      work('a shell script around `git interpret-trailers`', 'sh', ['hook.sh']),
    ],
    60,
  );
}

function makeHistory(cwd: string, corpus: string[], commits: number, files = 0) {
  const run = makeRepository(cwd);
  run('git', ['fast-import', '--quiet'], importStream(corpus, commits, files));
  return run;
}

export function benchLog(corpus: string[], scratch: string) {
  const run = makeHistory(join(scratch, 'history'), corpus, COMMITS);
  compare(
    `A history of ${COMMITS} commits`,
    [
      {
        name: "`git log --format='%H%(trailers:only,unfold)'`",
        run: () => run('git', ['log', '--format=%H%(trailers:only,unfold)']),
      },
      { name: '`git-footer log --json`', run: () => run(process.execPath, [COMMAND, 'log', '--json']) },
    ],
    9,
  );
}

const RULE = "export default (message) => { if (!message.title) throw new Error('No title.'); };\n";

export function benchCommits(corpus: string[], scratch: string) {
  const cwd = join(scratch, 'commits');
  const count = COMMITS / 10;
  const run = makeHistory(cwd, corpus, count, 1000);
  run('git', ['repack', '-adfq']);
  writeFileSync(join(cwd, 'rule.mjs'), RULE);
  const node = process.execPath;
  compare(
    `Checking ${count} commits`,
    [
      { name: '`git log --format=%B`', run: () => run('git', ['log', '--format=%B']) },
      { name: '`git-footer check`', run: () => run(node, [COMMAND, 'check', '--rules=rule.mjs', 'main']) },
    ],
    9,
  );
  // One run, since it takes long. It exits 1, as the messages are not conventional.
  const started = performance.now();
  spawnSync(node, [...COMMITLINT, '--quiet', '--to=main', `--from=main~${count - 1}`], {
    cwd,
    env: plainEnvironment(),
  });
  console.log(`\ncommitlint took ${formatTime(performance.now() - started)} on the same commits.`);

  // Each run starts from a fresh copy, so that none finds its new commits already there.
  const before = () => {
    rmSync(join(cwd, '.git'), { recursive: true });
    cpSync(join(scratch, 'commits.git'), join(cwd, '.git'), { recursive: true });
  };
  cpSync(join(cwd, '.git'), join(scratch, 'commits.git'), { recursive: true });
  const work = (name: string, program: string, args: string[]) => ({
    name,
    before,
    run: () => run(program, args),
  });
  const exportImport = (between: string) =>
    `git fast-export --no-data main | ${between} git fast-import --quiet --force`;
  const hasFilterRepo = spawnSync('git', ['filter-repo', '--version']).status === 0;
  const filter = [
    'filter-repo',
    '--force',
    '--quiet',
    '--partial',
    '--message-callback',
    'return message + b"Issue: 7\\n"',
  ];
  compare(
    `Rewording ${count} commits`,
    [
      // With another committer, git has to write every commit anew, as any rewording does.
      work('`git fast-export --no-data \\| git fast-import`, writing new commits', 'sh', [
        '-c',
        exportImport("sed 's/^committer Ann/committer Bob/' |"),
      ]),
      work('the same, finding each commit already there', 'sh', ['-c', exportImport('')]),
      work('`git-footer add --commits`', node, [COMMAND, 'add', 'Issue', '7', '--commits=main']),
      ...(hasFilterRepo ? [work('git-filter-repo', 'git', filter)] : []),
    ],
    5,
  );
}

export function benchMemory(corpus: string[], scratch: string) {
  const [probe, peak] = [join(scratch, 'probe.cjs'), join(scratch, 'peak')];
  // Linux's own mark, since the peak that Node reports includes that of the process that started this one.
  writeFileSync(
    probe,
    `const fs = require('node:fs');
    const status = () => fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
    const peak = () => 1024 * (/VmHWM:\\s*(\\d+)/.exec(status())?.[1] ?? process.resourceUsage().maxRSS);
    process.on('exit', () => fs.writeFileSync(${JSON.stringify(peak)}, String(peak())));`,
  );
  const measure = (commits: number, calls: string[][]) => {
    const cwd = join(scratch, `memory-${commits}`);
    const run = makeHistory(cwd, corpus, commits);
    writeFileSync(join(cwd, 'rule.mjs'), RULE);
    return calls.map((args) => {
      const started = performance.now();
      run(process.execPath, ['--require', probe, COMMAND, ...args]);
      const time = formatTime(performance.now() - started);
      return [`\`${args.join(' ')}\``, commits, time, `${Math.round(Number(readFileSync(peak, 'utf8')) / 1e6)} MB`];
    });
  };
  const rows = [
    ...measure(COMMITS, [
      ['log', '--json'],
      ['check', '--rules=rule.mjs', 'main'],
      ['add', 'Issue', '7', '--commits=main'],
    ]),
    ...measure(COMMITS * 10, [['log', '--json']]),
  ];
  printTable('Large histories', ['Command', 'Commits', 'Time', 'Peak memory, without git'], rows);
}
