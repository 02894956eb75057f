// Stores many commits with one git process.
import { createHash } from 'node:crypto';
import type { GitOptions } from '../git/git-options.js';
import { runGit } from '../git/run-git.js';
import type { CommitObject } from './objects.js';

const COMMIT_TYPE = 1;
// git's own default for when a pack is kept whole, and not unpacked.
const UNPACK_LIMIT = 100;
const BLOCK = 0xffff;
const ADLER_BASE = 65_521;

/** The type and the size, with four bits of the size in the first byte and seven in each other. */
function writeEntryHeader(pack: Buffer, start: number, size: number): number {
  let at = start;
  let byte = (COMMIT_TYPE << 4) | (size & 15);
  for (let rest = size >> 4; rest > 0; rest >>= 7) {
    pack[at++] = byte | 128;
    byte = rest & 127;
  }
  pack[at] = byte;
  return at + 1;
}

/**
 * A zlib stream of uncompressed blocks (RFC 1950 and 1951). Compressing a commit saves little, and
 * Node's zlib needs a new stream for each one, which on a long history costs a third more memory.
 */
function writeUncompressed(pack: Buffer, start: number, binary: string): number {
  let at = pack.writeUInt16BE(0x7801, start);
  let [sum, sumOfSums] = [1, 0];
  for (let from = 0; from < binary.length; from += BLOCK) {
    const block = binary.slice(from, from + BLOCK);
    at = pack.writeUInt8(Number(from + BLOCK >= binary.length), at);
    at = pack.writeUInt16LE(block.length, at);
    at = pack.writeUInt16LE(block.length ^ 0xffff, at);
    for (const end = at + pack.write(block, at, 'latin1'); at < end; at++) {
      sum += pack[at] as number;
      sumOfSums += sum;
    }
    [sum, sumOfSums] = [sum % ADLER_BASE, sumOfSums % ADLER_BASE];
  }
  return pack.writeUInt16BE(sum, pack.writeUInt16BE(sumOfSums, at));
}

/** Collects new commits, and hands them to git as one pack. */
export class Pack {
  readonly #algorithm: string;
  readonly #objects: string[] = [];

  /** `anyId` is an id of the repository, whose length tells the hash. */
  constructor(anyId: string) {
    this.#algorithm = anyId.length === 64 ? 'sha256' : 'sha1';
  }

  /** Gives the commit's id. */
  add({ headers, message }: CommitObject): string {
    const size = headers.length + 1 + message.length;
    const loose = `commit ${size}\0${headers}\n${message}`;
    const id = createHash(this.#algorithm).update(loose, 'latin1').digest('hex');
    this.#objects.push(loose.slice(-size));
    return id;
  }

  store(options: GitOptions): void {
    const count = this.#objects.length;
    if (count === 0) return;
    // Room for each object's framing, and for the pack's own header and hash.
    const pack = Buffer.alloc(
      this.#objects.reduce((size, { length }) => size + length + 16 + 5 * Math.ceil(length / BLOCK), 64),
    );
    let at = pack.writeUInt32BE(count, pack.write('PACK\0\0\0\x02', 'latin1'));
    for (const object of this.#objects) at = writeUncompressed(pack, writeEntryHeader(pack, at, object.length), object);
    at += createHash(this.#algorithm).update(pack.subarray(0, at)).digest().copy(pack, at);
    runGit(count < UNPACK_LIMIT ? ['unpack-objects', '-q'] : ['index-pack', '--stdin'], {
      ...options,
      input: pack.subarray(0, at),
    });
  }
}
