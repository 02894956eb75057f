import { checkGuarded } from '../../check/check-commits.js';
import type { Facts } from '../../check/context.js';
import { makeContext } from '../../check/context.js';
import type { CheckResult } from '../../check/judge.js';
import {
  describeCommits,
  describeFindings,
  type ReportLine,
  renderReport,
  repairHint,
} from '../../check/report.js';
import { CommitMessage } from '../../message/index.js';
import { isBlank, textStart } from '../../message/internal.js';
import { decode } from '../../repo/encoding/codecs.js';
import { fileSettings } from '../../repo/files/message-file.js';
import { describeLog, kindOfSource, refuseGuess } from '../../repo/files/message-source.js';
import { placeOf, readBytes } from '../../repo/files/read-bytes.js';
import type { GitConfig } from '../../repo/git/config.js';
import { readConfig, storedMessageOptions } from '../../repo/git/config.js';
import { hasRepository } from '../../repo/git/folders.js';
import { currentBranch } from '../../repo/git/refs.js';
import { configuredPerson, personIfKnown } from '../../repo/history/commit.js';
import { mailmapReader } from '../../repo/history/mailmap.js';
import { resolveRange } from '../../repo/history/range.js';
import { callAll } from '../../rule/call-rules.js';
import { GitFooterError } from '../../support/errors.js';
import { once } from '../../support/once.js';
import { counted, jsonLine } from '../../support/printable.js';
import { painter } from '../../terminal/colour.js';
import { Progress } from '../../terminal/progress.js';
import { reportAs, reportPainted } from '../../terminal/report.js';
import { columnsOf } from '../../terminal/streams.js';
import type { Call, FlagsOf } from '../arguments.js';
import { UsageError } from '../arguments.js';
import type { Checks } from '../check/find-checks.js';
import { findChecks } from '../check/find-checks.js';
import { fixRange } from '../check/fix-range.js';
import { defineCommand, RULES } from '../command.js';
import { FOLLOW_OPTIONS } from '../edit/reword-report.js';
import { toSource } from '../input.js';
import { checkCommandLine } from '../rules-module.js';
import { print } from '../terminal/output.js';

const OPTIONS = {
  rules: RULES,
  json: { help: 'print one JSON object for each refused commit' },
  noMerges: { onlyOn: true, help: 'leave out merges' },
  strict: { isNewer: true, help: 'let a warning refuse, as an error does' },
  message: { isNewer: true, value: '<file>', help: 'check this text; - is standard input' },
  title: { isNewer: true, value: '<text>', help: "check only a title, such as a pull request's" },
  fix: { isNewer: true, help: "reword the commits with the rules' edits" },
  dryRun: { isNewer: true, help: 'with --fix, only show what would change' },
  force: { isNewer: true, help: 'with --fix, also reword pushed or signed commits' },
  ...FOLLOW_OPTIONS,
} as const;

type Flags = FlagsOf<typeof OPTIONS>;

function readMessage(path: string, config: GitConfig): CommitMessage {
  const source = toSource(path);
  const { encoding } = fileSettings(config);
  const text = decode(readBytes(source), encoding, source);
  if (kindOfSource(text, source, config) === 'log') reportAs('warning', describeLog(text, source));
  const message = CommitMessage.parse(text, storedMessageOptions(config));
  refuseGuess({ message, encoding: textStart(text) === 0 ? encoding : undefined }, source);
  if (isBlank(text, textStart(text))) {
    throw new GitFooterError(
      'empty-message',
      `${placeOf(source)} is empty, so there is nothing to check`,
    );
  }
  return message;
}

function toTitle(text: string, config: GitConfig): CommitMessage {
  if (isBlank(text)) {
    throw new GitFooterError('empty-message', 'the title is empty, so there is nothing to check');
  }
  if (/\n./s.test(text)) {
    throw new UsageError('--title takes one line; for a whole message, use --message');
  }
  return CommitMessage.parse(text, storedMessageOptions(config));
}

function printReport(lines: readonly ReportLine[], { json }: Flags): void {
  if (lines.length === 0) return;
  // With --json, standard output holds only the rows.
  if (json) reportPainted((paint) => renderReport(lines, paint));
  else print(`${renderReport(lines, painter())}\n`);
}

/** Checks one text that is no commit yet. */
async function checkText(
  message: CommitMessage,
  { checks }: Checks,
  config: GitConfig,
  flags: Flags,
): Promise<number> {
  const inRepository = hasRepository();
  const titleOnly = flags.title !== undefined;
  // CI seldom has an identity, and a test such as isBot must still get an answer.
  const person = titleOnly ? personIfKnown : configuredPerson;
  const facts: Facts = {
    branch: once(() => (inRepository ? currentBranch() : undefined)),
    author: once(() => person('AUTHOR')),
    committer: once(() => person('COMMITTER')),
    isMerge: () => false,
    rebasedBranch: () => undefined,
    paths: () => undefined,
  };
  const own = titleOnly ? ({ hook: 'check', titleOnly } as const) : ({ hook: 'check' } as const);
  const context = makeContext({ ...own, cwd: process.cwd() }, config, facts, {
    mailmap: mailmapReader(),
  });
  const { accepted, reasons, findings = [] } = await callAll(checks, message, context, false);
  const isRefused = flags.strict ? findings.length > 0 : !accepted;
  const subject = titleOnly ? 'The title' : 'The message';
  if (flags.json && isRefused) {
    print(jsonLine({ title: message.title ?? '', reasons, findings }));
  } else if (findings.length > 0) {
    printReport(describeFindings(subject, findings, columnsOf(1), isRefused), flags);
  } else if (!flags.json) {
    print(`${subject} passes.\n`);
  }
  return isRefused ? 1 : 0;
}

function checkRange(
  revisions: readonly string[],
  { checks }: Checks,
  config: GitConfig,
  { noMerges, strict }: Flags,
): Promise<CheckResult> {
  const progress = new Progress();
  const onProgress = (done: number): void => progress.show(`Checking commits: ${done}`);
  return checkGuarded(revisions, checks, { noMerges, onProgress }, config, strict).finally(() =>
    progress.clear(),
  );
}

function printResult(result: CheckResult, flags: Flags, repair: () => string | undefined): void {
  const { checked, refusals, warnings = [] } = result;
  for (const warning of warnings) reportAs('warning', warning);
  printReport(
    describeCommits(flags.json ? { ...result, refusals: [] } : result, columnsOf(1)),
    flags,
  );
  if (flags.json) {
    print(refusals.map(jsonLine).join(''));
  } else if (refusals.length > 0) {
    printReport(repairHint(result, repair, flags.strict), flags);
  } else {
    print(
      `Checked ${counted(checked, 'commit')}, and ${flags.dryRun ? 'would then refuse' : 'refused'} none.\n`,
    );
  }
}

function checkUsage(flags: Flags, hasRevisions: boolean): void {
  const hasMessage = flags.message !== undefined;
  const hasTitle = flags.title !== undefined;
  if (hasMessage && (flags.fix || hasRevisions)) {
    throw new UsageError('--message takes neither commits nor --fix');
  }
  if (hasTitle && (flags.fix || hasRevisions || hasMessage)) {
    throw new UsageError('--title takes no commits, --message or --fix');
  }
  if (!hasMessage && !hasTitle && !hasRevisions) {
    throw new UsageError('name the commits to check, such as origin/main..HEAD');
  }
  const needsFix = flags.dryRun || flags.force || flags.updateRefs || flags.updateIds;
  if (needsFix && !flags.fix) {
    throw new UsageError('--dry-run, --force, --update-refs and --update-ids need --fix');
  }
}

async function run({ flags, words: revisions }: Call<typeof OPTIONS>): Promise<number> {
  checkUsage(flags, revisions.length > 0);
  const { message, title, fix } = flags;
  const config = readConfig();
  const found = await findChecks(flags.rules, config);
  if (message !== undefined) return checkText(readMessage(message, config), found, config, flags);
  if (title !== undefined) return checkText(toTitle(title, config), found, config, flags);
  const result = await (fix ? fixRange : checkRange)(revisions, found, config, flags);
  const repairCommand = (): string | undefined => {
    // Only a range that ends at a branch can be reworded.
    if (resolveRange(revisions, {}).ref === undefined) return undefined;
    const options = flags.noMerges ? ['--fix', '--no-merges'] : ['--fix'];
    if (flags.strict) options.push('--strict');
    return checkCommandLine(found.modules, [...options, ...revisions]);
  };
  printResult(result, flags, repairCommand);
  return result.refusals.length === 0 ? 0 : 1;
}

export const checkCommand = defineCommand({
  name: 'check',
  summary: 'run the rules on commits, or on one message',
  example: '--rules commit-rules.ts main..',
  usage: [
    'check [<options>] <revisions>',
    'check [--rules <module>] [--json] --message <file>',
    'check [--rules <module>] [--json] --title <text>',
  ],
  options: OPTIONS,
  run,
});
