import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { plainEnvironment } from '../support/environment.js';
import { importStream, mergingStream } from '../support/history.js';
import { compare, formatTime, printTable } from './measure.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = join(ROOT, 'dist/git-footer.cjs');
const COMMITLINT = [
  join(ROOT, 'node_modules/.bin/commitlint'),
  '--extends',
  join(ROOT, 'node_modules/@commitlint/config-conventional/lib/index.js'),
];
const COMMITS = 100_000;
/** What `git-footer init conventional signedOff issueFromBranch` writes. */
const READY_RULES = `import { conventional, issueFromBranch, signedOff } from 'git-footer/rules';

export default [conventional(), signedOff(), issueFromBranch()];
`;

const CHANGE_ID_RULE = `import { changeId } from 'git-footer/rules';

export default [changeId()];
`;

function makeRepository(cwd: string) {
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/git-footer'));
  symlinkSync(COMMAND, join(cwd, 'node_modules/.bin/git-footer'));
  // The date is in the form that `git commit` exports to its hooks.
  const env = {
    ...plainEnvironment(),
    GIT_AUTHOR_DATE: '@1700000000 +0000',
    PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}`,
  };
  const run = (program: string, args: string[], input?: Buffer) =>
    execFileSync(program, args, {
      cwd,
      env,
      input,
      stdio: [input ? 'pipe' : 'ignore', 'ignore', 'inherit'],
    });
  run('git', ['init', '--quiet', '--initial-branch=main']);
  return run;
}

export function benchStartUp(scratch: string) {
  const cwd = join(scratch, 'hooks');
  const run = makeRepository(cwd);
  const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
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
  write('commit-rules.ts', READY_RULES);
  write('hook.sh', 'git interpret-trailers --in-place --trailer Issue=7 "$1"\n');
  const work = (name: string, program: string, args: string[]) => ({
    name,
    before: () =>
      write(
        'message',
        'fix: the cache\n\nWhy.\n\nSigned-off-by: Ann <ann@example.com>\n\n# A hint\n',
      ),
    run: () => run(program, [...args, 'message']),
  });
  const node = process.execPath;
  run('git', ['switch', '--quiet', '--create', 'APP-7-cache']);
  run(node, [COMMAND, 'install', '--rules=commit-rules.ts', 'commit-msg']);
  const least = work('a Node script that only runs `git config` and replaces the file', node, [
    'least.cjs',
  ]);
  const plugins = work('`git footer hook`, with CheckLog and GerritChangeId', 'git', [
    '-c',
    'githooks.plugin=CheckLog GerritChangeId',
    'footer',
    'hook',
    'commit-msg',
  ]);
  const installed = work(
    'the installed hook, with three ready rules in TypeScript',
    '.git/hooks/commit-msg',
    [],
  );
  compare(
    'A whole hook',
    [
      work('commitlint, with its conventional config', node, [...COMMITLINT, '--edit']),
      { ...installed, limit: 0.35 },
      work('a `runHook` script in JavaScript', node, ['hook.mjs']),
      work('a shell script around `git interpret-trailers`', 'sh', ['hook.sh']),
    ],
    30,
  );
  compare(
    'A whole hook, beside the least that Node can do',
    [least, { ...plugins, limit: 1.5 }, { ...installed, limit: 2 }],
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
      {
        name: '`git-footer log --json`',
        run: () => run(process.execPath, [COMMAND, 'log', '--json']),
      },
    ],
    9,
  );
}

const RULE = "export default (message) => { if (!message.title) throw new Error('No title.'); };\n";

export function benchCheck(corpus: string[], scratch: string) {
  compareChecks('commits', corpus, join(scratch, 'check'));
  // Short messages show what each commit costs by itself. The rules refuse one in fifty.
  const short = corpus.map((_, index) => {
    const title = index % 50 === 1 ? `Close the file ${index}` : `fix: close the file ${index}`;
    return `${title}\n\nSigned-off-by: Ann <ann@example.com>\n`;
  });
  compareChecks('short commits', short, join(scratch, 'check-short'));
  comparePaths(corpus, join(scratch, 'check-paths'));
}

function comparePaths(corpus: string[], cwd: string) {
  const count = 5000;
  const run = makeHistory(cwd, corpus, count, 1000);
  run('git', ['repack', '-adfq']);
  writeFileSync(join(cwd, 'plain.mjs'), 'export default (_, { branch }) => void branch;');
  writeFileSync(join(cwd, 'paths.mjs'), 'export default (_, { paths }) => void paths.length;');
  const check = (rules: string) =>
    run(process.execPath, [COMMAND, 'check', '--rules', rules, 'main']);
  const checkAndList = () => {
    check('plain.mjs');
    run('git', ['log', '--name-only']);
  };
  compare(
    `Reading the paths of ${count} commits`,
    [
      { name: '`check` without `paths`, and then `git log --name-only`', run: checkAndList },
      { name: '`check` with a rule that reads `paths`', run: () => check('paths.mjs'), limit: 1.5 },
    ],
    7,
  );
}

function compareChecks(kind: string, corpus: string[], cwd: string) {
  const count = 5000;
  makeHistory(cwd, corpus, count + 1)('git', ['repack', '-adfq']);
  writeFileSync(join(cwd, 'commit-rules.ts'), READY_RULES);
  // Both refuse some of the messages, and report on each.
  const work = (name: string, args: string[], limit?: number) => ({
    name,
    limit,
    run() {
      const { status } = spawnSync(process.execPath, args, {
        cwd,
        env: plainEnvironment(),
        stdio: 'ignore',
      });
      if (status !== 1) throw new Error(`${name} ended with ${status}`);
    },
  });
  compare(
    `Checking ${count} ${kind}`,
    [
      work('commitlint, with its conventional config', [
        ...COMMITLINT,
        '--to=main',
        `--from=main~${count}`,
      ]),
      work(
        '`git-footer check`, with the same three rules',
        [COMMAND, 'check', '--rules=commit-rules.ts', `main~${count}..main`],
        0.25,
      ),
    ],
    3,
  );
}

export function benchReword(corpus: string[], scratch: string) {
  const cwd = join(scratch, 'reword');
  const run = makeRepository(cwd);
  // The second table needs commits that lack an id, and that get one. A fixup gets none.
  const withoutIds = corpus
    .filter((text) => !/^[a-z]+! /.test(text))
    .map((text) => text.replace(/^Change-Id:.*\n/gim, ''));
  run('git', ['fast-import', '--quiet'], mergingStream(withoutIds, { merges: 10_000, tags: 1000 }));
  run('git', ['-c', 'gc.writeCommitGraph=false', 'gc', '--quiet']);
  // Each merge brings two commits of its own, so this range has 6,000.
  const range = 'main~2000..main';

  // Each run starts from a fresh copy, so that none finds its new commits already there.
  const before = () => {
    rmSync(join(cwd, '.git'), { recursive: true });
    cpSync(join(scratch, 'reword.git'), join(cwd, '.git'), { recursive: true });
  };
  cpSync(join(cwd, '.git'), join(scratch, 'reword.git'), { recursive: true });
  const work = (name: string, program: string, args: string[]) => ({
    name,
    before,
    run: () => run(program, args),
  });
  const hasFilterRepo = spawnSync('git', ['filter-repo', '--version']).status === 0;
  const callback = ['--message-callback', 'return message + b"Issue: 7\\n"'];
  // With another committer, git has to write every commit anew, as any rewording does.
  const exportImport = `git fast-export --no-data --reference-excluded-parents ${range} | sed 's/^committer Ann/committer Bob/' | git fast-import --quiet --force`;
  compare(
    'Rewording 6,000 of 30,000 commits, with merges, 1,000 tags and no commit graph',
    [
      ...(hasFilterRepo
        ? [
            work('git-filter-repo', 'git', [
              'filter-repo',
              '--force',
              '--quiet',
              '--refs',
              range,
              ...callback,
            ]),
          ]
        : []),
      work('`git fast-export \\| git fast-import`', 'sh', ['-c', exportImport]),
      work('`git-footer add --commits`', 'sh', [
        '-c',
        `git-footer add Issue 7 --commits=${range} 2>/dev/null`,
      ]),
    ],
    5,
  );

  writeFileSync(join(cwd, 'rules.mjs'), CHANGE_ID_RULE);
  const command = (args: string) => ['-c', `git-footer ${args} 2>/dev/null`];
  compare(
    'Giving each of those commits a Change-Id',
    [
      work('`git-footer add --commits`', 'sh', command(`add Issue 7 --commits=${range}`)),
      {
        ...work(
          '`git-footer check --fix`',
          'sh',
          command(`check --rules rules.mjs --fix ${range}`),
        ),
        limit: 2,
      },
    ],
    5,
  );
}

export function benchMemory(corpus: string[], scratch: string) {
  const probe = join(scratch, 'probe.cjs');
  const peak = join(scratch, 'peak');
  // Linux's own mark, since the peak that Node reports includes that of the process that started
  // this one.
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
      return [
        `\`${args.join(' ')}\``,
        commits,
        time,
        `${Math.round(Number(readFileSync(peak, 'utf8')) / 1e6)} MB`,
      ];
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
