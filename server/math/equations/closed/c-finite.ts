// The solution of a recurrence with constant coefficients, as polynomials times powers of its characteristic roots.

import { range } from "../../base/lists.js";
import { ExtensionField } from "../../domains/extension.js";
import type { Coefficient, Field } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import type { Kernel } from "../../kernel/kernel.js";
import { UnivariateFactoring } from "../../polynomials/factor/factor.js";
import { exactPower } from "../sources/exponential.js";
import type { Value, Values } from "../values.js";
import { fitSequences, noClosedForm } from "./fitting.js";

/** The sum, over the roots r of an irreducible polynomial, of Σ weights[j][k]·n^j·r^k·r^n. */
export interface RootTerm {
  readonly polynomial: Univariate;
  readonly weights: readonly (readonly Value[])[];
}

/** For a sequence that `characteristic` annihilates from `start` on. `valuesFrom` gives resolved values. */
export function cFiniteForm(
  kernel: Kernel,
  values: Values,
  { characteristic, start }: { characteristic: Univariate; start: number },
  valuesFrom: (first: number, count: number) => Value[],
): { from: number; terms: RootTerm[] } {
  const { field } = values;
  const zeros = characteristic.findIndex((coefficient) => !field.isZero(coefficient));
  const from = start + zeros;
  const order = characteristic.length - 1 - zeros;
  const factors = new UnivariateFactoring(kernel, field).irreducibleFactors(characteristic.slice(zeros));

  const sequences = factors.flatMap(({ factor, multiplicity }) => {
    const sums = powerSums(kernel, field, factor, from, order + factor.length);
    return range(multiplicity).flatMap((power) =>
      range(factor.length - 1).map((k) =>
        range(order).map((i) => field.multiply(field.fromInteger(BigInt(from + i) ** BigInt(power)), sums[i + k])),
      ),
    );
  });
  const weights = fitSequences(values, sequences, valuesFrom(from, order));
  if (!weights) throw noClosedForm(`Over ${field.name}, polynomials times powers do not give this sequence.`);
  const terms = factors.map(({ factor, multiplicity }) => ({
    polynomial: factor,
    weights: range(multiplicity).map(() => weights.splice(0, factor.length - 1)),
  }));
  return { from, terms };
}

/** The sums of the powers of a polynomial's roots, which are the traces of its generator's. */
function powerSums(kernel: Kernel, field: Field, polynomial: Univariate, first: number, count: number): Coefficient[] {
  const extension = new ExtensionField(kernel, field, polynomial);
  const { polynomials: line, degree } = extension;
  const derivative = line.derivative(polynomial);
  let power = line.productModulo(
    exactPower(kernel.context, extension, extension.generator, BigInt(first)) as Univariate,
    derivative,
    polynomial,
  );
  return range(count).map(() => {
    // The trace of g is the top coefficient of g·f' modulo f.
    const trace = power[degree - 1] ?? field.zero;
    power = extension.multiply(power, extension.generator);
    return trace;
  });
}
