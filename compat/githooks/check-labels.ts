import { readLabels } from '../../src/labels/read-labels.js';
import type { CommitMessage } from '../../src/message/commit-message.js';
import { readLabelFile } from '../../src/repo/label-file.js';
import type { Fault, PluginContext } from './check-log.js';

/** The CheckLabels plugin: the problems of a message's labels, by the repository's `.gitlabels` file. */
export function checkLabels(message: CommitMessage | string, context: PluginContext): Fault[] {
  return readLabels(message, readLabelFile(context)).problems.map((problem) => ({
    setting: 'githooks.plugin',
    message: `CheckLabels: ${problem.message} (${problem.code}, line ${problem.line}).`,
  }));
}
