import { readLabels } from '../../../src/labels/read-labels.js';
import type { CommitMessage } from '../../../src/message/index.js';
import { readLabelFile } from '../../../src/repo/files/label-file.js';
import type { Fault, PluginContext } from './check-log.js';

/** Reads the `.gitlabels` file once, for any number of messages. */
export function labelChecker(context: PluginContext): (message: CommitMessage | string) => Fault[] {
  const file = readLabelFile(context);
  return (message) =>
    readLabels(message, file).problems.map((problem) => ({
      setting: 'githooks.plugin',
      message: `CheckLabels: ${problem.message} (${problem.code}, line ${problem.line}).`,
    }));
}

/**
 * The CheckLabels plugin: returns the problems of a message's labels, judged by the repository's
 * `.gitlabels` file.
 *
 * @throws A `RepoError`, if the `.gitlabels` file cannot be read.
 */
export function checkLabels(message: CommitMessage | string, context: PluginContext): Fault[] {
  return labelChecker(context)(message);
}
