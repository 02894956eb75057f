import { expect, onTestFinished, test, vi } from 'vitest';
import { cacheFolder } from '../../../src/check/code-cache.js';
import { folder } from '../../support/sandbox.js';

test("another user's folder is no cache", () => {
  const project = folder();
  project.at('node_modules');
  vi.stubEnv('XDG_CACHE_HOME', project.at('../cache').dir);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(cacheFolder(project.dir)).toBe(project.path('node_modules/.cache/git-footer'));

  // Only root can give a folder away, so this process becomes the other user.
  const otherUser = process.getuid() + 1;
  const getuid = vi.spyOn(process, 'getuid').mockReturnValue(otherUser);
  onTestFinished(() => getuid.mockRestore());
  expect(cacheFolder(project.dir)).toBeUndefined();
});
