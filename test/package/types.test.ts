// Programs that must compile against the built type files, in this release and in every later one.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, ROOT, withPackages } from '../support/sandbox.js';

const PROGRAMS = {
  'rules-module': `
    import { isGenerated, type Rule, type RuleContext, reject, unless } from 'git-footer/rules';
    const count = ({ paths = [], parents, cwd }: RuleContext) => paths.length + (parents?.length ?? 0) + (cwd?.length ?? 0);
    const rule: Rule = (_, context) => { if (count(context) > 9) reject('Split it.'); };
    export default [unless(isGenerated, rule)];`,

  'test-hook': `
    import { type Rule, testHook } from 'git-footer/hooks';
    declare const rule: Rule;
    const bo = { name: 'Bo', email: 'bo@example.com' };
    await testHook('check', [rule], 'T', { titleOnly: true, fixing: true, paths: ['a'], author: bo });
    await testHook('check', (_, { titleOnly, commit }) => void [titleOnly, commit], 'T');
    await testHook('pre-push', (_, { ref }) => void ref.length, 'T', { committer: bo, ref: 'a' });
    // @ts-expect-error
    await testHook('commit-msg', rule, 'T', { ref: 'refs/heads/main' });
    // @ts-expect-error
    await testHook('pre-commit', rule, 'T');`,

  'test-hook-wrappers': `
    import { type HookFunction, type HookName, type TestContext, testHook } from 'git-footer/hooks';
    export function generic<Name extends HookName>(name: Name, run: HookFunction<Name>, context?: TestContext<Name>) {
      return [testHook(name, run, 'T', context), testHook<Name>(name, [run], 'T')];
    }
    declare function traced<Args extends unknown[], Result>(fn: (...args: Args) => Result): (...args: Args) => Result;
    declare const onCommit: HookFunction<'commit-msg'>, anywhere: HookFunction;
    await traced(testHook)('commit-msg', onCommit, 'T', { file: 'f' });
    const spread = (...args: Parameters<typeof testHook>) => testHook(...args);
    export const inferred: typeof testHook = (name, run, text, context) => testHook(name, run, text, context);
    await spread('update', anywhere, 'T');
    export const dateOf = (context: TestContext<'update'>): string | undefined => context.author?.date;`,

  'footer-parse': `
    import { Footer } from 'git-footer';
    declare function memo<A extends unknown[], R>(f: (...args: A) => R): (...args: A) => R;
    memo(Footer.parse)('Cc: Bo');
    memo(Footer.parse)('Cc=Bo', { trailers: { separators: '=' } });
    export const all: Footer[] = ['Cc: Bo'].map(Footer.parse);`,

  'script-commit': `
    import type { FaultDetails, Repository, ScriptCommit } from 'git-footer/githooks';
    declare const git: Repository;
    interface Mine extends ScriptCommit { author: { name: string }; tree: string[] }
    const mine: Mine = { ...git.get_commit('HEAD'), author: { name: 'Bo' }, tree: [] };
    git.fault(mine.author.name, { commit: mine });
    git.filter_files_in_commit('A', mine);
    export const authorIn = ({ commit }: FaultDetails) => typeof commit === 'object' && commit.author?.trim();
    interface Wider extends ScriptCommit { labels: string[] }
    export const words = (one: ScriptCommit, wider: Wider, sure: ScriptCommit & { author: string }) =>
      [one.author?.trim(), wider.committer?.trim(), sure.author.trim()];
    export const generic = <Commit extends ScriptCommit>(one: Commit): string | undefined => one.tree;`,
};

test('the programs compile', () => {
  const project = withPackages(folder());
  for (const [name, code] of Object.entries(PROGRAMS)) project.write(`${name}.mts`, code);
  const compilerOptions = { module: 'nodenext', target: 'es2022', strict: true, types: [] };
  project.write('tsconfig.json', JSON.stringify({ compilerOptions }));
  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  expect(project.run(tsc, ['--noEmit'])).toExit(0, { stdout: '' });
});
