import type { ScriptCommit } from './commit.js';

/** Where a fault lies, and more about it. */
export interface FaultDetails {
  /** The name of the check. `githooks.<prefix>.help-on-error` follows its faults. */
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

export function formatFault(text: string, { prefix, commit, ref, option, details }: FaultDetails): string {
  const id = typeof commit === 'object' ? commit.commit : commit;
  const place = [
    id && `commit ${id.replace(/^([0-9a-f]{12})[0-9a-f]{28,}$/, '$1')}`,
    ref && `on ${ref}`,
    option && `violates ${option}`,
  ];
  const heading = [prefix, place.filter(Boolean).join(' ')].filter(Boolean).join(': ');
  const indented = details?.trimEnd().replace(/^/gm, '  ');
  return [heading && `[${heading}]`, String(text).trimEnd() || 'A fault, but no reason was given.', indented]
    .filter(Boolean)
    .join('\n');
}
