import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { COMMAND, folder } from '../../support/sandbox.js';

test('--version and help', () => {
  const box = folder();
  expect(box.cli(['--version'])).toExit(0, { stdout: `git-footer version ${manifest.version}\n` });
  expect(box.cli(['--help'])).toExit(0);
  expect(box.cli(['-h'])).toExit(129, {
    stdout: expect.stringContaining('interpret-trailers'),
    stderr: '',
  });
  expect(box.cli(['show', '-h'])).toExit(129, {
    stdout: expect.stringContaining('--[no-]json'),
    stderr: '',
  });
});

test.each([
  ['', 'no command'],
  ['constructor', 'not a git-footer command'],
  ['show --bogus', "unknown option `bogus'"],
  ['show -x', "unknown switch `x'"],
  ['show a b', "unexpected argument 'b'"],
  ['show --json=1', 'takes no value'],
  ['show --commit', 'requires a value'],
  ['interpret-trailers --only', 'could be --only-trailers or --only-input'],
  ['interpret-trailers --no-parse', 'unknown option'],
  ['interpret-trailers --where=there', "not 'there'"],
  ['interpret-trailers --parse --trailer=a', 'does not make sense'],
  ['stripspace -sc', 'cannot be used together'],
  ['hook after-commit', 'is not one of'],
  ['log -nx', 'takes a number'],
  ['log --footer=a:b', 'not a footer key'],
  ['labels add HEAD', 'at least one label'],
])('"%s" is a wrong call', (call, said) => {
  const result = folder().cli(call.split(' ').filter(Boolean));
  expect(result).toExit(129);
  expect(result.stdout).toBe('');
  expect(result.stderr).toContain(said);
  expect(result.stderr).toContain('\nusage: git-footer ');
});

test('a closed pipe is silent', () => {
  const { stdout, stderr } = folder().run(
    'sh',
    ['-c', '"$@" stripspace | head -n1', 'sh', process.execPath, COMMAND],
    {
      input: 'line\n'.repeat(200_000),
    },
  );
  expect(stdout).toBe('line\n');
  expect(stderr).toBe('');
});

test.each(['show', 'interpret-trailers', 'stripspace'])(
  '%s stops reading an endless input',
  (name) => {
    const result = folder().run('sh', [
      '-c',
      'yes 2>&- | "$@"',
      'sh',
      process.execPath,
      COMMAND,
      name,
    ]);
    expect(result).toExit(128);
    expect(result.stderr).toBe('fatal: standard input is larger than the limit of 64 MiB\n');
  },
);

test.each([
  ['absent', 'No such file'],
  ['.', 'Is a directory'],
  ['nul', 'NUL byte on line 2'],
  ['huge', '64 MiB'],
  ['latin', 'not valid UTF-8: byte 0xE9 on line 1'],
  ['mac', 'CR alone'],
])('show %s is a fatal error of one line', (name, said) => {
  const box = folder();
  box.write('nul', 'T\n\0');
  box.write('latin', Buffer.from('é', 'latin1'));
  box.write('mac', 'T\r\rBody\r');
  truncateSync(box.write('huge', 'T'), 64 * 2 ** 20 + 1);
  expect(box.cli(['show', name])).toExit(128, {
    stdout: '',
    stderr: expect.stringMatching(`^fatal: .*${said}.*\n$`),
  });
});
