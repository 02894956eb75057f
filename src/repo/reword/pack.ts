// Stores many commits with one git process.

import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import type { GitOptions } from '../git/environment.js';
import { runGit } from '../git/run-git.js';
import { type CommitObject, joinObject } from './objects.js';

const COMMIT_TYPE = 1;
// git's own default for when a pack is kept whole, and not unpacked.
const UNPACK_LIMIT = 100;

/** The type and the size, with four bits of the size in the first byte and seven in each other. */
function entryHeader(size: number): Buffer {
  const bytes: number[] = [];
  let byte = (COMMIT_TYPE << 4) | (size & 15);
  for (let rest = size >> 4; rest > 0; rest >>= 7) {
    bytes.push(byte | 128);
    byte = rest & 127;
  }
  return Buffer.from([...bytes, byte]);
}

/** Collects new commits, and hands them to git as one pack. */
export class Pack {
  readonly #algorithm: string;
  readonly #entries: Buffer[] = [];

  /** `anyId` is an id of the repository, whose length tells the hash. */
  constructor(anyId: string) {
    this.#algorithm = anyId.length === 64 ? 'sha256' : 'sha1';
  }

  /** Gives the commit's id. */
  add(object: CommitObject): string {
    const bytes = joinObject(object);
    // zlib's default chunk is 16 KiB, which it would allocate for each small commit.
    this.#entries.push(Buffer.concat([entryHeader(bytes.length), deflateSync(bytes, { chunkSize: 1024 })]));
    return createHash(this.#algorithm).update(`commit ${bytes.length}\0`).update(bytes).digest('hex');
  }

  store(options: GitOptions): void {
    const count = this.#entries.length;
    if (count === 0) return;
    const head = Buffer.from('PACK\0\0\0\x02\0\0\0\0', 'latin1');
    head.writeUInt32BE(count, 8);
    const pack = Buffer.concat([head, ...this.#entries]);
    const input = Buffer.concat([pack, createHash(this.#algorithm).update(pack).digest()]);
    runGit(count < UNPACK_LIMIT ? ['unpack-objects', '-q'] : ['index-pack', '--stdin'], { ...options, input });
  }
}
