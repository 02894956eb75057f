// npm run bench [-- [--repo <path>] [<section>...]]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { isolateGit } from '../support/environment.js';
import { readCorpus } from './corpus.js';
import { benchGrowth } from './growth.js';
import { benchParsing } from './parsing.js';
import { benchCheck, benchLog, benchMemory, benchReword, benchStartUp } from './processes.js';

const { values, positionals } = parseArgs({
  options: { repo: { type: 'string' } },
  allowPositionals: true,
});
const corpus = await readCorpus(values.repo);
isolateGit();

const sections: Record<string, (scratch: string) => void> = {
  parsing: () => benchParsing(corpus),
  'start-up': benchStartUp,
  log: (scratch) => benchLog(corpus, scratch),
  check: (scratch) => benchCheck(corpus, scratch),
  reword: (scratch) => benchReword(corpus, scratch),
  memory: (scratch) => benchMemory(corpus, scratch),
  growth: benchGrowth,
};
const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
if (unknown !== undefined) {
  throw new Error(`there is no section ${unknown}; there are ${Object.keys(sections).join(', ')}`);
}

const git = execFileSync('git', ['--version']).toString().trim();
console.log(
  `Node ${process.version}, ${git}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
);
console.log(
  `${corpus.length} ${values.repo ? 'real' : 'generated'} messages, of ${Math.round(corpus.join('').length / corpus.length)} characters on average`,
);
const scratch = mkdtempSync(join(tmpdir(), 'git-footer-bench-'));
try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
    sections[name](scratch);
  }
} finally {
  rmSync(scratch, { recursive: true });
}
