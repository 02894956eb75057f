export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** The variables that lines of `name='value'` set, as `shellQuote` and git write them. */
export function readAssignments(script: string): Record<string, string> {
  const found = Array.from(script.matchAll(/^(\w+)=((?:'[^']*'|\\['!])+)$/gm), ([, name, quoted = '']) => [
    name,
    quoted.replace(/'([^']*)'|\\(.)/gs, '$1$2'),
  ]);
  return Object.fromEntries(found);
}
