import { lines, textStart } from '../message/internal.js';
import { quote } from '../support/printable.js';
import { isLabelName } from './mentions.js';

/** The payload that a label takes. */
export interface PayloadDeclaration {
  /** The type's name, such as `issue_id`. */
  readonly type: string;
  /**
   * Whether the payload was declared as `~type`. Such a payload is stored in `refs/notes/<label>`.
   */
  readonly dislocated: boolean;
}

/** A label as a `.gitlabels` file declares it. */
export interface LabelDeclaration {
  /** The canonical form: the first alias. */
  readonly name: string;
  /** The display form: the last alias. */
  readonly display: string;
  /** All of the label's names, in order. */
  readonly aliases: readonly string[];
  /** The text after the parenthesis; may be empty. */
  readonly description: string;
  /**
   * The canonical name of the label that this label is nested under. A label implies its parent.
   */
  readonly parent: string | undefined;
  /** The payload that the label takes, if any. */
  readonly payload: PayloadDeclaration | undefined;
  /** The label's line in the file, counted from 1. */
  readonly line: number;
}

/** A line of a `.gitlabels` file that breaks the syntax. */
export interface LabelFileProblem {
  /** The line, from 1. */
  readonly line: number;
  /** The kind of problem, for programs. */
  readonly code:
    | 'stray-line'
    | 'bad-indent'
    | 'bad-declaration'
    | 'bad-name'
    | 'bad-type'
    | 'duplicate-name';
  /** The problem, for people. */
  readonly message: string;
}

/** A `.gitlabels` file. */
export interface LabelFile {
  /** Every label that could be read, in the file's order. A nested label names its `parent`. */
  readonly labels: readonly LabelDeclaration[];
  /** What is wrong with the file, by line. */
  readonly problems: readonly LabelFileProblem[];
}

type Complain = (code: LabelFileProblem['code'], message: string) => void;

/**
 * One name in a declaration, such as `doc` or `fixes:<issue id>`. A bad `<…>` stays one word, and
 * so one problem.
 */
const DECLARED_WORD = /[^\s,:]*:<[^<>]*>[^\s,]*|[^\s,]+/g;

/** `<type>` for a payload in the title, or `~type` for a payload in a note. */
const PAYLOAD_TYPE = /^(?:<(\w+)>|~(\w+))$/;

/** Reads the names and the payload type that stand in a declaration's parentheses. */
function readNames(
  list: string,
  complain: Complain,
): { names: string[]; payload: PayloadDeclaration | undefined } {
  const names: string[] = [];
  let payload: PayloadDeclaration | undefined;
  for (const [word] of list.matchAll(DECLARED_WORD)) {
    const colon = word.indexOf(':');
    const name = colon === -1 ? word : word.slice(0, colon);
    if (isLabelName(name)) names.push(name);
    else complain('bad-name', `${quote(word)} is not a label's name`);
    if (colon === -1) continue;
    const [, inline, dislocated] = PAYLOAD_TYPE.exec(word.slice(colon + 1)) ?? [];
    const type = inline ?? dislocated;
    if (type === undefined) {
      complain(
        'bad-type',
        `write the type of ${quote(word)} as <type> or ~type, in letters, digits and '_'`,
      );
    } else if (payload === undefined) {
      payload = Object.freeze({ type, dislocated: dislocated !== undefined });
    } else if (payload.type !== type) {
      complain('bad-type', `${quote(word)} gives the label a second type`);
    }
  }
  return { names, payload };
}

/**
 * Returns the two parts of `- (names) description`, or `undefined` if the line is not of that form.
 */
function splitDeclaration(
  content: string,
  complain: Complain,
): { list: string; description: string } | undefined {
  if (!content.startsWith('-')) {
    complain(
      'stray-line',
      "a line is '- (name) description' or starts with '#'; a description cannot wrap",
    );
    return undefined;
  }
  const rest = content.slice(1).trimStart();
  const close = rest.indexOf(')');
  if (!rest.startsWith('(') || close === -1 || !/[^\s,]/.test(rest.slice(1, close))) {
    complain('bad-declaration', "the '-' must be followed by the label's names in parentheses");
    return undefined;
  }
  const description = rest.slice(close + 1);
  if (/^\S/.test(description)) {
    complain('bad-declaration', 'a space must follow the closing parenthesis');
  }
  return { list: rest.slice(1, close), description: description.trim() };
}

/**
 * Reads a `.gitlabels` file. The function never throws: it keeps every label that can be read, and
 * lists the problems. The first declaration of a name wins.
 *
 * @example
 * ```ts
 * import { parseLabelFile } from 'git-footer/labels';
 *
 * const file = parseLabelFile('- (doc Docs) Documentation\n  - (typo)\noops\n');
 * file.labels.map(({ name, parent }) => [name, parent]); // => [['doc', undefined], ['typo', 'doc']]
 * file.problems.map(({ line, code }) => [line, code]); // => [[3, 'stray-line']]
 * ```
 */
export function parseLabelFile(text: string): LabelFile {
  const labels: LabelDeclaration[] = [];
  const problems: LabelFileProblem[] = [];
  const owners = new Map<string, { name: string; line: number }>();
  const enclosing: { indent: number; name: string }[] = [];
  for (const { text: raw, number: line } of lines(text, textStart(text))) {
    const content = raw.trim();
    if (content === '' || raw.startsWith('#')) continue;
    const complain: Complain = (code, message) =>
      problems.push(Object.freeze({ line, code, message }));
    const parts = splitDeclaration(content, complain);
    if (parts === undefined) continue;
    const indent = raw.length - raw.trimStart().length;
    const isIndentedBySpaces = raw.startsWith(' '.repeat(indent));
    if (indent % 2 === 1 || !isIndentedBySpaces) {
      complain('bad-indent', 'indent by two spaces a level');
    }
    while ((enclosing.at(-1)?.indent ?? -1) >= indent) enclosing.pop();

    const { names, payload } = readNames(parts.list, complain);
    const aliases: string[] = [];
    for (const alias of names) {
      const owner = owners.get(alias);
      if (owner) {
        complain('duplicate-name', `${quote(alias)} is already declared on line ${owner.line}`);
      } else {
        aliases.push(alias);
        owners.set(alias, { name: aliases[0] ?? alias, line });
      }
    }
    const [name] = aliases;
    if (name !== undefined) {
      const parent = enclosing.at(-1)?.name;
      const { description } = parts;
      const display = aliases.at(-1) ?? name;
      const label = {
        name,
        display,
        aliases: Object.freeze(aliases),
        description,
        parent,
        payload,
        line,
      };
      labels.push(Object.freeze(label));
    }
    // What is nested under a repeated label belongs to its first declaration.
    const holder = name ?? owners.get(names[0] ?? '')?.name;
    if (holder !== undefined) enclosing.push({ indent, name: holder });
  }
  return Object.freeze({ labels: Object.freeze(labels), problems: Object.freeze(problems) });
}

const indexes = new WeakMap<LabelFile, Map<string, LabelDeclaration>>();

/**
 * Returns the declaration that has this name or alias. Names are case-sensitive.
 *
 * @example
 * ```ts
 * import { findLabel, parseLabelFile } from 'git-footer/labels';
 *
 * findLabel(parseLabelFile('- (- min Minor)\n'), 'min')?.display; // => 'Minor'
 * ```
 */
export function findLabel(file: LabelFile | undefined, name: string): LabelDeclaration | undefined {
  if (file === undefined) return undefined;
  let index = indexes.get(file);
  if (index === undefined) {
    index = new Map(
      file.labels.flatMap((label) => label.aliases.map((alias) => [alias, label] as const)),
    );
    indexes.set(file, index);
  }
  return index.get(name);
}
