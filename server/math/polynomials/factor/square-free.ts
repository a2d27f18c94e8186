// Square-free decomposition (Musser 1971), in any characteristic.

import { MathError } from "../../base/errors.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { largePower } from "../../domains/field.js";
import { cofactors, contentIn, primitive, requireDense } from "../gcd/gcd.js";
import { sizeOf } from "../gcd/points.js";
import { degreeIn } from "../sparse/main-variable.js";
import type { SparseRing } from "../sparse/ring.js";
import type { Sparse } from "../sparse/terms.js";
import { commonMonomial, variablesOf } from "../sparse/terms.js";

export interface Power<C extends Coefficient = Coefficient> {
  readonly polynomial: Sparse<C>;
  readonly multiplicity: number;
}

/** It has no content in its main variable, and no multiple root in it. */
export interface SeparablePower extends Power {
  readonly main: number;
}

/** Coprime parts whose powers multiply to a polynomial that is not zero, up to a constant. */
export function separablePowers(ring: SparseRing, polynomial: Sparse): SeparablePower[] {
  const common = commonMonomial(polynomial.exponents);
  const rest = ring.quotient(polynomial, ring.term(ring.domain.one, common));
  requireDense(ring, rest);
  const variables = common.map((multiplicity, main) => ({ polynomial: ring.variable(main), multiplicity, main }));
  return [...variables.filter(({ multiplicity }) => multiplicity > 0), ...decompose(ring, primitive(ring, rest), 1)];
}

function* decompose(ring: SparseRing, polynomial: Sparse, times: number): Generator<SeparablePower> {
  if (ring.isConstant(polynomial)) return;
  const main = variablesOf(polynomial)
    .sort((a, b) => degreeIn(polynomial, a) - degreeIn(polynomial, b))
    .find((variable) => !ring.isZero(ring.derivative(polynomial, variable)));
  if (main === undefined) {
    yield* decompose(ring, frobeniusRoot(ring, polynomial), times * Number(ring.domain.characteristic));
    return;
  }
  const content = contentIn(ring, polynomial, main);
  yield* decompose(ring, content, times);
  const part = ring.quotient(polynomial, content);
  let { gcd: repeated, left: distinct } = cofactors(ring, part, ring.derivative(part, main));
  for (let multiplicity = times; !ring.isConstant(distinct); multiplicity += times) {
    const next = cofactors(ring, distinct, repeated);
    if (!ring.isConstant(next.left)) yield { polynomial: primitive(ring, next.left), multiplicity, main };
    [distinct, repeated] = [next.gcd, next.right];
  }
  yield* decompose(ring, repeated, times);
}

/** The p-th root of a polynomial whose derivatives all vanish. */
function frobeniusRoot(ring: SparseRing, { exponents, coefficients }: Sparse): Sparse {
  const field = ring.field as Field;
  const size = sizeOf(field);
  if (size === undefined) {
    const detail = "An inseparable polynomial cannot be factored over an extension that depends on the parameters.";
    throw new MathError("invalid-request", detail);
  }
  const prime = Number(field.characteristic);
  return {
    exponents: exponents.map((term) => term.map((exponent) => exponent / prime)),
    coefficients: coefficients.map((c) => largePower(field, c, size / field.characteristic)),
  };
}
