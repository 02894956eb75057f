// Fenced code, as Markdown writes it. Its lines are neither wrapped nor searched for references.

/** A row of backticks or tildes at the start of a line. */
const FENCE = /^[ \t]*(`{3,}|~{3,})/;

/**
 * Returns a function that says whether a line is fenced code, or one of its fences. Pass every line,
 * from top to bottom.
 */
export function fenceTracker(): (line: string) => boolean {
  let opening: string | undefined;
  return (line) => {
    const [start = '', fence] = FENCE.exec(line) ?? [];
    if (fence === undefined) return opening !== undefined;
    const rest = line.slice(start.length);
    if (opening !== undefined) {
      if (fence.startsWith(opening) && rest.trim() === '') opening = undefined;
      return true;
    }
    // More backticks on the same line make inline code.
    if (fence.startsWith('`') && rest.includes('`')) return false;
    opening = fence;
    return true;
  };
}
