/** Turns one notation into another. Its pattern is global. */
export interface Rewrite {
  readonly pattern: RegExp;
  replacement(match: string, ...groups: string[]): string;
}

export function rewritten(text: string, rewrites: readonly Rewrite[]): string {
  return rewrites.reduce((before, { pattern, replacement }) => before.replace(pattern, replacement), text);
}

/** The place in a text that became `position` in the rewritten one. Both count characters. */
export function originalPosition(text: string, rewrites: readonly Rewrite[], position: number): number {
  const stages = rewrites.map((rewrite, count) => ({ rewrite, before: rewritten(text, rewrites.slice(0, count)) }));
  const last = [...rewritten(text, rewrites)].slice(0, position).join("").length;
  const offset = stages.reduceRight((later, { rewrite, before }) => offsetBefore(before, rewrite, later), last);
  return [...text.slice(0, offset)].length;
}

/** A replacement as long as its match keeps each place. All of any other comes from the start of its match. */
function offsetBefore(text: string, { pattern, replacement }: Rewrite, offset: number): number {
  let growth = 0;
  for (const match of text.matchAll(pattern)) {
    if (offset < match.index + growth) break;
    const [whole, ...groups] = match;
    const { length } = replacement(whole, ...groups);
    if (offset < match.index + growth + length) return length === whole.length ? offset - growth : match.index;
    growth += length - whole.length;
  }
  return offset - growth;
}
