// Why one dialect does not read a line as a field.

import { match } from 'ts-pattern';
import {
  asciiKeyEnd,
  findSeparator,
  isComment,
  isIndent,
  isProse,
  isSpace,
  isUrl,
  keyEnd,
  type Line,
  opensWithUrl,
  type Span,
  scanSpans,
  skipSpace,
} from '../../src/message/internal.js';
import { CAUSES, type Cause } from './causes.js';
import type { Cuts } from './cuts.js';
import { type Dialect, itemAt, lineNumberAt, type Paragraph, type Readings } from './readings.js';

/** Returns a fault of the line itself, by the dialect's syntax for a field. */
function syntaxFault({ config }: Readings, { text }: Line, dialect: Dialect): Cause | undefined {
  const end = keyEnd(text, 0);
  if (dialect === 'git' && findSeparator(text, 0, config) > 0) return undefined;
  if (dialect === 'model' && isUrl(text, end)) return CAUSES.url();
  const colon = skipSpace(text, end, text.length);
  const hasGitsSeparator = dialect === 'git' && config.separators.includes(text[colon] ?? '\n');
  if (text[colon] !== ':' && !hasGitsSeparator) return CAUSES.noColon();
  const takesOnlyAscii = dialect === 'git' || dialect === 'gerrit';
  const hasOtherCharacters = takesOnlyAscii && asciiKeyEnd(text, 0) < end;
  const lacksKey = end === 0 && dialect !== 'gerrit';
  if (lacksKey || hasOtherCharacters) return CAUSES.keyCharacters();
  if (dialect === 'git') return CAUSES.colonNotConfigured();
  return colon > end && dialect !== 'model' ? CAUSES.spaceBeforeColon() : undefined;
}

/**
 * Explains the misses in one message. What is the same for a whole paragraph is worked out once.
 */
export class MissExplainer {
  readonly #readings: Readings;
  readonly #cuts: Cuts;
  readonly #spans = new Map<Paragraph, { spans: Span[]; prose: Span | undefined }>();
  #gitOffender: Line | undefined;

  constructor(readings: Readings, cuts: Cuts) {
    this.#cuts = cuts;
    this.#readings = readings;
  }

  explain(line: Line, paragraph: Paragraph, dialect: Dialect): Cause {
    return (
      this.#placeFault(line, paragraph, dialect) ??
      syntaxFault(this.#readings, line, dialect) ??
      match(dialect)
        .with('model', () => this.#forModel(line, paragraph))
        .with('git', () => this.#forGit(line, paragraph))
        .with('perl', () => this.#forPerl(line, paragraph))
        .with('gerrit', () =>
          line.start < this.#readings.gerrit.start ? this.#blankBelow(paragraph) : CAUSES.isTitle(),
        )
        .exhaustive()
    );
  }

  /**
   * Returns the cause if the line is in the title, or is outside the paragraph that the dialect
   * reads.
   */
  #placeFault(line: Line, paragraph: Paragraph, dialect: Dialect): Cause | undefined {
    const { paragraphs, git, text } = this.#readings;
    const isLast = paragraph === paragraphs.at(-1);
    if (paragraph.index === 0 && line === paragraph.lines[0]) return CAUSES.isTitle();
    if (paragraph.index === 0 && !(dialect === 'gerrit' && isLast)) {
      const opensWithField =
        text[keyEnd(text, paragraph.start)] === ':' && isLast && paragraph.start > 0;
      return opensWithField
        ? CAUSES.isTitle()
        : CAUSES.gluedToTitle((paragraph.lines[1] ?? line).number);
    }
    const lastLine = paragraphs.at(-1)?.lines.at(-1)?.number ?? line.number;
    const at = (offset: number): number =>
      lineNumberAt(this.#readings, skipSpace(text, offset, text.length));
    if (dialect === 'git') {
      if (line.start >= git.cut) return this.#cuts.forInterpretTrailers;
      if (line.start >= git.logEnd) return CAUSES.ignoredByGit(at(git.logEnd), lastLine);
      if (isComment(text, line.start, git.comments)) {
        return CAUSES.ignoredByGit(line.number, line.number);
      }
      return paragraph === this.#gitParagraph() ? undefined : this.#blankBelow(paragraph);
    }
    if (isLast) return undefined;
    if (line.start < git.block.start || line.start >= git.block.end) {
      return this.#blankBelow(paragraph);
    }
    return git.cut < text.length
      ? CAUSES.onlyGitCuts(at(git.cut))
      : CAUSES.ignoredByGit(at(git.logEnd), lastLine);
  }

  #gitParagraph(): Paragraph | undefined {
    return itemAt(this.#readings.paragraphs, this.#readings.git.logEnd - 1);
  }

  #blankBelow(paragraph: Paragraph): Cause {
    const number = lineNumberAt(this.#readings, paragraph.end);
    const { paragraphs, text } = this.#readings;
    if (paragraph === paragraphs.at(-1)) {
      const isNextLineEmpty = text[paragraph.end] === '\n';
      return CAUSES.whitespaceLine(isNextLineEmpty ? number + 1 : number);
    }
    const nextStart = paragraphs[paragraph.index + 1]?.lines[0]?.number ?? number + 1;
    return CAUSES.cutOff(number, nextStart - 1);
  }

  #forModel(line: Line, paragraph: Paragraph): Cause {
    const { text } = this.#readings;
    let found = this.#spans.get(paragraph);
    if (found === undefined) {
      const spans = scanSpans(text, paragraph, this.#readings.model.options);
      found = { spans, prose: spans.find((span) => isProse(text, span)) };
      this.#spans.set(paragraph, found);
    }
    const own = itemAt(found.spans, line.start);
    if (own?.kind === 'annotation') {
      return CAUSES.inAnnotation(lineNumberAt(this.#readings, own.start));
    }
    return CAUSES.amongProse(lineNumberAt(this.#readings, (found.prose ?? paragraph).start));
  }

  #forGit(line: Line, paragraph: Paragraph): Cause {
    const { config, git } = this.#readings;
    const isTrailer = ({ text }: Line): boolean => findSeparator(text, 0, config) > 0;
    this.#gitOffender ??=
      paragraph.lines.find((other, index) => {
        const continues = index > 0 && isSpace(other.text.charCodeAt(0));
        return !isTrailer(other) && !continues && !isComment(other.text, 0, git.comments);
      }) ??
      paragraph.lines.find((other) => !isTrailer(other)) ??
      line;
    const { text, number } = this.#gitOffender;
    return config.urlsAreProse && opensWithUrl(text, 0)
      ? CAUSES.besideUrl(number)
      : CAUSES.amongProse(number);
  }

  #forPerl(line: Line, paragraph: Paragraph): Cause {
    const { offender, footer } = this.#readings.perl;
    const numberOf = ({ start }: { start: number }): number => lineNumberAt(this.#readings, start);
    if (offender === undefined) {
      const own = itemAt(footer, line.start);
      return own === undefined
        ? this.#blankBelow(paragraph)
        : CAUSES.swallowedByPerl(numberOf(own));
    }
    if (offender.start >= paragraph.end) return this.#blankBelow(paragraph);
    if (offender.start < paragraph.start) {
      return CAUSES.whitespaceLine((paragraph.lines[0] ?? line).number - 1);
    }
    return isIndent(offender.text.charCodeAt(0))
      ? CAUSES.foldedForPerl(numberOf(offender))
      : CAUSES.amongProse(numberOf(offender));
  }
}
