import fc from 'fast-check';
import { log } from 'git-footer/repo';

const MOST = 5000;

const words = (minLength: number, maxLength: number) =>
  fc
    .array(
      fc.constantFrom(
        ...'the cache is read once when a stale entry leaks memory, so re-use it before parsing'.split(
          ' ',
        ),
      ),
      { minLength, maxLength },
    )
    .map((list) => list.join(' '));
const paragraph = fc
  .array(words(9, 13), { minLength: 1, maxLength: 6 })
  .map((lines) => lines.join('\n'));
const field = fc
  .tuple(fc.constantFrom('Signed-off-by', 'Signed-off-by', 'Reviewed-by'), fc.nat(300))
  .map(([key, n]) => `${key}: Person ${n} <p${n}@example.com>`);
const message = fc
  .tuple(words(4, 8), fc.array(paragraph, { maxLength: 4 }), fc.array(field, { maxLength: 3 }))
  .map(
    ([title, body, footer]) =>
      `${[title, ...body, footer.join('\n')].filter(Boolean).join('\n\n')}\n`,
  );

/** The newest messages of a repository, or generated ones. */
export async function readCorpus(repository: string | undefined) {
  if (repository === undefined) {
    return fc.sample(message, { seed: 1, numRuns: MOST, unbiased: true });
  }
  const messages: string[] = [];
  for await (const commit of log([], { cwd: repository, maxCount: MOST })) {
    messages.push(commit.message.toString());
  }
  return messages;
}
