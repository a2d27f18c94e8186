import { range } from "../base/lists.js";
import type { Image, List } from "./exports.js";
import type { Kernel } from "./kernel.js";
import type { MonomialTable } from "./monomials.js";
import type { Run } from "./run.js";

/** `Failure` in `assembly/solving/parametrization.ts` explains them. */
const FAILURES = [undefined, "not-separating", "not-radical"] as const;
export type ParametrizationFailure = NonNullable<(typeof FAILURES)[number]>;

/** The images of f and of each variable's g, and with the trace one more for the multiplicities. */
export function parametrizeImages(
  run: Run,
  table: MonomialTable,
  basis: readonly Image[],
  { variableCount, usesTrace }: { variableCount: number; usesTrace: boolean },
): Image[] | ParametrizationFailure {
  const { kernel } = run;
  const coordinates = kernel.newList(range(variableCount));
  const step = kernel.withList(basis, (list) =>
    kernel.exports.newParametrization(run.address, table.address, list, table.width - 1, coordinates, usesTrace),
  );
  return (
    FAILURES[kernel.exports.parametrizationFailure(step)] ??
    kernel.takeList<Image>(kernel.exports.parametrizationResults(step))
  );
}

/** See `distinctValues` in the kernel. */
export function distinctValuesModulo(
  kernel: Kernel,
  prime: number,
  f: readonly number[],
  g: readonly number[],
): { values: number[]; counts: number[] } | undefined {
  const lists = kernel.withList(f, (modulus) =>
    kernel.withList(g, (list) => kernel.exports.distinctValues(modulus, list, prime)),
  );
  const [values, counts] = kernel.takeList<List>(lists).map((list) => kernel.takeList(list));
  return values && { values, counts };
}
