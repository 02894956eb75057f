// Guesses which part of a branch's name is the id of an issue, such as `APP-7`.

/** Rules out the end of a longer word, as in `iOS-17` or `MY_APP-12`. */
const WORD_START = /(?<![A-Za-z\d\u00c0-\u052f]|[A-Z\d]_)/.source;
/** Rules out the start of a longer word or of a version, as in `APP-2fa` or `SDK-8.0`. */
const WORD_END = /(?![A-Za-z\d]|\.\d)/.source;
const WHOLE_ID = new RegExp(`${WORD_START}([A-Z][A-Z\\d]*)-(\\d+)${WORD_END}`, 'g');

const YEAR = /^(?:19|20)\d\d$/;
/** What follows the year in a date or in an advisory's id: `LTS-2026-12`, `RUSTSEC-2026-0071`. */
const MONTH_OR_SERIAL = /^-(?:0[1-9]|1[0-2]|\d{4,})(?![A-Za-z\d])/;

/** The names that mean a standard with any number, as in `RFC-9110`. */
const STANDARDS = new Set(
  `AES AGPL ANSI ASCII BSD COVID CRC CVE CWE DIN ECMA FIPS GMT GPL HTML HTTP IEC IEEE ISO JEP JSR
  LATIN LGPL MPEG MPL PEP PKCS PSR RFC RSA SHA SHA2 SHA3 SSL TLS UCS USB UTC UTF WCAG X86`.split(
    /\s+/,
  ),
);

/**
 * The names that mean a standard only with a few numbers. With any other, the name is a project's.
 */
const NUMBERS_OF_STANDARDS: ReadonlyMap<string, RegExp> = new Map([
  ['BASE', /^(?:16|32|58|64|85)$/],
  ['CP', /^(?:437|850|866|932|936|949|950|125\d|65001)$/],
  ['ES', /^20[1-3]\d$/],
  ['MD', /^[245]$/],
]);

function isStandard(name: string, number: string): boolean {
  return STANDARDS.has(name) || (NUMBERS_OF_STANDARDS.get(name)?.test(number) ?? false);
}

/** Returns the first id of an issue in a branch's name. */
export function findIssueId(branch: string): string | undefined {
  for (const match of branch.matchAll(WHOLE_ID)) {
    const [id, project = '', number = ''] = match;
    const isDated =
      YEAR.test(number) && MONTH_OR_SERIAL.test(branch.slice(match.index + id.length));
    if (!isDated && !isStandard(project, number)) return id;
  }
  return undefined;
}
