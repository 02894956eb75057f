import fc from 'fast-check';
import { expect, test } from 'vitest';
import { interpretTrailers, stripspace, trailerConfig } from '../../../compat/git/index.js';
import { runCommand } from '../../../src/repo/index.js';
import { line, messageText } from '../../support/arbitraries.js';
import { folder } from '../../support/sandbox.js';

const numRuns = Number(process.env.RUNS_AGAINST_GIT ?? 800);
const where = fc.constantFrom('end', 'start', 'after', 'before');
const ifExists = fc.constantFrom(
  'addIfDifferentNeighbor',
  'addIfDifferent',
  'add',
  'replace',
  'doNothing',
);
const ifMissing = fc.constantFrom('add', 'doNothing');
const named = (names, values) => fc.tuple(fc.constantFrom(...names), values);
const scoped = (variable) =>
  ['', 'fix.', 'Sign.', 'c.'].map((alias) => `trailer.${alias}${variable}`);

// Old gits differ on a prefix of several characters, so it is left out here.
const setting = fc.oneof(
  named(scoped('where'), where),
  named(scoped('ifExists'), ifExists),
  named(scoped('ifMissing'), ifMissing),
  named(scoped('key').slice(1), fc.constantFrom('Fixes', 'Signed-off-by: ', 'Bug #', 'Cc=')),
  named(['trailer.separators'], fc.constantFrom(':#', '=:', '%', ': ', '-:')),
  named(['core.commentChar'], fc.constantFrom(';', '[')),
  named(['trailer.fix.cmd', 'trailer.c.command'], fc.constantFrom('echo made', 'false')),
);
const text = fc.constantFrom(
  'Fix: 3',
  'fixes=3',
  'F: x',
  'sign: Bo',
  'Signed-off-by: BO',
  'Issue: 7',
  'issue=8',
  'Cc',
  'Bug #4',
  'my_key: v',
  'A: x\n y',
  '=x',
  'https://x',
  '://x',
);
const trailer = fc.record({ text, where, ifExists, ifMissing }, { requiredKeys: ['text'] });
const flags = fc.record(
  {
    trimEmpty: fc.boolean(),
    onlyTrailers: fc.boolean(),
    onlyInput: fc.boolean(),
    unfold: fc.boolean(),
    divider: fc.boolean(),
  },
  { requiredKeys: [] },
);

// Few arbitrary texts end in a trailer block, so half of the messages are made to.
const withBlock = fc
  .array(
    line.filter((text) => text.trim() !== ''),
    { maxLength: 5 },
  )
  .map((lines) => `T\n\nSigned-off-by: Bo\n${lines.join('\n')}`);

function toFlags(options) {
  return Object.entries(options).map(([name, value]) => {
    const flag = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    return typeof value === 'string' ? `--${flag}=${value}` : `--${value ? '' : 'no-'}${flag}`;
  });
}

test('interpretTrailers prints what the installed git prints', () => {
  const box = folder();
  const gitVersion = box.git('version');
  fc.assert(
    fc.property(
      fc.oneof(messageText, withBlock),
      fc.array(setting, { maxLength: 4 }),
      fc.array(trailer, { maxLength: 4 }),
      flags,
      (message, settings, given, options) => {
        // The other two cases in which old gits differ: no final newline, and a divider above the
        // scissors.
        const input = message.endsWith('\n') ? message : `${message}\n`;
        fc.pre(!/^---\s.*>8/ms.test(input));
        const trailers = options.onlyInput ? [] : given;
        const args = trailers.flatMap(({ text, ...placement }) => [
          ...toFlags({ where: false, ifExists: false, ifMissing: false, ...placement }),
          '--trailer',
          text,
        ]);
        const config = settings.flatMap(([name, value]) => ['-c', `${name}=${value}`]);
        const git = box.must(
          'git',
          [...config, 'interpret-trailers', ...toFlags(options), ...args],
          {
            input,
            timeout: 5000,
          },
        );
        expect(
          interpretTrailers(input, {
            ...options,
            trailers,
            config: trailerConfig(settings),
            runCommand,
            gitVersion,
          }),
        ).toBe(git);
      },
    ),
    { numRuns },
  );
});

test('stripspace prints what the installed git prints', () => {
  const box = folder();
  const modes = fc.constantFrom(
    [[], {}],
    [['-s'], { stripComments: true }],
    [['-c'], { commentLines: true }],
  );
  fc.assert(
    fc.property(messageText, modes, (input, [args, options]) => {
      expect(stripspace(input, options)).toBe(
        box.must('git', ['stripspace', ...args], { input, timeout: 5000 }),
      );
    }),
    { numRuns: numRuns / 4 },
  );
});
