import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { perlRegex } from '../../../compat/githooks/perl-regex.js';

const PATTERNS = String.raw`
(?i)^fix \Afix fix\z fix\Z ^$ x$ ^b a.b (?s)a.b (?-m)^b a(?i)B (?i:f[h-j]X)\b (?i)f(?-i)IX (?i)[^f]ix ^[[:upper:]][[:lower:]]+
[[:^alpha:][:digit:]] ^[^\W\d]+$ [[:punct:]] []a] [\w-.] [a\-z] \bber\b \B\w\B \d{2} a{ } \#\d \x41\x{e4}? \p{Lu} \pL\h\S (?x)f\ ?i(?#c)x#end
(?<w>\w)\k<w> (?P<n>a)|b (.)\1 (?<!a)b(?=\R) \N+? \t|\e`
  .trim()
  .split(/(?<!\\)\s/);
const TEXTS = [
  'fix',
  'Fix it',
  'fIX\n',
  'a\nb\n',
  'a\n\nb',
  'x\r\nb',
  'über all',
  'Ärger',
  '#12',
  'aB]',
  'a{}',
  'A-\t',
  '',
];

const SCRIPT = `use JSON::PP; use feature 'unicode_strings';
  my ($patterns, $texts) = @{decode_json(<STDIN>)};
  print encode_json([map { my $p = $_; [map { /$p/m ? 1 : 0 } @$texts] } @$patterns]);`;
const hasPerl = spawnSync('perl', ['-MJSON::PP', '-e1']).status === 0;

test.runIf(hasPerl)('a translation matches what Perl matches', () => {
  const perl = JSON.parse(
    spawnSync('perl', ['-e', SCRIPT], { input: JSON.stringify([PATTERNS, TEXTS]) }).stdout.toString(),
  );
  PATTERNS.forEach((pattern, index) => {
    const regex = perlRegex('a.b', pattern, { multiline: true });
    expect([pattern, TEXTS.map((text) => Number(regex.test(text)))]).toEqual([pattern, perl[index]]);
  });
});

test.each(['a++', '(?>a)', '(?R)', '(?{ 1 })', '(*FAIL)', 'a\\Kb', '\\G', '[[:nope:]]', '[a', '(a', '[z-a]', 'a\\'])(
  '%s is refused, and the setting named',
  (pattern) => {
    expect(() => perlRegex('githooks.checklog.match', pattern)).toThrow(/^githooks.checklog.match: cannot translate/);
  },
);
