import { expect } from 'vitest';

/** What running a program in a sandbox returns. */
export interface Finished {
  command: string;
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/**
 * What the result must have, by its property, such as `stderr`. A string is the whole output, a
 * RegExp finds a part, and matchers such as `expect.stringContaining` work too.
 */
type Output = Record<string, unknown>;

declare module 'vitest' {
  interface Matchers<T> {
    /** Asserts how a program ended. A failure shows the command, its status and its output. */
    toExit(status: number, output?: Output): T;
  }
}

function describeRun({ command, status, signal, stdout, stderr }: Finished) {
  return `$ ${command}\nended with ${status ?? signal}\n--- stdout\n${stdout}\n--- stderr\n${stderr}`;
}

export function addToExit() {
  expect.extend({
    toExit(run: Finished, status: number, output: Output = {}) {
      if (typeof run?.command !== 'string') {
        throw new TypeError('toExit takes what Sandbox.run returns');
      }
      const fits = (text, wanted) =>
        wanted instanceof RegExp ? wanted.test(text) : this.equals(text, wanted);
      const wrong = Object.entries(output).filter(([stream, wanted]) => !fits(run[stream], wanted));
      const wishes = wrong.map(
        ([stream, wanted]) => ` and the ${stream} ${this.utils.stringify(wanted)}`,
      );
      const wish = `${this.isNot ? 'another status than' : 'the status'} ${status}${wishes.join('')}`;
      return {
        pass: run.status === status && wrong.length === 0,
        message: () => `expected ${wish}, but:\n${describeRun(run)}`,
      };
    },
  });
}
