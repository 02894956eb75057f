import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { movedScriptProblem } from '../../../../compat/githooks/perl/moved-scripts.js';
import { folder } from '../../../support/sandbox.js';

test.each([
  ['3.6.0', undefined],
  ['3.4.0', expect.objectContaining({ isSure: true })],
])('a script is asked for its Git::Hooks %s, and none of its code runs', (version, problem) => {
  const box = folder();
  box.write('lib/Git/Hooks.pm', `package Git::Hooks; our $VERSION = '${version}'; 1;`);
  const touch = "open my $out, '>', 'ran';";
  const script = box.write(
    'report',
    `#!/usr/bin/env perl\nuse lib 'lib';\nuse Git::Hooks;\nEND { ${touch} }\n${touch}\nrun_hook($0, @ARGV);\n`,
  );
  expect(movedScriptProblem(script, box.dir)).toEqual(problem);
  expect(existsSync(box.path('ran'))).toBe(false);
});
