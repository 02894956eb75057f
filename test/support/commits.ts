import { expect } from 'vitest';
import { repository, type Sandbox } from './sandbox.js';

export const ack = (message) => message.ensureFooter('Acked-by', 'Bo');
export const refs = (repo: Sandbox) => repo.git('for-each-ref');
export const raw = (repo: Sandbox, id: string) =>
  repo.run('git', ['cat-file', 'commit', id]).bytes.toString('latin1');
export const refusal = (code: string) => expect.objectContaining({ code });

/** Replaces HEAD by a commit whose object has been edited. */
export function forge(repo: Sandbox, edit: (object: string) => string) {
  const input = Buffer.from(edit(raw(repo, 'HEAD')), 'latin1');
  repo.git(
    'update-ref',
    'HEAD',
    repo.must('git', ['hash-object', '-wt', 'commit', '--stdin'], { input }).trim(),
  );
}

/**
 * A repository with one commit on main, and three more on topic. The first of those has the field
 * that `ack` adds.
 */
export function withTopic(repo = repository()) {
  repo.commit('Base\n');
  repo.git('switch', '-qc', 'topic');
  repo.commit('One\n\nAcked-by: Bo\n');
  repo.commit('Two\n');
  repo.commit('Three\n');
  return repo;
}

/** Commits new content of the file `f`. */
export function change(repo: Sandbox, content: string, message = content) {
  repo.write('f', `${content}\n`);
  repo.git('add', 'f');
  return repo.commit(`${message}\n`);
}

export function cloneOf(repo: Sandbox, ...options: string[]) {
  repo.git('clone', '-q', ...options, `file://${repo.dir}`, '../clone');
  return repo.at('../clone');
}
