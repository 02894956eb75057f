import type { ExtendedCommit, ScriptCommit } from './commit.js';

/** Where a fault lies, and more about it. */
export interface FaultDetails {
  /**
   * The name of the check. The setting `githooks.<prefix>.help-on-error` is printed after its
   * faults.
   */
  readonly prefix?: string | undefined;
  /** The commit, or its id. */
  readonly commit?: ScriptCommit | string | undefined;
  /** The ref. */
  readonly ref?: string | undefined;
  /** The setting that asks for the check. */
  readonly option?: string | undefined;
  /** More lines, which are printed indented. */
  readonly details?: string | undefined;
}

/** {@link FaultDetails}, whose commit may be of a type that extends {@link ScriptCommit}. */
export type ExtendedDetails = Omit<FaultDetails, 'commit'> & {
  readonly commit?: ExtendedCommit | string | undefined;
};

const FULL_ID = /^[0-9a-f]{40,}$/;

export function formatFault(
  text: string,
  { prefix, commit, ref, option, details }: ExtendedDetails,
): string {
  const id = typeof commit === 'object' ? commit.commit : commit;
  const place: string[] = [];
  if (id) place.push(`commit ${FULL_ID.test(id) ? id.slice(0, 12) : id}`);
  if (ref) place.push(`on ${ref}`);
  if (option) place.push(`violates ${option}`);
  const heading = [prefix, place.join(' ')].filter(Boolean).join(': ');

  const lines: string[] = [];
  if (heading) lines.push(`[${heading}]`);
  lines.push(String(text).trimEnd() || 'A fault, but no reason was given.');
  const indented = details?.trimEnd().replace(/^/gm, '  ');
  if (indented) lines.push(indented);
  return lines.join('\n');
}
