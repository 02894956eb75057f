import { callAll } from '../../../src/check/call-rules.js';
import { contextOf, describeRefusals, type Refusal, refusalOf } from '../../../src/check/judge.js';
import type { Rule, RuleContext } from '../../../src/check/rule.js';
import { configuredPerson } from '../../../src/hooks/commit/pending-commit.js';
import { CommitMessage } from '../../../src/message/index.js';
import { isBlank, textStart } from '../../../src/message/internal.js';
import { decode } from '../../../src/repo/encoding/codecs.js';
import { fileSettings } from '../../../src/repo/files/message-file.js';
import { refuseGuess } from '../../../src/repo/files/message-source.js';
import { placeOf, readBytes } from '../../../src/repo/files/read-bytes.js';
import { readConfig, storedMessageOptions } from '../../../src/repo/git/config.js';
import { hasRepository } from '../../../src/repo/git/folders.js';
import { branchOf, currentBranch } from '../../../src/repo/git/refs.js';
import type { RewordFunction } from '../../../src/repo/reword/new-message.js';
import { resolveBranchRange } from '../../../src/repo/reword/refusals.js';
import { GitFooterError } from '../../../src/support/errors.js';
import { jsonLine, printableLines } from '../../../src/support/printable.js';
import { painter } from '../../../src/terminal/colour.js';
import { Progress } from '../../../src/terminal/progress.js';
import { report } from '../../../src/terminal/report.js';
import { writeAll } from '../../../src/terminal/streams.js';
import { type CheckResult, check, checksOf, skippedPlugins } from '../../githooks/check.js';
import type { Call, FlagsOf } from '../arguments.js';
import { UsageError } from '../arguments.js';
import { defineCommand, RULES } from '../command.js';
import { FOLLOW_OPTIONS, rewordAndReport } from '../edit/reword-report.js';
import { toSource } from '../input.js';
import { loadModules } from '../rules-module.js';
import { counted, print } from '../terminal/output.js';

const OPTIONS = {
  rules: RULES,
  json: { help: 'print one JSON object for each refused commit' },
  noMerges: { onlyOn: true, help: 'leave out merges' },
  message: { isNewer: true, value: '<file>', help: 'check this text; - is standard input' },
  fix: { isNewer: true, help: "reword the commits with the rules' edits" },
  dryRun: { isNewer: true, help: 'with --fix, only show what would change' },
  force: { isNewer: true, help: 'with --fix, also reword pushed or signed commits' },
  ...FOLLOW_OPTIONS,
} as const;

type Flags = FlagsOf<typeof OPTIONS>;

/** Checks one text that is no commit yet, such as a pull request's title. */
async function checkMessage(path: string, rules: readonly Rule[], { json }: Flags): Promise<number> {
  const inRepository = hasRepository();
  const config = readConfig();
  const source = toSource(path);
  const { encoding } = fileSettings(config);
  const text = decode(readBytes(source), encoding, source);
  const message = CommitMessage.parse(text, storedMessageOptions(config));
  refuseGuess({ message, encoding: textStart(text) === 0 ? encoding : undefined }, source);
  if (isBlank(text, textStart(text)))
    throw new GitFooterError('empty-message', `${placeOf(source)} is empty, so there is nothing to check`);
  const context: RuleContext = {
    hook: 'check',
    config,
    branch: inRepository ? currentBranch() : undefined,
    isMerge: false,
    rebasedBranch: undefined,
    // CI seldom has an identity, and few rules ask for one.
    get author() {
      return configuredPerson('AUTHOR');
    },
    get committer() {
      return configuredPerson('COMMITTER');
    },
  };
  const { accepted, reasons } = await callAll(checksOf(rules, config), message, context, false);
  for (const warning of skippedPlugins(config)) report(`warning: ${warning}`);
  const paint = painter();
  if (json) print(accepted ? '' : jsonLine({ title: message.title ?? '', reasons }));
  else print(accepted ? 'The message passes.\n' : `${paint('red', printableLines(reasons.join('\n')))}\n`);
  return accepted ? 0 : 1;
}

/** Rewords the range with the rules' edits, and gives what the edited commits still get wrong. */
async function fixRange(revisions: readonly string[], rules: readonly Rule[], flags: Flags): Promise<CheckResult> {
  const branch = branchOf(resolveBranchRange(revisions, {}).ref);
  const config = readConfig();
  const checks = checksOf(rules, config);
  const refusals: Refusal[] = [];
  let checked = 0;
  const repair: RewordFunction = async (given, commit) => {
    if (flags.noMerges && commit.parents.length > 1) return;
    checked++;
    const context = { ...contextOf(commit, config, branch), hook: 'check' as const };
    const { message } = await callAll(rules, given, { ...context, fixing: true });
    const refusal = await refusalOf({ ...commit, message }, checks, context);
    if (refusal) refusals.push(refusal);
    return message;
  };
  // With --json, standard output holds nothing else.
  const { commits } = await rewordAndReport(
    revisions,
    repair,
    flags,
    false,
    flags.json ? (text) => writeAll(2, text) : print,
  );
  const newIds = new Map(flags.dryRun ? [] : commits.map(({ oldId, newId }) => [oldId, newId]));
  return {
    checked,
    warnings: skippedPlugins(config),
    refusals: refusals.map((refusal) => ({ ...refusal, id: newIds.get(refusal.id) ?? refusal.id })),
  };
}

function checkRange(revisions: readonly string[], rules: readonly Rule[], { noMerges }: Flags): Promise<CheckResult> {
  const progress = new Progress();
  const onProgress = (done: number): void => progress.show(`Checking commits: ${done}`);
  return check(revisions, { rules, noMerges, onProgress }).finally(() => progress.clear());
}

function printResult({ checked, refusals, warnings = [] }: CheckResult, { json, dryRun }: Flags): void {
  for (const warning of warnings) report(`warning: ${warning}`);
  const paint = painter();
  const described = printableLines(describeRefusals(refusals).join('\n')).replace(/^ {2}.*/gm, (line) =>
    paint('red', line),
  );
  if (json) print(refusals.map(jsonLine).join(''));
  else if (refusals.length > 0) print(`${described}\n`);
  else print(`Checked ${counted(checked, 'commit')}, and ${dryRun ? 'would then refuse' : 'refused'} none.\n`);
}

async function run({ flags, words: revisions }: Call<typeof OPTIONS>): Promise<number> {
  const { message, fix } = flags;
  if (message !== undefined && (fix || revisions.length > 0))
    throw new UsageError('--message takes neither commits nor --fix');
  if (message === undefined && revisions.length === 0)
    throw new UsageError('name the commits to check, such as origin/main..HEAD');
  if (!fix && (flags.dryRun || flags.force || flags.updateRefs || flags.updateIds))
    throw new UsageError('--dry-run, --force, --update-refs and --update-ids need --fix');
  const rules = await loadModules(flags.rules ?? []);
  if (message !== undefined) return checkMessage(message, rules, flags);
  const result = await (fix ? fixRange : checkRange)(revisions, rules, flags);
  printResult(result, flags);
  return result.refusals.length === 0 ? 0 : 1;
}

export const checkCommand = defineCommand({
  name: 'check',
  summary: 'run the rules on commits, or on one message',
  example: '--rules commit-rules.ts main..',
  usage: ['check [<options>] <revisions>', 'check [--rules <module>] [--json] --message <file>'],
  options: OPTIONS,
  run,
});
