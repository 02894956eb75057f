// The file that Jujutsu hands to an editor.

import { type ParseOptions, trailerSettings } from '../../message/index.js';
import { JUJUTSU_PREFIX } from '../../message/internal.js';
import { quotePath, RepoError } from '../errors.js';
import type { GitConfig } from '../git/config.js';

/** When `jj describe` gets several commits, this line opens the description of each. */
const OPENS_DESCRIPTION = /^JJ: describe /gm;

export function isJujutsuFile(file: string): boolean {
  return file.endsWith('.jjdescription');
}

/**
 * Jujutsu drops its own comment lines. The lines that git takes for comments stay in the message.
 */
export function jujutsuOptions(file: string, text: string, config: GitConfig): ParseOptions {
  const descriptions = text.match(OPENS_DESCRIPTION)?.length ?? 1;
  if (descriptions > 1) {
    throw new RepoError(
      'not-text',
      `${quotePath(file)} describes ${descriptions} commits; describe one at a time`,
    );
  }
  const settings = trailerSettings(config);
  return {
    comments: JUJUTSU_PREFIX,
    trailers: { ...settings, comments: settings.comments ?? '#' },
  };
}
