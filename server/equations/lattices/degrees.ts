import { range } from "../../algebra/rings/orders.js";

/** The exponents of the monomials of at most this degree, ascending in degrevlex. */
export function exponentsUpToDegree(variableCount: number, degree: number): number[][] {
  return variableCount === 0 ? [[]] : range(degree + 1).flatMap((total) => exponentsOfDegree(variableCount, total));
}

function exponentsOfDegree(variableCount: number, total: number): number[][] {
  if (variableCount === 1) return [[total]];
  if (total === 0) return [new Array<number>(variableCount).fill(0)];
  return range(total + 1).flatMap((rest) =>
    exponentsOfDegree(variableCount - 1, rest).map((first) => [...first, total - rest]),
  );
}
