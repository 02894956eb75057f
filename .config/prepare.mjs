// Builds the package when it is installed from a git URL, packed or published.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, realpathSync, unlinkSync } from 'node:fs';
import { join, sep } from 'node:path';

/**
 * Installs from the lock file. The options undo what a surrounding `npm install --global` hands
 * down.
 */
function installDependencies(cwd, which) {
  execSync(
    `npm ci ${which} --global=false --location=project --ignore-scripts --no-audit --no-fund`,
    {
      cwd,
      // Standard output belongs to the surrounding npm, whose caller may parse it.
      stdio: ['ignore', process.stderr, process.stderr],
    },
  );
}

/**
 * With --global, npm 11 puts a link to its temporary clone in the place of the package, and later
 * deletes the clone. This puts a real folder back, with the dependencies. npm then unpacks the
 * package into it.
 */
function replaceLinkToClone() {
  const prefix = process.env.npm_config_global_prefix;
  const isTemporaryClone = process.cwd().includes(['_cacache', 'tmp', 'git-clone'].join(sep));
  if (prefix === undefined || !isTemporaryClone) return;
  const installed = join(
    prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules/git-footer',
  );
  const isLink = existsSync(installed) && lstatSync(installed).isSymbolicLink();
  if (!isLink || realpathSync(installed) !== realpathSync('.')) return;

  unlinkSync(installed);
  for (const file of ['package.json', 'package-lock.json']) cpSync(file, join(installed, file));
  installDependencies(installed, '--include=prod --omit=dev');
  unlinkSync(join(installed, 'package-lock.json'));
}

// With --global, npm 11 runs this script without installing the dev dependencies first.
if (!existsSync('node_modules/esbuild')) installDependencies('.', '--include=dev');
await import('./build.mjs');
await import('./build-types.mjs');
replaceLinkToClone();
