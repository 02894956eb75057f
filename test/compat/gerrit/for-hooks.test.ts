// A new Change-Id opens a second change on the server, so no commit may get one in silence.
import { describe, expect, test } from 'vitest';
import { changeIds } from '../../../compat/gerrit/index.js';
import { testHook } from '../../../src/hooks/index.js';
import { changeId } from '../../../src/ready-rules/index.js';
import { change, forge } from '../../support/commits.js';
import {
  COMMAND,
  repository,
  type Sandbox,
  spyOnGit,
  withPackages,
} from '../../support/sandbox.js';

const [A, B] = ['a', 'b'].map((digit) => `I${digit.repeat(40)}`);
const RULES = "import { changeId } from 'git-footer/rules'; export default [changeId()];";
const idsOf = (repo: Sandbox) => changeIds(repo.stored());

function withRule() {
  const repo = withPackages(repository());
  repo.cli(['install', '--rules', repo.write('rules.mjs', RULES)]);
  return repo;
}

/** Makes a branch `topic`, whose commit has the id A and conflicts with `main`. */
function withConflictingTopic(repo: Sandbox) {
  change(repo, 'a');
  repo.git('switch', '-qc', 'topic');
  change(repo, 'b', `T\n\nChange-Id: ${A}`);
  repo.git('switch', '-q', 'main');
  change(repo, 'c');
  return repo;
}

describe.each([
  ['the rule', withRule],
  [
    'the plugin',
    () => {
      const repo = withPackages(repository()).config({ 'githooks.plugin': 'GerritChangeId' });
      repo.cli(['install']);
      return repo;
    },
  ],
  [
    'the command',
    () => {
      const repo = repository();
      repo.write(
        '.git/hooks/commit-msg',
        `#!/bin/sh\nexec node '${COMMAND}' change-id "$1"\n`,
        0o755,
      );
      return repo;
    },
  ],
])('under %s', (_, hooked) => {
  const belowId = `T\n\nChange-Id: ${A}\n\nMore words.\n`;

  test('an amend keeps an id above a new paragraph, and another commit does not take it', () => {
    const repo = hooked();
    repo.commit(`T\n\nChange-Id: ${A}\n`);
    expect(repo.tryCommit(['--amend', '-m', belowId])).toExit(0, { stderr: '' });
    expect(repo.stored()).toBe(`T\n\nMore words.\n\nChange-Id: ${A}\n`);
    expect(repo.tryCommit(['-m', belowId])).toExit(0, { stderr: /opens a new change/ });
    expect(idsOf(repo)).not.toContain(A);
  });

  test('an amend that drops the id is warned of, and the advice brings the change back', () => {
    const repo = hooked();
    repo.commit(`T\n\nChange-Id: ${A}\n`);
    expect(repo.tryCommit(['--amend', '-m', `T\n\n> Change-Id: ${A}`])).toExit(0, {
      stderr: new RegExp(A),
    });
    const [added] = idsOf(repo);
    expect(added).not.toBe(A);
    expect(repo.tryCommit(['--amend', '-m', repo.stored().replace(added, A)])).toExit(0, {
      stderr: '',
    });
    expect(idsOf(repo)).toEqual([A]);
  });

  test('an amend keeps the only id of a squash, and warns beside two', () => {
    const repo = hooked();
    repo.commit(belowId);
    expect(repo.tryCommit(['--amend', '--no-edit'])).toExit(0, { stderr: '' });
    expect(idsOf(repo)).toEqual([A]);
    repo.commit(`${belowId}\nChange-Id: ${B}\n\nLast words.\n`);
    expect(repo.tryCommit(['--amend', '--no-edit'])).toExit(0, { stderr: /opens a new change/ });
    expect([A, B]).not.toContain(idsOf(repo)[0]);
  });

  test('a quoted id stays a quotation', () => {
    const repo = hooked();
    const quoting = `T\n\n\`\`\`\nChange-Id: ${A}\n\`\`\`\n\nMore words.\n`;
    repo.commit(quoting);
    expect(repo.tryCommit(['--amend', '--no-edit'])).toExit(0, { stderr: '' });
    expect(repo.stored()).toContain(quoting);
  });

  test.each([[['cherry-pick', '-x', 'topic']], [['rebase', 'main', 'topic']]])(
    'a note below the id keeps the id, after a conflict in git %j',
    (command) => {
      const repo = withConflictingTopic(hooked());
      expect(repo.run('git', command)).toExit(1);
      expect(repo.tryCommit(['-am', belowId])).toExit(0, { stderr: '' });
      expect(idsOf(repo)).toEqual([A]);
    },
  );

  test('a conflicted cherry-pick keeps its id in sight', () => {
    const repo = withConflictingTopic(hooked());
    expect(repo.run('git', ['cherry-pick', 'topic'])).toExit(1);
    repo.git('commit', '-qa', '--no-edit');
    expect(repo.stored()).toBe(`T\n\n# Conflicts:\n#\tf\n\nChange-Id: ${A}\n`);
  });
});

test('an id in the form of a link keeps that form', () => {
  const link = `Link: https://review.example/id/${A}\n`;
  const repo = withRule().config({ 'remote.origin.url': 'https://review.example/project' });
  repo.commit(`T\n\n${link}`);
  repo.tryCommit(['--amend', '-m', `T\n\n${link}\nMore.`]);
  expect(repo.stored()).toBe(`T\n\nMore.\n\n${link}`);
});

test.each([`Change-Id: ${A}`, `Why.\nChange-Id: ${A}`])(
  'check --fix repairs %j above a list of conflicts',
  (end) => {
    const repo = withRule();
    repo.commit(`T\n\n${end}\n\n# Conflicts:\n#\tf\n`);
    expect(repo.cli(['check', 'HEAD'])).toExit(1, { stdout: /To repair: / });
    expect(repo.cli(['check', '--fix', 'HEAD'])).toExit(0);
    expect(idsOf(repo)).toEqual([A]);
  },
);

test.each([
  ['changeId()', 1],
  ['changeId(), tidyFooter()', 0],
  ['tidyFooter(), changeId()', 0],
])('check --fix with %s adds no id beside the only one', (list, status) => {
  const repo = withPackages(repository());
  repo.write(
    'r.mjs',
    `import { changeId, tidyFooter } from 'git-footer/rules'; export default [${list}];`,
  );
  repo.commit(`T\n\nChange-Id: ${A}\n\nMore words.\n`);
  const result = repo.cli(['check', '--rules=r.mjs', '--fix', 'HEAD']);
  expect(result).toExit(status);
  expect(result.stdout.includes('above the footer')).toBe(status === 1);
  expect(repo.stored().match(/I\w{40}/g)).toEqual([A]);
  expect(idsOf(repo)).toEqual(status === 0 ? [A] : []);
});

test('a second id in the body gets a warning, unless it is quoted or the same', async () => {
  const findingsOf = async (line: string) =>
    (await testHook('pre-push', changeId(), `T\n\n${line}\n\nTwo\n\nChange-Id: ${B}\n`)).findings;
  expect(await findingsOf(`Change-Id: ${A}`)).toMatchObject([
    {
      level: 'warning',
      code: 'second-id',
      line: 3,
      text: expect.stringContaining(`will take ${B}`),
    },
  ]);
  expect(await findingsOf(`> Change-Id: ${A}`)).toBeUndefined();
  expect(await findingsOf(`Change-Id: ${B}`)).toBeUndefined();
});

test('check promises a repair only for the commit that Jujutsu did not make', () => {
  const repo = withRule();
  repo.commit('Plain\n');
  repo.commit('From Jujutsu\n');
  forge(repo, (object) => object.replace('\n\n', `\nchange-id ${'k'.repeat(32)}\n\n`));
  const rows = repo.cli(['check', '--json', 'HEAD']).stdout.trim().split('\n');
  expect(rows.map((row) => JSON.parse(row).findings[0].repairable)).toEqual([true, undefined]);
});

test('check --fix starts as many gits for many commits as for few', () => {
  const callsFor = (commits: number) => {
    const repo = withRule();
    for (let count = 0; count < commits; count++) repo.commit(`Step ${count}\n`);
    const { env, calls } = spyOnGit(repo);
    expect(repo.cli(['check', '--fix', 'main'], { env })).toExit(0);
    return calls().length;
  };
  expect(callsFor(12)).toBe(callsFor(2));
});
