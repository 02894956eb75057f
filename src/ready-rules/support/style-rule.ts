// The checks that conventional and gitStyle share: a title's blanks, period and length, the empty
// line below the title, and the length of the later lines.

import type { CommitMessage } from '../../message/index.js';
import { type Finding, toWarning } from '../../rule/findings.js';
import { markReady } from '../../rule/ready-mark.js';
import type { Rule } from '../../rule/rule.js';
import { groupBy } from '../../support/group-by.js';
import { quote } from '../../support/printable.js';
import { linesToCheck } from './lines-to-check.js';
import { demand, fault, titleLine } from './verdicts.js';
import { isWrittenByTool } from './written-by-tool.js';

export type TitleFault = readonly [check: string, text: string];

/** A line below the title, with its number in the message's text. */
export interface LaterLine {
  readonly text: string;
  readonly line: number | undefined;
}

/** All that tells one style from another. */
export interface Style {
  readonly rule: string;
  readonly maxTitleLength: number;
  readonly maxLength: number;
  /** The level of each check. The default is `error`. */
  readonly checks: Readonly<Record<string, 'error' | 'warn' | 'off' | undefined>>;
  /** Whether a merge passes with any title that starts with `Merge `, such as Gerrit's. */
  readonly passesAnyMerge: boolean;
  lengthOf(text: string): number;
  /** Returns what is wrong with the form of a title. */
  formFaults(title: string): TitleFault[];
  /** Whether a title of the wrong form has to be written anew, so that its period is no matter. */
  readonly formRewritesTitle: boolean;
  /** Returns the lines that can be wrapped, out of these long lines. */
  wrappable(longLines: readonly LaterLine[], message: CommitMessage): LaterLine[];
}

const FIELD_START = /^[\w-]+:\s/;
/** An address such as `<bo@example.com>`. */
const ADDRESS = /^<[^\s@>]+@[^\s@>]+>$/;

/** Whether the line is a field such as `Co-authored-by: Bo <bo@example.com>`. */
export function isFieldWithAddress(line: string): boolean {
  return FIELD_START.test(line) && ADDRESS.test(line.slice(line.lastIndexOf('<')).trimEnd());
}

/** Gives lines from below the title their numbers. Equal lines get theirs from top to bottom. */
function numbered(texts: readonly string[], message: CommitMessage): LaterLine[] {
  if (texts.length === 0) return [];
  const byText = groupBy(message.lines.slice(1).reverse(), ({ text }) => text.trimEnd());
  return texts.map((text) => ({ text, line: byText.get(text.trimEnd())?.pop()?.line }));
}

function* titleFaults(title: string, style: Style): Generator<TitleFault> {
  if (title !== title.trim()) yield ['title-blanks', 'Remove the blanks at the ends of the title.'];
  const formFaults = style.formFaults(title);
  yield* formFaults;

  const formLevel = style.checks.form ?? 'error';
  const isRefusedForForm = formLevel === 'error' && formFaults.some(([check]) => check === 'form');
  const endsInPeriod = title.endsWith('.') && !title.endsWith('...');
  if (endsInPeriod && !(isRefusedForForm && style.formRewritesTitle)) {
    yield ['title-period', 'Remove the period at the end of the title.'];
  }
  const length = style.lengthOf(title);
  if (length > style.maxTitleLength) {
    yield [
      'title-length',
      `Shorten the title from ${length} characters to ${style.maxTitleLength}.`,
    ];
  }
}

function* allFaults(
  [title = '', ...laterLines]: readonly string[],
  message: CommitMessage,
  style: Style,
): Generator<Finding> {
  const { rule, maxLength, lengthOf } = style;
  for (const [check, text] of titleFaults(title, style)) {
    yield fault(rule, check, text, titleLine(message));
  }

  const [secondLine = ''] = laterLines;
  if (title.trim() !== '' && secondLine.trim() !== '') {
    const advice = 'Leave an empty line below the title, or git joins this line to the title.';
    yield fault(rule, 'blank-line', advice, message.lines[1]?.line);
  }

  const long = laterLines.filter((text) => text.length > maxLength && lengthOf(text) > maxLength);
  for (const { text, line } of style.wrappable(numbered(long, message), message)) {
    const advice = `Wrap the lines at ${maxLength} characters: ${quote(text)} has ${lengthOf(text)}.`;
    yield fault(rule, 'line-length', advice, line);
  }
}

export function styleRule(style: Style): Rule {
  return markReady<Rule>((message, context) => {
    const lines = linesToCheck(message);
    const isEmptyDraft = context.hook === 'prepare-commit-msg' && lines.join('').trim() === '';
    const [title = ''] = lines;
    if (isEmptyDraft || isWrittenByTool(title)) return;
    if (style.passesAnyMerge && title.startsWith('Merge ') && context.isMerge) return;

    const findings: Finding[] = [];
    for (const finding of allFaults(lines, message, style)) {
      const level = style.checks[finding.code ?? ''];
      if (level !== 'off') findings.push(level === 'warn' ? toWarning(finding) : finding);
    }
    demand(findings, context);
  });
}
