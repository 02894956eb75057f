/**
 * Perl's Git::Message, with its method names and its final newlines. It runs in a browser too.
 *
 * ```ts
 * import { GitMessage } from 'git-footer/perl';
 *
 * const msg = new GitMessage('Warm the cache\n\nTicket: APP-7\nSigned-off-by: Ann\n');
 * msg.add_footer_values('Issue', ...msg.get_footer_values('ticket'));
 * msg.delete_footer_key('ticket');
 * msg.as_string(); // => 'Warm the cache\n\nIssue: APP-7\nSigned-off-by: Ann\n'
 * ```
 *
 * @module git-footer/perl
 */
export { GitMessage, type GitMessageOptions } from './git-message.js';
