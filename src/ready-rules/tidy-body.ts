import type { CommitMessage } from '../message/index.js';
import { markReady } from '../rule/ready-mark.js';
import type { Rule } from '../rule/rule.js';
import { readOptions } from './support/checked-arguments.js';
import { refuseValue } from './support/option-values.js';
import { demand, editCounts, fault, repairable } from './support/verdicts.js';

/** Options of {@link tidyBody}. */
export interface TidyBodyOptions {
  /** The most characters in a line of the body. The default is 72. */
  readonly width?: number | undefined;
}

/** Reads the width, which may come as a text from an environment variable. */
function toWidth(value: unknown): number {
  const width = typeof value === 'string' ? Number(value) : value;
  if (typeof width === 'number' && Number.isInteger(width) && width > 0) return width;
  return refuseValue('tidyBody', 'width', 'a positive whole number', value);
}

function firstChangedLine(message: CommitMessage, wrapped: CommitMessage): number | undefined {
  return message.lines.find(({ text }, index) => text !== wrapped.lines[index]?.text)?.line;
}

/**
 * Wraps the long lines of the body, as `message.wrapBody` does. The rule repairs a message while it
 * is committed and under `check --fix`, and refuses that message elsewhere.
 *
 * @throws A `GitFooterError` with the code `bad-rules`, if an option is unknown, or if the width is
 *   not a positive whole number.
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { tidyBody } from 'git-footer/rules';
 *
 * const { message } = await testHook('commit-msg', tidyBody({ width: 12 }), 'Fix it\n\nIt leaked all night.\n');
 * message.body; // => 'It leaked\nall night.'
 * ```
 */
export function tidyBody(options: TidyBodyOptions = {}): Rule {
  const width = toWidth(readOptions('tidyBody', options, ['width']).width ?? 72);
  return markReady<Rule>((message, context) => {
    const wrapped = message.wrapBody(width);
    if (wrapped === message) return;
    if (editCounts(context)) return wrapped;
    const advice = `Wrap the body at ${width} characters.`;
    const refusal = fault('tidyBody', 'unwrapped', advice, firstChangedLine(message, wrapped));
    return demand([repairable(refusal, context)], context);
  });
}
