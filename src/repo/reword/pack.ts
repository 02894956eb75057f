// Stores many commits with one git process, and keeps them safe until a ref reaches them.

import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import type { GitOptions } from '../git/environment.js';
import { gitFolder, gitPath } from '../git/folders.js';
import { runGit } from '../git/run-git.js';
import { type CommitObject, joinObject } from './objects.js';

const COMMIT_TYPE = 1;

/**
 * Returns the header of a pack entry. The first byte holds the type and four bits of the size, and
 * each further byte holds seven more bits.
 */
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

  /** Adds a commit, and returns its id. */
  add(object: CommitObject): string {
    const bytes = joinObject(object);
    // zlib's default chunk is 16 KiB, which it would allocate for each small commit.
    this.#entries.push(
      Buffer.concat([entryHeader(bytes.length), deflateSync(bytes, { chunkSize: 1024 })]),
    );
    return createHash(this.#algorithm)
      .update(`commit ${bytes.length}\0`)
      .update(bytes)
      .digest('hex');
  }

  toBytes(): Buffer {
    const head = Buffer.from('PACK\0\0\0\x02\0\0\0\0', 'latin1');
    head.writeUInt32BE(this.#entries.length, 8);
    const pack = Buffer.concat([head, ...this.#entries]);
    return Buffer.concat([pack, createHash(this.#algorithm).update(pack).digest()]);
  }
}

/**
 * Runs `work`, which stores packs and then moves refs to them. Until it ends, each pack has a
 * `.keep` file, as during a fetch: without one, a repack would delete the objects as unreachable.
 */
export function withKeptPacks(
  options: GitOptions,
  work: (store: (pack: Buffer) => void) => void,
): void {
  const folder = gitPath('objects/pack', options);
  // From a subfolder, git 2.54's index-pack loses the way to a git folder that it has found by
  // itself.
  const args = [
    `--git-dir=${gitFolder(options)}`,
    'index-pack',
    '--stdin',
    '--keep=git-footer reword',
  ];
  const keepFiles: string[] = [];
  try {
    work((input) => {
      const [state, name] = runGit(args, { ...options, input }).split(/\s/);
      if (state === 'keep') keepFiles.push(join(folder, `pack-${name}.keep`));
    });
  } finally {
    for (const file of keepFiles) rmSync(file, { force: true });
  }
}
