import type { CommitMessage } from '../message/index.js';
import { editFirstLine, toMessage } from '../message/internal.js';
import { brand } from '../support/class-marks.js';
import { GitFooterError } from '../support/errors.js';
import { quote } from '../support/printable.js';
import { findLabel, type LabelFile } from './label-file.js';
import { isLabelName, type Mention, parseMention, titleMentions } from './mentions.js';
import { fitsType, type PayloadTypes } from './payload-types.js';

/** A label to write: `'doc'`, `'closes:#12'`, or a name and a payload. */
export type LabelInput =
  | string
  | {
      /** The name, or any alias. It is written as given. */
      readonly name: string;
      /** The payload, without quotes. */
      readonly payload?: string | undefined;
    };

/** Options of {@link withLabels}. */
export interface WithLabelsOptions {
  /** Payload types of your own, as for {@link readLabels}. */
  readonly types?: PayloadTypes | undefined;
}

/** A label was refused, because it would not read back as given. */
export class LabelError extends GitFooterError<'invalid-label' | 'invalid-payload'> {
  /** The name of the error's class. */
  override readonly name: string = 'LabelError';

  static {
    brand(LabelError, 'LabelError');
  }
}

function payloadFault(
  payload: string,
  type: string | undefined,
  types: PayloadTypes | undefined,
): string | undefined {
  if (type === undefined) return '.gitlabels declares no payload for it';
  if (payload === '') return 'an empty payload reads as none';
  if (/["\r\n\0]/.test(payload)) {
    return 'only a dislocated payload may hold a double quote or a line break';
  }
  return fitsType(payload, type, types) ? undefined : `it is not of the type ${type}`;
}

/** Without a payload, the whole text is the name, so that a stray colon or blank is refused. */
function splitLabel(text: string): Mention {
  const mention = parseMention(text);
  return mention.payload === undefined ? { name: text } : mention;
}

/** Returns a label as a word of a title. The same text is a valid line of a note. */
export function formatLabel(
  label: LabelInput,
  file: LabelFile | undefined,
  types?: PayloadTypes,
): string {
  const { name, payload } = typeof label === 'string' ? splitLabel(label) : label;
  if (!isLabelName(name)) {
    throw new LabelError(
      'invalid-label',
      `${quote(name)} is not a label's name, which has no whitespace and none of : , ( ) "`,
    );
  }
  if (payload === undefined) return name;
  const fault = payloadFault(payload, findLabel(file, name)?.payload?.type, types);
  if (fault) {
    throw new LabelError(
      'invalid-payload',
      `the label ${quote(name)} cannot take ${quote(payload)}: ${fault}`,
    );
  }
  return isLabelName(payload) ? `${name}:${payload}` : `${name}:"${payload}"`;
}

/**
 * Replaces the labels in the title, and quotes a payload where that is needed.
 *
 * @param message - The message, or its text.
 * @param labels - The new labels. An empty list removes the labels, and a string is one label.
 * @param file - The `.gitlabels` file, which declares the payloads.
 * @param options - Payload types of your own.
 * @throws A {@link LabelError} with the code `invalid-label` or `invalid-payload`, if a label would
 *   not read back as given.
 * @example
 * ```ts
 * import { parseLabelFile, withLabels } from 'git-footer/labels';
 *
 * const file = parseLabelFile('- (why:<text>)\n');
 * withLabels('(old) Tidy\n', ['doc', { name: 'why', payload: 'too long' }], file).title; // => '(doc why:"too long") Tidy'
 * ```
 */
export function withLabels(
  message: CommitMessage | string,
  labels: Iterable<LabelInput>,
  file?: LabelFile,
  options: WithLabelsOptions = {},
): CommitMessage {
  const list = typeof labels === 'string' ? [labels] : labels;
  const words = [...new Set(Array.from(list, (label) => formatLabel(label, file, options.types)))];
  return editFirstLine(toMessage(message), (line) => {
    const old = line.startsWith('(') ? titleMentions(line) : undefined;
    if (words.length === 0 && !old?.mentions.length) return line;
    const rest = old ? line.slice(old.end) : line && ` ${line}`;
    const bare = rest.trimStart();
    // Without `()`, a title that is empty or starts with a parenthesis would read as something
    // else.
    const needsParentheses = words.length > 0 || bare === '' || bare.startsWith('(');
    return needsParentheses ? `(${words.join(' ')})${rest}` : bare;
  });
}
