import { execFileSync } from 'node:child_process';
import { decodeMessage } from '@git-stunts/trailer-codec';
import { CommitParser } from 'conventional-commits-parser';
import { CommitMessage } from 'git-footer';
import { readConventional, readReferences } from 'git-footer/conventional';
import { parseTrailers } from 'git-footer/git';
import { compare } from './measure.js';

export function benchParsing(corpus: string[]) {
  const encoded = corpus.map((text) => Buffer.from(text));
  const parser = new CommitParser();
  let used = 0;
  let refused = 0;

  // V8 caches work on strings that it has seen, so each run gets newly decoded ones.
  const work = (
    name: string,
    read: (text: string) => number,
    limit?: number,
    most = corpus.length,
  ) => {
    let texts: string[] = [];
    const sample = encoded.slice(0, most);
    const before = () => {
      texts = sample.map((bytes) => bytes.toString());
    };
    const run = () => {
      for (const text of texts) used += read(text);
    };
    return { name, before, run, limit, calls: sample.length };
  };
  const viaParser = (text: string) => (text.trim() ? (parser.parse(text).footer?.length ?? 0) : 0);
  const viaCodec = (text: string) => {
    try {
      return Object.keys(decodeMessage(text).trailers).length;
    } catch {
      refused++;
      return 0;
    }
  };
  corpus.forEach(viaCodec);
  const refusedOnce = refused;

  compare(
    'One message',
    [
      work("`text.split('\\n')`", (text) => text.split('\n').length),
      work(
        'parse, then read the sign-offs',
        (text) => CommitMessage.parse(text).footer.getAll('Signed-off-by').length,
        2,
      ),
      work('`parseTrailers`', (text) => parseTrailers(text).length),
      // Reading a character makes V8 join the pieces of the string.
      work(
        'parse, `addFooter`, `toString`',
        (text) => CommitMessage.parse(text).addFooter('Issue', '7').toString().charCodeAt(1),
        4,
      ),
      work('`readConventional`', (text) => readConventional(text).footers.length),
      work('`conventional-commits-parser`', viaParser, undefined, 200),
      work('`@git-stunts/trailer-codec`', viaCodec, undefined, 1000),
      work(
        'starting `git interpret-trailers --parse`',
        (input) => execFileSync('git', ['interpret-trailers', '--parse'], { input }).length,
        undefined,
        3,
      ),
    ],
    15,
    5,
  );
  const parsersReferences = (text: string) =>
    text.trim() ? parser.parse(text).references.length : 0;
  compare(
    'The references of one message',
    [
      work('`conventional-commits-parser`', parsersReferences, undefined, 1000),
      work('`readReferences`', (text) => readReferences(text).length, 0.1, 1000),
    ],
    15,
  );
  console.log(
    `\ntrailer-codec threw on ${refusedOnce} of ${corpus.length} messages. Checksum: ${used}.`,
  );
}
