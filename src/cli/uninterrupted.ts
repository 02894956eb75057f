// A signal ends Node at once, which would leave the temporary file of a write behind. With a
// listener, Node takes the signal only when the running code has ended.

import { setImmediate } from 'node:timers/promises';

/** The signals that end a process, and that the process can catch. */
export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Calls each write. A signal ends the process between two writes, and never inside one. */
export async function uninterrupted(writes: Iterable<() => void>): Promise<void> {
  const stopListening = (): void => {
    for (const signal of ENDING_SIGNALS) process.off(signal, end);
  };
  const end = (signal: NodeJS.Signals): void => {
    stopListening();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, end);
  try {
    for (const write of writes) {
      write();
      // Node looks for signals once in each turn of its loop, and the first turn may be past that.
      await setImmediate();
      await setImmediate();
    }
  } finally {
    stopListening();
  }
}
