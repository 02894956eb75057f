import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  applyTrailers,
  interpretTrailers,
  parseTrailers,
  trailerConfig,
} from '../../../compat/git/index.js';
import { CommitMessage } from '../../../src/message/index.js';
import { runCommand } from '../../../src/repo/index.js';
import { CUT, folder } from '../../support/sandbox.js';

test('the three cases in which git 2.54 differs from old gits', () => {
  const add = (text, settings = []) =>
    interpretTrailers(text, { trailers: ['A=1'], config: trailerConfig(settings) });
  expect(add('T')).toBe('T\n\nA: 1\n');
  expect(add('T\n\n/x\n// c\n', [['core.commentString', '//']])).toBe('T\n\n/x\n\nA: 1\n// c\n');
  expect(add(`T\n---\n# ${CUT}\n`)).toBe(`T\n\nA: 1\n---\n# ${CUT}\n`);
});

test('parseTrailers', () => {
  const config = trailerConfig([
    ['trailer.separators', ':#'],
    ['trailer.bug.key', 'Bug #'],
  ]);
  expect(parseTrailers('T\n\nprose\nbug: 1\n 2\n', { config, unfold: false })).toEqual([
    { key: 'Bug', value: '1\n 2' },
  ]);
  expect(parseTrailers('T\n---\n\nA: 1\n')).toEqual([]);
  expect(parseTrailers('T\n---\n\nA: 1\n', { divider: false })).toEqual([{ key: 'A', value: '1' }]);
});

test('a message passes between the model and the view', () => {
  const message = CommitMessage.parse('T\n\n; hint\n', { comments: ';' }).addFooter('A', '1');
  const edited = applyTrailers(message, { trailers: ['B=2'] }).setFooter('A', '3');
  expect(edited.toString()).toBe('T\n\nA: 3\nB: 2\n\n; hint\n');
  expect(parseTrailers(edited).length).toBe(2);
  expect(applyTrailers(edited, { trailers: ['B=2'] })).toBe(edited);
});

test('a configured command needs a runner', () => {
  expect(() =>
    interpretTrailers('T', { config: trailerConfig([['trailer.a.command', 'date']]) }),
  ).toThrow('pass runCommand');
});

describe('$ARG', () => {
  const valueFor = (command, value, cwd) => {
    const settings = [
      ['trailer.a.command', command],
      ['trailer.a.ifExists', 'replace'],
    ] as const;
    const options = {
      trailers: [`a=${value}`],
      onlyTrailers: true,
      config: trailerConfig(settings),
    };
    return interpretTrailers('T\n', {
      ...options,
      runCommand: (script, given) => runCommand(script, given, { cwd }),
    });
  };
  const CONTEXTS = [
    'echo $ARG',
    'echo "$ARG"',
    "echo '$ARG'",
    'echo "$(echo $ARG)"',
    'echo "`echo "$ARG"`"',
    'x="$ARG"; echo "$x"',
  ];

  test.each([
    ...CONTEXTS,
    'printf "<%s>" $ARG',
    'echo x$ARGy $ARG',
    "sh -c 'echo $ARG'",
    'echo "it\'s $ARG"',
  ])("gives git's result for plain values in %s", (command) => {
    const box = folder();
    for (const value of ['HEAD~2', 'two  words']) {
      const args = [
        '-c',
        `trailer.a.command=${command}`,
        '-c',
        'trailer.a.ifExists=replace',
        'interpret-trailers',
        '--only-trailers',
      ];
      expect(valueFor(command, value, box.dir)).toBe(
        box.must('git', [...args, `--trailer=a=${value}`], { input: 'T\n' }),
      );
    }
  });

  test.each(CONTEXTS)('never runs a value in %s', (command) => {
    const box = folder();
    box.write('file', '');
    for (const value of [
      '$(touch ran)',
      '`touch ran`',
      'x; touch ran',
      "'; touch ran; '",
      '"; touch ran; "',
      'x > ran',
      '*',
    ]) {
      expect(valueFor(command, value, box.dir)).toBe(`a: ${value}\n`);
    }
    expect(existsSync(box.path('ran'))).toBe(false);
  });

  test.each(["sh -c 'echo $ARG'", 'eval echo $ARG'])(
    'fails rather than hand code to the second shell of %s',
    (command) => {
      const box = folder();
      expect(valueFor(command, '$(touch ran)', box.dir)).toBe('a: \n');
      expect(existsSync(box.path('ran'))).toBe(false);
    },
  );
});

test('with onlyTrailers, a dropped line is no neighbour', () => {
  const add = (onlyTrailers) =>
    interpretTrailers('T\n\nSigned-off-by: Bo\nprose\n', { trailers: ['sign: Bo'], onlyTrailers });
  expect(add(true)).toBe('Signed-off-by: Bo\n');
  expect(add(false)).toBe('T\n\nSigned-off-by: Bo\nprose\nsign: Bo\n');
});

test('an automatic comment prefix is the default one', () => {
  const config = trailerConfig([
    ['core.commentChar', ';'],
    ['core.commentChar', 'auto'],
  ]);
  expect(parseTrailers('T\n\nA: 1\n# c\n', { config })).toEqual([{ key: 'A', value: '1' }]);
});

test('trimEmpty also drops an empty line that is part of the block', () => {
  expect(interpretTrailers('T\n\n(cherry picked from commit 1)\n\n\t\n', { trimEmpty: true })).toBe(
    'T\n\n(cherry picked from commit 1)\n\t\n',
  );
});
