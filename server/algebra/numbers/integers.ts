export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

/** The number of bits of |n|, or up to three more. */
export function bitLength(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size === 0) return 0;
  return size < Number.POSITIVE_INFINITY ? Math.floor(Math.log2(size)) + 1 : 4 * abs(n).toString(16).length;
}
