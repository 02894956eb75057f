export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A word for a command that a person will read and paste: quoted only if it has to be. */
export function shellWord(text: string): string {
  return /^[\w./:=@-]+$/.test(text) ? text : shellQuote(text);
}

/** The variables that lines of `name='value'` set, as `shellQuote` and git write them. */
export function readAssignments(script: string): Record<string, string> {
  const found = Array.from(script.matchAll(/^(\w+)=((?:'[^']*'|\\['!])+)$/gm), ([, name, quoted = '']) => [
    name,
    quoted.replace(/'([^']*)'|\\(.)/gs, '$1$2'),
  ]);
  return Object.fromEntries(found);
}
