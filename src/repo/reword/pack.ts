// Stores many commits with one git process.
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { runGit } from '../git.js';
import type { GitOptions } from '../git-options.js';
import { type CommitObject, joinObject } from './objects.js';

const COMMIT_TYPE = 1;
// git's own default for when a pack is kept whole, and not unpacked.
const UNPACK_LIMIT = 100;

/** The type and the size, with four bits of the size in the first byte and seven in each other. */
function entryHeader(size: number): Buffer {
  const bytes = [(COMMIT_TYPE << 4) | (size & 15)];
  for (let rest = size >> 4; rest > 0; rest >>= 7) bytes.push(rest & 127);
  return Buffer.from(bytes.map((byte, index) => (index < bytes.length - 1 ? byte | 128 : byte)));
}

/** Collects new commits, and hands them to git as one pack. */
export class Pack {
  readonly #algorithm: string;
  readonly #objects: Buffer[] = [];

  /** `anyId` is an id of the repository, whose length tells the hash. */
  constructor(anyId: string) {
    this.#algorithm = anyId.length === 64 ? 'sha256' : 'sha1';
  }

  /** Gives the commit's id. */
  add(object: CommitObject): string {
    const bytes = joinObject(object);
    this.#objects.push(bytes);
    return createHash(this.#algorithm).update(`commit ${bytes.length}\0`).update(bytes).digest('hex');
  }

  store(options: GitOptions): void {
    const count = this.#objects.length;
    if (count === 0) return;
    const start = Buffer.from('PACK\0\0\0\x02\0\0\0\0', 'latin1');
    start.writeUInt32BE(count, 8);
    // Compressing a commit saves a third of very little, and would take a quarter of the whole run.
    const stored = (bytes: Buffer): Buffer =>
      deflateSync(bytes, { level: 0, windowBits: 9, memLevel: 1, chunkSize: bytes.length + 64 });
    const entries = this.#objects.flatMap((bytes) => [entryHeader(bytes.length), stored(bytes)]);
    const content = Buffer.concat([start, ...entries]);
    const input = Buffer.concat([content, createHash(this.#algorithm).update(content).digest()]);
    runGit(count < UNPACK_LIMIT ? ['unpack-objects', '-q'] : ['index-pack', '--stdin'], { ...options, input });
  }
}
