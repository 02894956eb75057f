#!/usr/bin/env node
// The command's entry. Node's compile cache serves only the files that are loaded after it is turned
// on, so this file is small, and the commands are in bundles of their own.

import { enableCompileCache } from '../../src/check/code-cache.js';

const args = process.argv.slice(2);
const [name] = args;

if (name === 'hook' || name === 'check') enableCompileCache(process.cwd());

if (name === 'hook') {
  // Every commit waits for a hook, whose bundle leaves out the other commands.
  const { start } = require('./git-footer-hook.cjs') as typeof import('./start-hook.js');
  void start(args.slice(1));
} else {
  const { start } = require('./git-footer-commands.cjs') as typeof import('./dispatch.js');
  void start(args);
}
