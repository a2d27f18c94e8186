/** A piece of a text, and where it starts. */
export interface Item {
  readonly text: string;
  readonly from: number;
}

export const COMMENT = /#.*/g;
const ENDS_OPEN = /[-+*/^=−·×]$/;
const STARTS_OPEN = /^[+*/^=·×]/;
const STARTS_WITH_MINUS = /^[-−]/;
const OPENING_OF_LIST = /^(?:ideal\s*\(|[[{(])/i;

/**
 * The entries of a list that has one a line, or commas or semicolons between them. A line goes on within brackets, and
 * across an operator. Comments turn into spaces, so a place in an entry is a place in the text.
 */
export function splitItems(text: string): Item[] {
  const whole = { text: text.replace(COMMENT, (comment) => " ".repeat(comment.length)), from: 0 };
  return splitAt(whole, ",;").flatMap((piece, _, pieces) => joinLines(piece, pieces.length > 1));
}

/** The entries within the brackets that enclose all of an item, or nothing if there are no such brackets. */
export function entriesWithin({ text, from }: Item): Item[] | undefined {
  const opening = OPENING_OF_LIST.exec(text)?.[0].length;
  if (opening === undefined) return undefined;
  let depth = 1;
  let end = opening;
  while (end < text.length && depth > 0) depth += depthChange(text[end++]);
  if (depth > 0 || end < text.length) return undefined;
  return splitAt({ text: text.slice(opening, -1), from: from + opening }, ",;");
}

function depthChange(character: string): number {
  if ("([{".includes(character)) return 1;
  return ")]}".includes(character) ? -1 : 0;
}

/** The trimmed pieces between the separators that stand outside all brackets, less the empty ones. */
function splitAt({ text, from }: Item, separators: string): Item[] {
  const pieces: Item[] = [];
  let [start, depth] = [0, 0];
  for (let end = 0; end <= text.length; end++) {
    if (end < text.length) {
      depth = Math.max(0, depth + depthChange(text[end]));
      if (depth > 0 || !separators.includes(text[end])) continue;
    }
    const piece = text.slice(start, end).trimStart();
    if (piece) pieces.push({ text: piece.trimEnd(), from: from + end - piece.length });
    start = end + 1;
  }
  return pieces;
}

/** Where commas part the entries, a line that starts with a minus is one that was wrapped. Elsewhere it is a new entry. */
function joinLines(piece: Item, isAmongCommas: boolean): Item[] {
  const ranges: { from: number; to: number }[] = [];
  let previous: string | undefined;
  for (const { text, from } of splitAt(piece, "\n")) {
    const startsOpen = STARTS_OPEN.test(text) || (isAmongCommas && STARTS_WITH_MINUS.test(text));
    const goesOn = previous !== undefined && (startsOpen || ENDS_OPEN.test(previous.slice(-1)));
    if (goesOn) ranges[ranges.length - 1].to = from + text.length;
    else ranges.push({ from, to: from + text.length });
    previous = text;
  }
  return ranges.map(({ from, to }) => ({ text: piece.text.slice(from - piece.from, to - piece.from), from }));
}
