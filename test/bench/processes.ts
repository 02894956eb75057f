import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { plainEnvironment } from '../support/environment.js';
import { importStream } from '../support/history.js';
import { compare, printTable } from './measure.js';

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
  const work = (name: string, program: string, args: string[], limit?: number) => ({
    name,
    limit,
    before: () => write('message', 'fix: the cache\n\nWhy.\n\nSigned-off-by: Ann\n\n# A hint\n'),
    run: () => run(program, [...args, 'message']),
  });
  const node = process.execPath;
  compare(
    'A whole hook',
    [
      work('a script that only runs `git config` and replaces the file', node, ['least.cjs']),
      work('`git-footer hook commit-msg`, CheckLog and GerritChangeId', node, [COMMAND, 'hook', 'commit-msg'], 1.35),
      work('a `runHook` script', node, ['hook.mjs'], 1.7),
      work('commitlint, with its conventional config', node, [...COMMITLINT, '--edit']),
      work('an empty `node` script', node, ['empty.cjs']),
      work('a shell script around `git interpret-trailers`', 'sh', ['hook.sh']),
    ],
    60,
  );
}

function makeHistory(cwd: string, corpus: string[], commits: number) {
  const run = makeRepository(cwd);
  run('git', ['fast-import', '--quiet'], importStream(corpus, commits));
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
      { name: '`git-footer log --json`', run: () => run(process.execPath, [COMMAND, 'log', '--json']), limit: 1.5 },
    ],
    9,
  );
}

export function benchMemory(corpus: string[], scratch: string) {
  const [probe, peak] = [join(scratch, 'probe.cjs'), join(scratch, 'peak')];
  // Sampled, since the peak that Linux reports includes that of the process that started this one.
  writeFileSync(
    probe,
    `let peak = 0;
    const sample = () => { peak = Math.max(peak, process.memoryUsage.rss()); };
    setInterval(sample, 10).unref();
    process.on('exit', () => { sample(); require('node:fs').writeFileSync(${JSON.stringify(peak)}, String(peak)); });`,
  );
  const rows = [COMMITS, COMMITS * 10].map((commits) => {
    makeHistory(
      join(scratch, `memory-${commits}`),
      corpus,
      commits,
    )(process.execPath, ['--require', probe, COMMAND, 'log', '--json']);
    return [commits, `${Math.round(Number(readFileSync(peak, 'utf8')) / 1e6)} MB`];
  });
  printTable('Peak memory of `git-footer log --json`', ['Commits', 'Resident, without git'], rows);
}
