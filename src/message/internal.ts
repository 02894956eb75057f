// The model's insides, for the views and the other folders. Nothing here is public.

export {
  BREAK_OR_NUL,
  checkKept,
  checkProse,
  checkTitle,
  foldValue,
  formatField,
} from './edit/caller-text.js';
export { cutLines } from './edit/cut-lines.js';
export { editFirstLine } from './edit/first-line.js';
export { liftIds } from './edit/lift.js';
export { insertLines, openFooter, partAt } from './edit/splice.js';
/** @internal */
export { partUrlLines } from './edit/write-footer.js';
/** @internal */
export { canBeWritten, formatPerson, isIdentity } from './identity.js';
export {
  asStored,
  isEmptyToGit,
  scanOf,
  storedText,
  toMessage,
  writtenLines,
} from './message-or-text.js';
export {
  checkOptions,
  checkPrefix,
  findDivider,
  findLine,
  findScissors,
  gitPrefix,
  isStored,
  JUJUTSU_PREFIX,
  messageEnd,
  SCISSORS,
  STORED,
} from './parse-options.js';
export { strandedIds } from './read/closing-fields.js';
export { endsClosingWord } from './read/closing-word.js';
export { fenceTracker } from './read/fences.js';
export { groupByField } from './read/field-groups.js';
export { readFieldLine } from './read/field-line.js';
export {
  type FooterScan,
  isProse,
  opensAnnotation,
  readKey,
  readValue,
  type Span,
  scanFooter,
  scanSpans,
} from './read/footer-scan.js';
export {
  gerritParagraph,
  type IsOwnServer,
  idFields,
  idOf,
  type PlacedField,
  readGerrit,
} from './read/gerrit-rule.js';
export { gitReaders, keepsFooter } from './read/git-readers.js';
export {
  CHERRY_PICKED,
  findSeparator,
  isTrailerBlock,
  isWrittenByGit,
  type TrailerSyntax,
} from './read/git-rule.js';
export {
  asciiKeyEnd,
  COLON,
  compareKeys,
  isAlphanumeric,
  isKey,
  isSameKey,
  isUrl,
  keyEnd,
  opensWithUrl,
  WELL_KNOWN_KEYS,
} from './read/keys.js';
export {
  BOM,
  completeLine,
  isBlank,
  isComment,
  isIndent,
  isSpace,
  LF,
  type Line,
  lineCounter,
  lineEnd,
  lineEnding,
  lineStart,
  lines,
  type Range,
  SPACE,
  skipSpace,
  skipSpaceBack,
  TAB,
  textStart,
  trim,
  trimEnd,
} from './read/lines.js';
export { holdsOnlyFields } from './read/only-fields.js';
export {
  commentLines,
  contentEnd,
  contentStart,
  firstParagraph,
  lastParagraph,
  tidy,
  visibleLines,
} from './read/paragraphs.js';
export { footerStart, tailRange } from './read/parts.js';
export { opensConflicts, paragraphAboveTail, tailStart } from './read/tail.js';
export {
  type ConfigEntry,
  commentSetting,
  configuredKeys,
  normalEntries,
  normalName,
  trailerEntries,
} from './trailer-settings.js';
