// Picks real messages that the old hook accepts, and makes probes of them.

import { CommitMessage } from '../../message/index.js';
import { isGenerated } from '../../ready-rules/is-generated.js';
import { type Encoding, encode, isAscii } from '../../repo/encoding/codecs.js';
import { errorCode } from '../../support/errors.js';
import type { Compared } from './compare.js';
import { type Change, formChanges, lengthChanges } from './probe-changes.js';
import type { Subject } from './replay.js';

interface Base {
  readonly subject: Subject;
  readonly message: CommitMessage;
}

/**
 * Rates a message as the start of probes. Hooks pass a merge or a generated title unseen, and an
 * accent or a second line in the title would blur its length.
 */
function plainness({ subject, message }: Base): number {
  const isOrdinary = subject.parents.length < 2 && !isGenerated(message);
  const isSimple = isAscii(message.text) && !message.title?.includes('\n');
  return (isOrdinary ? 2 : 0) + (isSimple ? 1 : 0);
}

/** Each measure picks one message, so that the probes start from messages of different kinds. */
const MEASURES: readonly ((message: CommitMessage) => number)[] = [
  // The shortest title can take on any length and keep its words.
  ({ title = '' }) => -title.length,
  ({ footer }) => footer.keys().length,
  // This measure picks the newest message that has a body.
  ({ body }) => (body === undefined ? 0 : 1),
];

/** Returns a text as git would get it, or `undefined` if the encoding lacks one of its characters. */
function toBytes(text: string, encoding: Encoding | undefined): string | undefined {
  try {
    return encode(text, undefined, encoding, 'COMMIT_EDITMSG').toString('latin1');
  } catch (error) {
    if (errorCode(error) === 'unencodable' || errorCode(error) === 'unknown-encoding') return;
    throw error;
  }
}

export class Probes {
  /** The best message so far by each measure. */
  readonly #bases: Base[] = [];

  /** Takes note of a commit of the history. Pass the newest commit first. */
  consider({ subject, text, comparison }: Compared): void {
    const base = { subject, message: CommitMessage.parse(text).clean() };
    if (comparison.old.verdict === 'refused' || base.message.title === undefined) return;
    for (const [index, measure] of MEASURES.entries()) {
      const best = this.#bases[index];
      const lead = (other: Base): number =>
        plainness(base) - plainness(other) || measure(base.message) - measure(other.message);
      if (best === undefined || lead(best) > 0) this.#bases[index] = base;
    }
  }

  /** Returns the probes. There are none if the old hook has accepted no message. */
  list(encoding: Encoding | undefined): Subject[] {
    const probes: Subject[] = [];
    const tried = new Set(this.#bases.map(({ message }) => message.text));
    const add = ({ subject }: Base, changes: Iterable<Change>): void => {
      for (const [change, text] of changes) {
        const message = tried.has(text) ? undefined : toBytes(text, encoding);
        tried.add(text);
        if (message !== undefined) probes.push({ ...subject, message, change });
      }
    };
    for (const base of this.#bases) add(base, formChanges(base.message));
    const [shortest] = this.#bases;
    if (shortest) add(shortest, lengthChanges(shortest.message));
    return probes;
  }
}
