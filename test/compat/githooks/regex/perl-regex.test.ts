import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { perlRegex } from '../../../../compat/githooks/index.js';

const PATTERNS = String.raw`
(?i)^fix \Afix fix\z fix\Z ^$ x$ ^b a.b (?s)a.b (?-m)^b a(?i)B (?i:f[h-j]X)\b (?i)f(?-i)IX (?i)[^f]ix ^[[:upper:]][[:lower:]]+
[[:^alpha:][:digit:]] ^[^\W\d]+$ [[:punct:]] []a] [\w-.] [a\-z] \bber\b \B\w\B \d{2} a{ } \#\d \x41\x{e4}? \p{Lu} \pL\h\S (?x)f\ ?i(?#c)x#end
(?<w>\w)\k<w> (?P<n>a)|b (.)\1 (?<!a)b(?=\R) \N+? \t|\e
f\Kix \p{Latin}+ \P{IsLatin} \p{^Lu}\p{lowercase_letter} \p{PosixAlpha}+ \p{Script=Greek} (?a)^\w+ (?a)\bber (?a)[[:alpha:]]+ x\040 [\101-\103] \o{101} \cI
(?>\w+)x \w++x (a)*+(B) (?n)(a)(?<b>B) (.)\g{-1} (?P<n>.)(?P=n) (?xx)[a\ b]+ (?i)\p{Lu}+`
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

// For each pattern and text: where the match starts, and the text of it and of its first three
// groups.
const SCRIPT = `use JSON::PP; use feature 'unicode_strings'; no warnings;
  my ($patterns, $texts) = @{decode_json(<STDIN>)};
  print encode_json([map { my $p = $_; [map { /$p/m ? [$-[0], "$&", $1, $2, $3] : undef } @$texts] } @$patterns]);`;
const hasPerl = spawnSync('perl', ['-MJSON::PP', '-e1']).status === 0;

function compareWithPerl(patterns: string[], texts: string[], width: number) {
  const { stdout } = spawnSync('perl', ['-e', SCRIPT], {
    input: JSON.stringify([patterns, texts]),
    maxBuffer: 2 ** 28,
  });
  const perl = JSON.parse(stdout.toString());
  patterns.forEach((pattern, index) => {
    const regex = perlRegex(pattern, 'm');
    texts.forEach((text, at) => {
      const found = regex.exec(text);
      const ours = found && [found.index, ...[0, 1, 2, 3].map((group) => found[group] ?? null)];
      expect(ours?.slice(0, width), JSON.stringify({ pattern, text })).toEqual(
        perl[index][at]?.slice(0, width),
      );
    });
  });
}

test.runIf(hasPerl)('a translation matches what Perl matches, with the same groups', () =>
  compareWithPerl(PATTERNS, TEXTS, 5),
);

test.runIf(hasPerl)('so do generated patterns', () => {
  const atom = fc.constantFrom(
    ...String.raw`a b A é - . \d \w \W \s \040 \n [a-c] [^a] [\w-] \p{Latin} [[:upper:]] \h \R`.split(
      ' ',
    ),
  );
  const quantifier = fc.constantFrom(
    '',
    '',
    '',
    '*',
    '+',
    '?',
    '*?',
    '+?',
    '*+',
    '++',
    '?+',
    '{2}',
    '{1,2}+',
  );
  const { sequence } = fc.letrec<Record<string, string>>((tie) => ({
    // A group that can match nothing is left out: Perl repeats it once more than JavaScript does.
    group: fc
      .tuple(
        fc.constantFrom('(', '(?:', '(?>', '(?i:', '(?a:'),
        atom,
        tie('sequence'),
        fc.option(atom),
      )
      .map(
        ([open, first, rest, other]) =>
          `${open}${first}${rest}${other === null ? '' : `|${other}`})`,
      ),
    piece: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')) },
      { weight: 1, arbitrary: fc.constantFrom('^', '$', '\\b', '\\B', '\\z', '(?=a)', '(?<!b)') },
      { weight: 1, arbitrary: fc.tuple(tie('group'), quantifier).map((parts) => parts.join('')) },
    ),
    sequence: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join('')),
  }));
  const pattern = fc
    .tuple(
      fc.constantFrom('', '', '(?i)', '(?a)', '(?s)'),
      sequence,
      fc.constantFrom('', '', '\\K'),
      sequence,
    )
    .map((parts) => parts.join(''));
  const text = fc.string({ unit: fc.constantFrom(...'aabbcAé1 -\n'), maxLength: 8 });
  compareWithPerl(fc.sample(pattern, 1500), fc.sample(text, 25), 2);
});

test('a translation works in replace and matchAll', () => {
  expect('a1 b22'.replace(perlRegex('[a-z]\\K(?<n>\\d++)', 'g'), '<$1$<n>>')).toBe('a<11> b<2222>');
  expect(Array.from('a1 b2'.matchAll(perlRegex('(?>\\w)(\\d)', 'g')), (found) => found[1])).toEqual(
    ['1', '2'],
  );
});

test.each([
  ['(?R)', '(?R'],
  ['(?{ 1 })', '(?{'],
  ['(?(1)a|b)', '(?('],
  ['(*FAIL)', '(*F'],
  ['\\G', '\\G'],
  ['\\X', '\\X'],
  ['\\p{Nope}', '\\p{Nope}'],
  ['[[:nope:]]', '[:nope:]'],
  ['(?<=a++)', 'lookbehind'],
  ['[a', 'never closed'],
  ['(a', 'never closed'],
  ['a**', 'follows nothing'],
  ['\\2(a)', '\\2'],
])('%s is refused, and named', (pattern, named) => {
  expect(() => perlRegex(pattern)).toThrow(
    expect.objectContaining({ code: 'invalid-regex', message: expect.stringContaining(named) }),
  );
});

test.each([
  ['after every letter', 'a\\K', 'aaa', 'a-a-a-'],
  ['after what may be empty', 'a?\\K', 'ab', 'a-b-'],
  ['before digits', 'x\\K\\d*', 'xx1x', 'x-x-x-'],
])("\\K with g gives Perl's matches %s", (_, pattern, text, replaced) =>
  expect(text.replace(perlRegex(pattern, 'g'), '-')).toBe(replaced),
);

test.each([
  ['wip|draft', 'i', 'WIP x', 'WIP X'],
  ['a b # why', 'x', 'ab x', 'a b x'],
  ['(?x) a # why', '', 'a x', 'ax'],
  ['\\Qa.b', 'g', 'a.b x', 'aab x'],
  ['a\\\\Q', '', 'a\\Q x', 'aQ x'],
  ['a.b', 's', 'a\nb x', 'ab x'],
])('qr/%s/%s keeps its flags inside another pattern', (pattern, flags, matching, other) => {
  const outer = perlRegex(`^${perlRegex(pattern, flags)} x`);
  expect([outer.test(matching), outer.test(other)]).toEqual([true, false]);
});

test('an outer flag does not reach an inner pattern', () => {
  const outer = perlRegex(`${perlRegex('AB-(\\d)')} done`, 'i');
  expect([outer.exec('AB-7 DONE')?.[1], outer.test('ab-7 done')]).toEqual(['7', false]);
});
