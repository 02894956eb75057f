// Sets a script in the text of a package.json, and leaves every other byte as it is.

import { type Range, skipSpaceBack } from '../../../src/message/internal.js';

interface Member {
  readonly name: string;
  /** Where its name starts. */
  readonly start: number;
  readonly value: Range;
}

/** The members of the object that opens at `open`, in valid JSON. */
function membersOf(json: string, open: number): Member[] {
  const members: Member[] = [];
  let depth = 0;
  // The tokens of the current member: its name, a colon, and then its value.
  let tokens: Range[] = [];
  for (const { 0: token, index } of json.slice(open).matchAll(/"(?:[^"\\]|\\.)*"|[{}[\]:,]|[^\s{}[\]:,"]+/g)) {
    if (token === '}' || token === ']') depth--;
    const [name, , first] = tokens;
    if (name && first && (depth === 0 || (depth === 1 && token === ','))) {
      const value = { start: first.start, end: (tokens.at(-1) as Range).end };
      members.push({ name: JSON.parse(json.slice(name.start, name.end)), start: name.start, value });
      tokens = [];
    } else if (depth > 0) tokens.push({ start: open + index, end: open + index + token.length });
    if (token === '{' || token === '[') depth++;
    if (depth === 0) break;
  }
  return members;
}

function replaceRange(text: string, { start, end }: Range, added: string): string {
  return text.slice(0, start) + added + text.slice(end);
}

/** Adds a member after the last one, on a line of its own if that one is. */
function appendMember(json: string, last: Member, member: string): string {
  const gap = json.slice(skipSpaceBack(json, 0, last.start), last.start);
  return replaceRange(json, { start: last.value.end, end: last.value.end }, `,${gap}${member}`);
}

export function withScript(json: string, name: string, script: string): string {
  const open = json.indexOf('{');
  const top = membersOf(json, open);
  const last = top.at(-1);
  if (last === undefined) return `${JSON.stringify({ scripts: { [name]: script } }, null, 2)}\n`;
  const [, ending = '', indent = ''] = /(\r?\n)([ \t]*)$/.exec(json.slice(0, last.start)) ?? [];
  const member = `${JSON.stringify(name)}: ${JSON.stringify(script)}`;
  const alone = `{${ending}${indent}${indent}${member}${ending}${indent}}`;
  const scripts = top.findLast((found) => found.name === 'scripts');
  if (scripts === undefined) return appendMember(json, last, `"scripts": ${alone}`);
  const members = membersOf(json, scripts.value.start);
  const old = members.findLast((found) => found.name === name);
  if (old !== undefined) return replaceRange(json, old.value, JSON.stringify(script));
  const lastScript = members.at(-1);
  return lastScript ? appendMember(json, lastScript, member) : replaceRange(json, scripts.value, alone);
}
