import { chmodSync, cpSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, folder } from '../../../support/sandbox.js';

const OLD = `Title\n\n${'A long body.\n'.repeat(1000)}`;
const EDIT = ['interpret-trailers', '--in-place', '--trailer', 'A: 1', 'message'];

test('a write that runs out of room leaves the old file, and nothing else', () => {
  const box = folder();
  box.write('message', OLD);
  // A limit on file size fails a write halfway, as a full disk does, and needs no privileges.
  const result = box.run('sh', [
    '-c',
    'trap "" XFSZ; ulimit -f 2; exec "$@"',
    'sh',
    process.execPath,
    COMMAND,
    ...EDIT,
  ]);
  expect(result).toExit(128);
  expect(result.stderr).toBe("fatal: could not write 'message': File too large\n");
  expect(box.read('message')).toEqual(OLD);
  expect(readdirSync(box.dir)).toEqual(['message']);
});

test('a read-only folder leaves the old file', () => {
  const box = folder();
  box.write('message', OLD);
  cpSync(dirname(COMMAND), box.path('../dist'), { recursive: true });
  // Root may write anywhere, so it becomes nobody first.
  const drop = box.write('../drop.cjs', 'if (process.getuid() === 0) process.setuid(65534);');
  chmodSync(box.path('..'), 0o755);
  chmodSync(box.dir, 0o555);
  onTestFinished(() => chmodSync(box.dir, 0o755));
  const result = box.run(process.execPath, ['--require', drop, '../dist/git-footer.cjs', ...EDIT]);
  expect(result).toExit(128);
  expect(result.stderr).toBe("fatal: could not write 'message': Permission denied\n");
  expect(box.read('message')).toEqual(OLD);
});

test('a kill during the write leaves the old file', () => {
  const box = folder();
  box.write('message', OLD);
  const kill = box.write(
    '../kill.cjs',
    `const fs = require('node:fs');
    const write = fs.writeFileSync;
    fs.writeFileSync = (file, bytes) => { write(file, bytes.subarray(0, 99)); process.kill(process.pid, 'SIGKILL'); };`,
  );
  expect(box.run(process.execPath, ['--require', kill, COMMAND, ...EDIT]).signal).toBe('SIGKILL');
  expect(box.read('message')).toBe(OLD);
});
