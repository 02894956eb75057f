// What this folder adds to the command: steps to a hook, rules to a check, and hooks to an install.

export { githooksAdditions } from './additions.js';
export { pluginRules } from './check.js';
export type { Survey } from './survey.js';
export { surveyConfig } from './survey.js';
