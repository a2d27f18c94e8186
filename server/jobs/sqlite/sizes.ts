export interface Size {
  readonly bytes: number;
}

/** How many rows to read, if the last may be the one that takes them past `mostBytes`. */
export function countWithin(sizes: readonly Size[], mostBytes: number): number {
  let count = 0;
  for (let total = 0; count < sizes.length && total <= mostBytes; count++) total += sizes[count].bytes;
  return count;
}
