// Every example in the README, the guides and the doc comments is checked here.

import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { testHook } from '../../src/hooks/index.js';
import * as rules from '../../src/ready-rules/index.js';
import { hasGitHooks } from '../support/perl.js';
import {
  COMMAND,
  example,
  ROOT,
  repository,
  Sandbox,
  temporaryFolder,
  withPackages,
} from '../support/sandbox.js';
import { follow } from '../support/session.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
    join(folder, name),
  );
const pages = ['README.md', ...['docs', 'src', 'compat'].flatMap(filesIn)].filter((path) =>
  /\.(md|ts)$/.test(path),
);

function blocksOf(path, language) {
  const text = path.endsWith('.ts') ? read(path).replace(/^ *\* ?/gm, '') : read(path);
  return Array.from(
    text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms')),
    ([, code]) => code,
  );
}

const snippets = pages.flatMap((path) =>
  blocksOf(path, '(?:ts|js)').map((code, index) => ({
    name: `${path.replaceAll('/', '-')}-${index}`,
    code,
  })),
);

const project = new Sandbox(temporaryFolder());
mkdirSync(project.path('node_modules'));
symlinkSync(ROOT, project.path('node_modules/git-footer'));
symlinkSync(join(ROOT, 'node_modules/@commitlint'), project.path('node_modules/@commitlint'));
afterAll(() => rmSync(project.dir, { recursive: true }));

/** The TypeScript columns of the porting guide's tables of calls. */
function portingTable() {
  const rows = /## Calls.*## Regexes/s.exec(read('docs/porting.md'))[0].match(/^\| `.*/gm);
  const calls = rows
    .flatMap((row) => row.split(' | ').slice(1))
    .flatMap((cell) => Array.from(cell.matchAll(/`([^`]+)`/g), ([, call]) => call));
  expect(calls.length).toBeGreaterThan(25);
  return `import { CommitMessage } from 'git-footer';
    import { perlRegex, Repository, read_commit_msg_file, write_commit_msg_file } from 'git-footer/githooks';
    import { GitMessage } from 'git-footer/perl';
    import { readMessageFile, writeMessageFile } from 'git-footer/repo';
    declare const msg: GitMessage, message: CommitMessage, text: string, key: string, file: string, values: string[];
    declare const git: Repository, section: string, ref: string, id: string, from: string, to: string, args: string[];
    ${calls.map((call) => `(() => { ${call}; });`).join('\n')}`;
}

test('all examples type-check', () => {
  for (const { name, code } of snippets) project.write(`${name}.mts`, code);
  for (const name of readdirSync(join(ROOT, 'docs/examples'))) {
    if (name.endsWith('.ts')) project.write(`${name}.mts`, example(name));
  }
  // A page's later examples import the files of its earlier ones.
  for (const { code } of snippets) {
    const [, file] = /^\/\/ ((?:team-rule|workspaces)\.ts)\n/.exec(code) ?? [];
    if (file) project.write(file, code);
  }
  project.write('package.json', '{ "type": "module" }');
  project.write('porting-table.mts', portingTable());
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2024',
    strict: true,
    noEmit: true,
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
  };
  project.write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions, include: ['*.mts', join(ROOT, 'docs/playground')] }),
  );
  expect(project.run(join(ROOT, 'node_modules/.bin/tsc'), [])).toExit(0, { stdout: '' });
});

test.each(snippets.filter(({ code }) => code.includes('// =>')))(
  '$name gives the results that it shows',
  ({ name, code }) => {
    const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'same($1, $2);');
    expect(checked).not.toContain('// =>');
    const script = `import { deepStrictEqual } from 'node:assert';
    let checks = 0;
    const same = (actual, shown) => { deepStrictEqual(actual, shown); checks++; };
    ${transformSync(checked, { loader: 'ts' }).code}
    console.log(checks);`;
    expect(project.must(process.execPath, [project.write(`${name}.mjs`, script)])).toBe(
      `${code.match(/\/\/ =>/g).length}\n`,
    );
  },
);

// A page's terminal sessions run one after the other, in one new repository.
test.each(
  pages.filter(
    (path) =>
      blocksOf(path, 'console').length > 0 && !/(?:recipes|start|plain-perl)\.md$/.test(path),
  ),
)('the sessions of %s print what they show', (path) => {
  const repo = withPackages(repository());
  symlinkSync(COMMAND, repo.at('../bin').path('git-footer'));
  symlinkSync(join(ROOT, 'docs'), repo.path('docs'));
  const env = { PATH: `${repo.path('../bin')}:${process.env.PATH}` };
  follow(repo, read(path), env, false);
});

test('the scripts that the pages quote are the ones that are tested', () => {
  for (const name of ['issue-key', 'issue-and-sign-off'].flatMap((stem) => [
    `${stem}.pl`,
    `${stem}.ts`,
  ])) {
    expect(read('docs/porting.md')).toContain(example(name));
  }
});

test("the README's command sets up rules that refuse a commit", () => {
  const repo = withPackages(repository());
  repo.write('package.json', '{}');
  repo.cli(/^npx git-footer (.*)/m.exec(read('README.md'))[1].split(' '));
  expect(repo.tryCommit(['-m', 'Not conventional']).stderr).toContain('[conventional]');
});

test("the porting page's plugin works", () => {
  const repo = withPackages(repository()).config({
    'githooks.plugin': 'CheckTeam',
    'githooks.plugins': '.',
  });
  follow(repo, read('docs/porting.md'), {}, false);
  repo.cli(['install']);
  expect(repo.tryCommit(['-m', 'T'])).toExit(1);
  expect(repo.tryCommit(['-m', 'T\n\nTeam: A'])).toExit(0);
});

test.skipIf(!hasGitHooks)(
  "beside Git::Hooks, the porting page's proof shows which plugin ran",
  () => {
    const repo = withPackages(repository());
    repo.config({ 'githooks.plugin': 'CheckTeam', 'githooks.plugins': repo.dir });
    for (const text of ['One\n', 'Two\n\nTeam: A\n']) repo.commit(text);
    const check = '$_[1] =~ /Team:/ ? 0 : $_[0]->fault("Name the team.")';
    repo.write('CheckTeam.pm', `use Git::Hooks; GITHOOKS_CHECK_MESSAGE_FILE sub { ${check} }; 1;`);
    repo.write(
      'team.ts',
      "import { reject } from 'git-footer/rules'; export default ({ text }) => { if (!text.includes('Team:')) reject('No team.'); };",
    );
    const script = blocksOf('docs/porting.md', 'sh')[0].replaceAll(' --probe', '');
    const newReasons = () =>
      repo.must('sh', ['-ec', script]).match(/(?<=new hook refused 1.*\n)[\s\S]*?(?=To try)/g);
    expect(newReasons()).toMatchObject(
      [/Name the team/, /No team/].map((one) => expect.stringMatching(one)),
    );
    follow(repo, read('docs/porting.md'), {}, false);
    expect(newReasons()[0]).toContain('Add a Team line.');
  },
  200_000,
);

const RULE_NAMES = Object.keys(rules).filter(
  (name) => !['asWarning', 'unless', 'isBot', 'isFixup', 'isGenerated', 'reject'].includes(name),
);

test.each(RULE_NAMES)(
  "%s's code passes and fails the messages that its section shows",
  async (name) => {
    const section = read('docs/rules.md').split(`### ${name}\n`)[1].split('\n##')[0];
    const [, code] = /```ts\n(.*?)```/s.exec(section);
    const { default: rule } = await import(
      pathToFileURL(project.write(`${name}-rule.mjs`, code)).href
    );
    const judge = (label: string) =>
      testHook(
        'pre-push',
        rule,
        new RegExp(`${label}:\\s\`(.*?)\``).exec(section)[1].replaceAll('\\n', '\n'),
      );
    expect((await judge('Passes')).reasons).toEqual([]);
    expect(section).toContain(`\`${(await judge('Fails')).findings[0].code}\``);
  },
);
