import { describeRefusals } from '../../../src/hooks/check-commit.js';
import { jsonLine, printableLines } from '../../../src/support/printable.js';
import { check } from '../../githooks/check.js';
import { parseArguments, type Syntax, single, switchOn, toggle, UsageError } from '../arguments.js';
import { loadRule } from '../rules-module.js';
import { counted, Progress, print } from '../terminal/output.js';

export async function run(args: readonly string[]): Promise<number> {
  const flags: { rules?: string; json?: boolean; noMerges?: boolean } = {};
  const syntax: Syntax = {
    usage: ['check [--rules <module>] [--json] [--no-merges] <revisions>'],
    options: [
      single(flags, 'rules', '<module>', "run this module's default export, beside the plugins"),
      toggle(flags, 'json', 'json', 'print one JSON object for each refused commit'),
      switchOn(flags, 'noMerges', 'no-merges', 'leave out merges'),
    ],
  };
  const revisions = parseArguments(syntax, args);
  if (revisions.length === 0) throw new UsageError(syntax, 'name the commits to check, such as origin/main..HEAD');
  const rules = flags.rules === undefined ? [] : await loadRule(flags.rules);
  const progress = new Progress();
  const onProgress = (done: number): void => progress.show(`Checking commits: ${done}`);
  const { checked, refusals } = await check(revisions, { rules, noMerges: flags.noMerges, onProgress }).finally(() =>
    progress.clear(),
  );
  if (flags.json) print(refusals.map(jsonLine).join(''));
  else if (refusals.length > 0) print(`${printableLines(describeRefusals(refusals).join('\n'))}\n`);
  else print(`Checked ${counted(checked, 'commit')}, and refused none.\n`);
  return refusals.length === 0 ? 0 : 1;
}
