/**
 * Perl's Git::Message, for porting scripts line for line. Pure.
 *
 * @module git-footer/perl
 */
export { GitMessage, type GitMessageOptions } from './git-message.js';
