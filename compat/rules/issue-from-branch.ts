import type { FooterKey } from '../../src/message/index.js';
import type { Rule } from '../../src/rule/rule.js';
import { checkOptions, checkRuleKey } from './checked-arguments.js';
import { demand, editCounts, fault, isCommitting, repairable, willBeFolded } from './verdicts.js';

/** Options of {@link issueFromBranch}. */
export interface IssueFromBranchOptions {
  /** The field's key. The default is `Issue`. */
  readonly key?: FooterKey | undefined;
  /** Finds the id in the branch's name: its first group, or else the match. The default finds `APP-7`, but not a piece of a longer word or number, nor a standard such as `UTF-8`. */
  readonly pattern?: RegExp | undefined;
  /** Refuses a commit that has no such field, and cannot get one. */
  readonly required?: boolean | undefined;
}

// Not the end of `iOS-17` or `MY_APP-12`, nor the start of `CVE-2026-41284` or `SDK-8.0`.
const WHOLE_ID = /(?<![A-Za-z\d\u00c0-\u052f]|[A-Z\d]_)([A-Z][A-Z\d]*)-\d+(?![A-Za-z\d]|\.\d|-\d+(?![A-Za-z\d]))/g;
const STANDARDS = new Set(
  `AES AGPL ANSI ASCII BASE BSD COVID CP CRC CVE CWE DIN ECMA ES FIPS GMT GPL HTML HTTP IEC IEEE ISO JEP JSR LATIN LGPL MD
  MPEG MPL PEP PKCS PSR RFC RSA SHA SHA2 SHA3 SSL TLS UCS USB UTC UTF WCAG X86`.split(/\s+/),
);

function findIssue(branch: string, pattern: RegExp | undefined): string | undefined {
  if (pattern === undefined)
    return [...branch.matchAll(WHOLE_ID)].find(([, project = '']) => !STANDARDS.has(project))?.[0];
  // A copy, because a regex with the g flag remembers where it stopped.
  const found = new RegExp(pattern).exec(branch);
  return found?.[1] || found?.[0];
}

/**
 * Adds `Issue: APP-7` on a branch such as `feature/APP-7-cache`, also while that is being rebased.
 * It leaves alone a merge, a fixup, and a message that has the field already.
 *
 * @example
 * ```ts
 * import { testHook } from 'git-footer/hooks';
 * import { issueFromBranch } from 'git-footer/rules';
 *
 * const { message } = await testHook('commit-msg', issueFromBranch(), 'Fix it\n', { branch: 'APP-7-cache' });
 * message.footer.get('Issue'); // => 'APP-7'
 * ```
 */
export function issueFromBranch(options: IssueFromBranchOptions = {}): Rule {
  checkOptions('issueFromBranch', options, ['key', 'pattern', 'required']);
  const { key = 'Issue', pattern, required = false } = options;
  checkRuleKey(key);
  return (message, context) => {
    if (context.titleOnly || message.footer.get(key) || !(required || editCounts(context))) return;
    if (willBeFolded(message) && (isCommitting(context) || !required)) return;
    const issue = findIssue(context.branch ?? context.rebasedBranch ?? '', pattern);
    if (!(issue || required) || context.isMerge) return;
    if (issue && editCounts(context)) return message.setFooter(key, issue);
    const advice = `Add a line "${key}: <id>" to the footer, or use a branch whose name ${pattern ? `matches ${pattern}` : 'has an id such as APP-7'}.`;
    return demand(
      [
        issue
          ? repairable('issueFromBranch', 'missing', `Add "${key}: ${issue}".`)
          : fault('issueFromBranch', 'missing', advice),
      ],
      context,
    );
  };
}
