import { expect, test } from 'vitest';
import { applyMailmap } from '../../../../src/repo/index.js';
import { refusal } from '../../../support/commits.js';
import { folder, repository, spyOnGit } from '../../../support/sandbox.js';

const BO = { name: 'Bo', email: 'BO@example.com' };
const LI = { name: 'Bo Li', email: 'li@example.com' };

test('applyMailmap maps a list in order, with one git process', () => {
  const repo = repository();
  repo.write('.mailmap', 'Bo Li <li@example.com> <bo@example.com>\n');
  const others = [
    { name: '--help', email: '' },
    { name: 'Two\nlines <bo@example.com>', email: 'cy@example.com' },
    { name: '', email: 'di@example.com' },
  ];
  const { env, calls } = spyOnGit(repo);
  const people = [...others, { ...BO, date: '' }, BO];
  expect(applyMailmap(people, { cwd: repo.at('sub').dir, env })).toEqual([...others, LI, LI]);
  expect(calls()).toHaveLength(1);
});

test('applyMailmap names a wrong folder and a wrong item', () => {
  expect(() => applyMailmap([BO], { cwd: folder().dir })).toThrow(refusal('not-a-repository'));
  expect(() => applyMailmap(['Bo' as never])).toThrow(/name and email/);
});
