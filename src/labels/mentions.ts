// Reads the three places of labels: the title, a slashtag line and a note. Nothing is checked here.
import { lines, textStart } from '../message/internal.js';

/** A label as it was written. */
export interface Mention {
  readonly name: string;
  readonly payload?: string | undefined;
}

function unquote(text: string): string {
  return text.length >= 2 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text;
}

/** Reads `name` or `name:payload`, as a title's word or a note's line. */
export function parseMention(word: string): Mention {
  const colon = word.indexOf(':');
  if (colon === -1) return { name: word.trim() };
  return {
    name: word.slice(0, colon).trim(),
    payload: unquote(word.slice(colon + 1).trim()) || undefined,
  };
}

/**
 * Returns the labels of a line that starts with `(`, and the offset past the `)`. Returns
 * `undefined` if the parenthesis is never closed.
 */
export function titleMentions(line: string): { mentions: Mention[]; end: number } | undefined {
  const mentions: Mention[] = [];
  const boundary = /[\s,)"]/g;
  boundary.lastIndex = 1;
  for (let start = 1, found = boundary.exec(line); found; found = boundary.exec(line)) {
    const { index, 0: mark } = found;
    if (mark === '"') {
      // A quote counts only where a payload starts.
      if (line[index - 1] !== ':') continue;
      boundary.lastIndex = line.indexOf('"', index + 1) + 1;
      if (boundary.lastIndex === 0) return undefined;
      continue;
    }
    if (index > start) mentions.push(parseMention(line.slice(start, index)));
    start = index + 1;
    if (mark === ')') return { mentions, end: start };
  }
  return undefined;
}

/** A first word that marks a path or code, as in `/usr`, `/a/b` or `/x.c`. */
const PATH_OR_CODE =
  /[/\\*.:;=<>|&$^%`()[\]{}]|^(?:bin|boot|dev|etc|home|lib|mnt|opt|proc|run|sbin|sys|tmp|usr|var)$/;

/**
 * Whether a line holds slashtags. A path, a piece of code or a sentence may start with `/` too. A
 * line whose first word is a declared label always counts.
 */
export function isSlashtagLine(line: string, isDeclared: (name: string) => boolean): boolean {
  const [, first] = /^\/[ \t]*#?([^\s,]+)/.exec(line) ?? [];
  if (first === undefined) return false;
  if (isDeclared(first) || isDeclared(parseMention(first).name)) return true;
  const endsLikeProseOrCode = /[.;/]$/.test(line);
  return !PATH_OR_CODE.test(first) && !endsLikeProseOrCode;
}

/** Returns the labels of a slashtag line. A payload with no label before it gets the name `''`. */
export function slashtagMentions(line: string, takesPayload: (name: string) => boolean): Mention[] {
  const mentions: Mention[] = [];
  let label = '';
  const quotedOrPlainWord = /'([^']*)'|"([^"]*)"|[^\s,]+/g;
  for (const [word, single, double] of line.slice(1).matchAll(quotedOrPlainWord)) {
    const isPayload = word.startsWith('@') || (/^#\d+$/.test(word) && takesPayload(label));
    const payload = single ?? double ?? (isPayload ? word : undefined);
    if (payload === undefined) {
      label = word.replace(/^\/?#?/, '');
      if (label !== '') mentions.push({ name: label });
    } else if (payload !== '') {
      // `/closes #1` is `closes:#1` alone, and not also a bare `closes`.
      if (mentions.at(-1)?.payload === undefined && label !== '') mentions.pop();
      mentions.push({ name: label, payload });
    }
  }
  return mentions;
}

export function* noteMentions(note: string): Generator<{ mention: Mention; line: number }> {
  for (const { text, number } of lines(note, textStart(note))) {
    const content = text.trim();
    if (content !== '' && !content.startsWith('#')) {
      yield { mention: parseMention(content), line: number };
    }
  }
}

/**
 * Whether a text can be a label's name: no whitespace, colon, comma, parenthesis or double quote.
 */
export function isLabelName(name: string): boolean {
  return name !== '' && !/[\s:,()"\0]/.test(name);
}
