import { quote } from "../../../server/math/base/errors.js";
import { part, type Source, type Span, trimmed } from "./source.js";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const UNFINISHED = /[-+*/^=\\−–·×⋅]$/;
const CANNOT_START = /^[*/^=·×⋅]/;
const SIGN = /^[-+−–]/;

/** The offsets, within a span, of the characters that stand outside all brackets and match. */
export function outerOffsets(source: Source, { text, start }: Span, characters: string): number[] {
  const offsets: number[] = [];
  const open: number[] = [];
  const marks = /[-+*/&]/.test(characters) ? /[()[\]{},;$\n+*/&]/g : /[()[\]{},;$\n]/g;
  for (const { 0: character, index } of text.matchAll(marks)) {
    if (open.length === 0 && characters.includes(character)) offsets.push(index);
    if (character in CLOSERS) open.push(index);
    else if (")]}".includes(character) && CLOSERS[text[open.pop() ?? -1]] !== character)
      throw source.fault(start + index, `This ${quote(character)} matches no bracket before it.`);
  }
  if (open.length > 0) throw source.fault(start + open[open.length - 1], "This bracket is never closed.");
  return offsets;
}

/** The pieces between the given characters, outside all brackets. None is empty. */
export function splitAt(source: Source, span: Span, characters: string): Span[] {
  const ends = [...outerOffsets(source, span, characters), span.text.length];
  return ends.map((end, i) => part(span, i === 0 ? 0 : ends[i - 1] + 1, end)).filter(({ text }) => text);
}

/**
 * Cuts a list into its items. Commas and semicolons always part two. A line break does so only in a list whose lines
 * end in none, and only where both sides are whole. `isEnclosed` says that something else marks the list's end.
 */
export function splitList(source: Source, list: Span, isEnclosed: boolean): Span[] {
  const pieces = splitAt(source, list, ",;");
  checkDecimalCommas(source, list, pieces);
  const hasSeparators = pieces.length > 1;
  const splitter = new LineSplitter(source, {
    // With a separator between two lines, it is separators that part the items.
    isPunctuated: pieces.some((piece, i) => i > 0 && gapOf(list, pieces[i - 1], piece).includes("\n")),
    mayBePunctuated: isEnclosed || hasSeparators || /[,;]$/.test(trimmed(list).text),
  });
  return pieces.flatMap((piece) => splitter.split(piece));
}

function endOf({ text, start }: Span): number {
  return start + text.length;
}

function gapOf(list: Span, left: Span, right: Span): string {
  return list.text.slice(endOf(left) - list.start, right.start - list.start);
}

/** A comma between two digits may be a decimal one: if it leaves a bare number, or if other marks part the items. */
function checkDecimalCommas(source: Source, list: Span, pieces: readonly Span[]): void {
  const gaps = pieces.slice(1).map((piece, i) => gapOf(list, pieces[i], piece));
  const hasOtherMarks =
    gaps.some((gap) => gap.includes(";") || /^,[ \t]+$/.test(gap)) ||
    (pieces.some(({ text }) => text.includes("\n")) && !gaps.some((gap) => gap.includes("\n")));
  for (const [i, gap] of gaps.entries()) {
    const [left, right] = [pieces[i].text, pieces[i + 1].text];
    if (gap !== "," || !/^\d/.test(right) || !/(?<![\p{L}\d_^.])\d+$/u.test(left)) continue;
    const leavesNumber = /^[-+]?\s*\d+$|[-+*]\s*0$/.test(left) || /^\d+($|\n)|^0\d/.test(right);
    if (!leavesNumber && !hasOtherMarks) continue;
    const advice = "Write a decimal with a point, or put a space after the comma.";
    throw source.fault(endOf(pieces[i]), `This comma may be a decimal comma, or part two items. ${advice}`);
  }
}

class LineSplitter {
  constructor(
    private readonly source: Source,
    private readonly style: { readonly isPunctuated: boolean; readonly mayBePunctuated: boolean },
  ) {}

  split(piece: Span): Span[] {
    if (!piece.text.includes("\n")) return [piece];
    const lines = splitAt(this.source, piece, "\n");
    const groups: { first: Span; last: Span }[] = [];
    for (const line of lines) {
      const group = groups.at(-1);
      if (group && this.continues(group.first, group.last, line)) group.last = line;
      else groups.push({ first: line, last: line });
    }
    return groups.map(({ first, last }) => part(piece, first.start - piece.start, endOf(last) - piece.start));
  }

  private continues(first: Span, last: Span, line: Span): boolean {
    if (UNFINISHED.test(last.text.slice(-1)) || CANNOT_START.test(line.text)) return true;
    const isSigned = SIGN.test(line.text);
    if (this.style.isPunctuated) {
      if (isSigned) return true;
      const advice = "Put a comma at the end of the line before, or else an operator.";
      throw this.source.fault(
        line.start,
        `Other lines end in a separator, but the one before this does not. ${advice}`,
      );
    }
    const verdict = isSigned ? this.signContinues(first, line) : false;
    if (verdict !== undefined) return verdict;
    const advice = "Put a comma before it if it is new, or else move its sign to the end of the line before.";
    throw this.source.fault(line.start, `This line may be a new item, or continue the one before. ${advice}`);
  }

  /** A new item starts as in `-x + y`, and a continuation as in `  - x + y`. Nothing for any other. */
  private signContinues(first: Span, line: Span): boolean | undefined {
    const isSpaced = /\s/.test(line.text[1] ?? "");
    const isIndented = this.columnOf(line) > this.columnOf(first);
    const isPlus = line.text[0] === "+";
    const isLikeFirst = !isIndented && isPlus && first.text[0] === "+";
    if (isSpaced && isIndented) return true;
    if (isPlus && !isLikeFirst) return isSpaced || isIndented ? true : undefined;
    return isSpaced || isIndented || this.style.mayBePunctuated ? undefined : false;
  }

  private columnOf({ start }: Span): number {
    return start - this.source.text.lastIndexOf("\n", start);
  }
}
