const FRAME = /^\s+at /;
/** Frames of Node, of the TypeScript loader, and of the files of this package's build. */
const NOT_THE_USERS =
  /[( ]node:|\(<anonymous>\)|[\\/]jiti[\\/]|[\\/]git-footer[\\/]dist[\\/]|[\\/]dist[\\/](?:git-footer[\w-]*\.cjs|githooks\.js|chunk-[A-Z\d]{8}\.js):/;

/** Returns a stack with only the frames that the author of a rule can mend. */
export function withoutOwnFrames(stack: string): string {
  return stack
    .split('\n')
    .filter((line) => !(FRAME.test(line) && NOT_THE_USERS.test(line)))
    .join('\n');
}
