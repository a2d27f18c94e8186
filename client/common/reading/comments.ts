import { quote } from "../../../server/math/base/errors.js";
import type { Source } from "./source.js";

/** Of C, Singular, Maxima and Magma; of Mathematica and Maple; of Macaulay2; of Julia. */
const BLOCK_ENDS: Record<string, string> = { "/*": "*/", "(*": "*)", "-*": "*-", "#=": "=#" };
/** The last four can also be mathematics: `4//3`, `x--y`, `%pi`, and a line break of LaTeX. */
const OPENERS = /\/\*|\(\*|-\*|#=(?!=)|#|\/\/|--|%|\\\\/g;

const MAXIMA_CONSTANT = /^(i|e|pi|phi|gamma)\b/;
/** A word of three letters or more, as the first or second word of a text, with no operator after it. */
const PROSE = /^\s*(?:[^\s*^+]+\s+)?(\p{L}{3,})(?![\p{L}\d_([]|\s*[*^+/=])/u;
const OPERAND_NAMES = /(?<!\p{L})\p{L}{3,}(?= ?[*^+=])|(?<=[*+=] ?)\p{L}{3,}/gu;

/** The text with spaces in the place of its comments, so that every offset still holds. */
export function withoutComments(source: Source): string {
  const { text } = source;
  const openers = new RegExp(OPENERS);
  let names: Set<string> | undefined;
  const isProse = (rest: string): boolean => {
    const word = PROSE.exec(rest)?.[1];
    names ??= new Set(text.match(OPERAND_NAMES));
    return word !== undefined && !names.has(word);
  };

  let code = "";
  for (let found = openers.exec(text); found; found = openers.exec(text)) {
    const { 0: opener, index } = found;
    const end = blockEnd(source, opener, index) ?? lineCommentEnd(source, opener, index, isProse);
    if (end === undefined) continue;
    code += text.slice(code.length, index) + text.slice(index, end).replace(/[^\n]/g, " ");
    openers.lastIndex = end;
  }
  return code + text.slice(code.length);
}

function blockEnd(source: Source, opener: string, index: number): number | undefined {
  const closer = BLOCK_ENDS[opener];
  if (!closer) return undefined;
  const end = source.text.indexOf(closer, index + opener.length);
  if (end >= 0) return end + closer.length;
  throw source.fault(index, `This comment never ends: there is no ${quote(closer)}.`);
}

/** Nothing where the opener belongs to a polynomial. */
function lineCommentEnd(
  source: Source,
  opener: string,
  index: number,
  isProse: (rest: string) => boolean,
): number | undefined {
  const { text } = source;
  const before = characterBefore(text, index);
  const isInItem = !"\n,;[{".includes(before);
  const isAttached = isInItem && text[index - 1] === before;
  const restStart = index + opener.length;
  if (opener === "//" && isAttached && /[\d(]/.test(text[restStart] ?? "")) return undefined;

  const lineEnd = text.indexOf("\n", index);
  const end = lineEnd < 0 ? text.length : lineEnd;
  const rest = text.slice(restStart, end);
  if (opener === "%" && MAXIMA_CONSTANT.test(rest)) return undefined;
  if (opener === "#" || isProse(rest)) return end;
  if (isAttached) return undefined;
  if (!couldBeMathematics(opener, rest, isInItem)) return end;
  const advice = 'Start a comment with "#", or write the operator in another way.';
  throw source.fault(index, `${quote(opener)} may start a comment here, or belong to the polynomial. ${advice}`);
}

function couldBeMathematics(opener: string, rest: string, isInItem: boolean): boolean {
  if (!isInItem) return opener === "--" && /^[\p{L}\d(]/u.test(rest);
  // A divisor is a constant.
  if (opener === "//") return /^\s*[-+]?[\d(.]/.test(rest);
  return /[\p{L}\d]/u.test(rest);
}

/** The last character before an offset that is no space. The start of the text counts as a line break. */
function characterBefore(text: string, offset: number): string {
  let at = offset - 1;
  while (at >= 0 && text[at] !== "\n" && /\s/.test(text[at])) at--;
  return text[at] ?? "\n";
}
