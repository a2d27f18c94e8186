/** The number of monomials of at most this degree, as a float. */
export function monomialCount(variableCount: number, degree: number): number {
  if (degree < 0) return 0;
  let count = 1;
  for (let i = 1; i <= variableCount; i++) count = (count * (degree + i)) / i;
  return Math.round(count);
}
