import type { CommitMessage } from '../message/index.js';
import {
  asStored,
  contentEnd,
  lineCounter,
  lineEnd,
  lineStart,
  type Range,
  scanFooter,
  textStart,
  trimEnd,
} from '../message/internal.js';
import { quote } from '../support/printable.js';
import { findLabel, type LabelDeclaration, type LabelFile } from './label-file.js';
import {
  isLabelName,
  isSlashtagLine,
  type Mention,
  noteMentions,
  slashtagMentions,
  titleMentions,
} from './mentions.js';
import { fitsType, type PayloadTypes } from './payload-types.js';

/** Where a label was written. `dislocated` is a label whose payload came from its own notes ref. */
export type LabelSource = 'title' | 'slashtag' | 'note' | 'dislocated';

/** One label of a commit. */
export interface Label {
  /** The canonical name. */
  readonly name: string;
  /** The payload as it was written, without its quotes. */
  readonly payload?: string;
  /** Where the label was first found. */
  readonly source: LabelSource;
}

/** Something wrong with a commit's labels. */
export interface LabelProblem {
  /** The kind of problem, for programs. */
  readonly code: 'unclosed-labels' | 'payload-not-allowed' | 'bad-name' | 'payload-without-label';
  /** The problem, for people. */
  readonly message: string;
  /** Where the label with the problem was written. */
  readonly source: LabelSource;
  /** The line of the stored message, or of the note, from 1. */
  readonly line: number;
}

/** A commit's labels. */
export interface FoundLabels {
  /**
   * The labels of the title, then of the slashtag line, then of the note. Each pair of label and
   * payload is listed once.
   */
  readonly labels: readonly Label[];
  /** What is wrong with the labels. */
  readonly problems: readonly LabelProblem[];
  /**
   * Returns whether the commit has this label, or a label that is nested under it. Any alias of the
   * label may be passed.
   */
  has(name: string): boolean;
}

/** What {@link readLabels} needs besides the message. */
export interface ReadLabelsOptions {
  /** The commit's note in `refs/notes/labels`. */
  readonly note?: string | undefined;
  /** The commit's notes in `refs/notes/<label>`, by label, for `~type` payloads. */
  readonly payloads?: Readonly<Record<string, string | undefined>> | undefined;
  /** Payload types of your own. They may replace the built-in ones. */
  readonly types?: PayloadTypes | undefined;
}

const NONE: FoundLabels = Object.freeze({
  labels: Object.freeze([]),
  problems: Object.freeze([]),
  has: () => false,
});

/**
 * Returns the slashtag line, if there is one. It is the message's last line, or the last line above
 * the footer's fields.
 */
function slashtagLine(
  text: string,
  message: CommitMessage,
  file: LabelFile | undefined,
): Range | undefined {
  const first = textStart(text);
  if (text[first] !== '/' && !text.includes('\n/')) return undefined;
  const firstField = scanFooter(text, message.options).spans.find((span) => span.kind === 'field');
  const ends = firstField
    ? [text.length, contentEnd(text, first, firstField.start, undefined)]
    : [text.length];
  return ends
    .map((end) => ({ start: Math.max(lineStart(text, end), first), end }))
    .find(({ start, end }) =>
      isSlashtagLine(trimEnd(text, start, end), (name) => findLabel(file, name) !== undefined),
    );
}

function dislocatedPayload(
  label: LabelDeclaration,
  { payloads = {} }: ReadLabelsOptions,
): string | undefined {
  const alias = label.aliases.find((name) => Object.hasOwn(payloads, name) && payloads[name]);
  // git ends each note with a newline of its own.
  return alias === undefined ? undefined : payloads[alias]?.replace(/\r?\n$/, '') || undefined;
}

function impliedNames(labels: readonly Label[], file: LabelFile | undefined): Set<string> {
  const names = new Set<string>();
  for (const label of labels) {
    let name: string | undefined = label.name;
    for (; name !== undefined && !names.has(name); name = findLabel(file, name)?.parent) {
      names.add(name);
    }
  }
  return names;
}

/**
 * Reads a commit's labels from its title, its slashtag line and its notes.
 *
 * A title that starts with `()` turns all labels off. A payload of the wrong type is dropped, and
 * its label still counts.
 *
 * @example
 * ```ts
 * import { parseLabelFile, readLabels } from 'git-footer/labels';
 *
 * const file = parseLabelFile('- (doc)\n  - (typo)\n- (fixes:<issue_id> closes)\n');
 * const found = readLabels('(typo closes:#12) Fix the intro\n', file);
 * found.labels[1]; // => { name: 'fixes', payload: '#12', source: 'title' }
 * found.has('doc'); // => true
 * ```
 */
export function readLabels(
  message: CommitMessage | string,
  file?: LabelFile,
  options: ReadLabelsOptions = {},
): FoundLabels {
  const stored = asStored(message);
  const text = stored.toString();
  const start = textStart(text);
  const opens = text[start] === '(';
  const slashtags = slashtagLine(text, stored, file);
  if (!opens && slashtags === undefined && !options.note) return NONE;

  const found = new Map<string, Label>();
  const problems: LabelProblem[] = [];
  const add = (
    { name: written, payload: given }: Mention,
    source: LabelSource,
    line: number,
  ): void => {
    const complain = (code: LabelProblem['code'], text: string): number =>
      problems.push({ code, message: text, source, line });
    if (!isLabelName(written)) {
      if (written === '' && given !== undefined) {
        complain('payload-without-label', `the payload ${quote(given)} has no label before it`);
      } else {
        complain('bad-name', `${quote(written)} is not a label's name`);
      }
      return;
    }
    const declared = findLabel(file, written);
    const name = declared?.name ?? written;
    if (given !== undefined && !declared?.payload) {
      complain(
        'payload-not-allowed',
        `the label ${quote(written)} takes no payload, but has ${quote(given)}; declare its type in .gitlabels`,
      );
    }
    const payload =
      given ?? (declared?.payload?.dislocated ? dislocatedPayload(declared, options) : undefined);
    const fits =
      payload !== undefined &&
      declared?.payload &&
      fitsType(payload, declared.payload.type, options.types);
    const identity = fits ? `${name}:${payload}` : name;
    if (found.has(identity)) return;
    const payloadSource = given ? source : 'dislocated';
    found.set(identity, fits ? { name, payload, source: payloadSource } : { name, source });
  };

  if (opens) {
    const title = titleMentions(text.slice(start, lineEnd(text, start)));
    if (title?.mentions.length === 0) return NONE;
    if (title === undefined) {
      problems.push({
        code: 'unclosed-labels',
        message: "the '(' that opens the labels does not close on the first line",
        source: 'title',
        line: 1,
      });
    }
    for (const mention of title?.mentions ?? []) add(mention, 'title', 1);
  }
  if (slashtags !== undefined) {
    const line = lineCounter(text)(slashtags.start);
    const takesPayload = (name: string): boolean => findLabel(file, name)?.payload !== undefined;
    for (const mention of slashtagMentions(
      trimEnd(text, slashtags.start, slashtags.end),
      takesPayload,
    )) {
      add(mention, 'slashtag', line);
    }
  }
  if (options.note) {
    for (const { mention, line } of noteMentions(options.note)) add(mention, 'note', line);
  }

  const labels = [...found.values()];
  let implied: Set<string> | undefined;
  return {
    labels,
    problems,
    has(name) {
      implied ??= impliedNames(labels, file);
      return implied.has(findLabel(file, name)?.name ?? name);
    },
  };
}
