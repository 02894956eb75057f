import { fixupKind } from '../../rule/rule.js';

/** Titles that git or a forge has written. */
const WRITTEN_BY_TOOL = [
  /^(?:[Rr]evert|[Rr]eapply) /,
  /^Merge (?:pull request|branch |tag |.* into )/,
  /^(?:Merge remote-tracking branch|Automatic merge|Auto-merged .* into |Merged .*in(?:to)? |Merged PR .*: )/,
];

// The limit of npm's semver, which commitlint uses. It also bounds the time that the pattern takes.
const LONGEST_VERSION = 256;
const NUMBER = '(?:0|[1-9]\\d*)';
const PRE_RELEASE = `(?:${NUMBER}|\\d*[A-Za-z-][\\dA-Za-z-]*)`;
/** A version by the rules of semver, such as `v1.2.3-beta.1+build.5`. */
const VERSION = new RegExp(
  `^v?${NUMBER}(?:\\.${NUMBER}){2}(?:-${PRE_RELEASE}(?:\\.${PRE_RELEASE})*)?(?:\\+[\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*)?$`,
);

/** Whether the title is only a version number, as a release tool writes it. */
function isRelease(title: string): boolean {
  const bare = title
    .replace(/^chore(?:\([^)]+\))?:/, '')
    .replace(/[[(](?:skip[ -]ci|ci[ -]skip)[\])]/gi, '');
  const version = bare.trim();
  return version.length <= LONGEST_VERSION && VERSION.test(version);
}

/** Whether commitlint passes a message with this title without a look. */
export function isWrittenByTool(title: string): boolean {
  // Unlike git, commitlint needs no blank after `fixup!`.
  const isFixup = fixupKind(title.replace('!', '! ')) !== undefined;
  return isFixup || WRITTEN_BY_TOOL.some((start) => start.test(title)) || isRelease(title);
}
