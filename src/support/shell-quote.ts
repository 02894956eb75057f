export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * Returns a word for a command that a person will read and paste. The word is quoted only if it has
 * to be.
 */
export function shellWord(text: string): string {
  return /^[\w./:=@-]+$/.test(text) ? text : shellQuote(text);
}

/** A line such as `name='it'\''s'`: quoted parts, with an escaped `'` or `!` between them. */
const ASSIGNMENT = /^(\w+)=((?:'[^']*'|\\['!])+)$/gm;

function unquote(quoted: string): string {
  return quoted.replace(/'([^']*)'|\\(.)/gs, '$1$2');
}

/**
 * Returns the variables that a script sets in lines of `name='value'`, as `shellQuote` and git
 * write them.
 */
export function readAssignments(script: string): Record<string, string> {
  const found = Array.from(script.matchAll(ASSIGNMENT), ([, name, quoted = '']) => [
    name,
    unquote(quoted),
  ]);
  return Object.fromEntries(found);
}
