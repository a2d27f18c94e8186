import { range } from "../../base/lists.js";
import type { Univariate } from "../../domains/univariate.js";
import { functionsIn } from "../../fields/algebraic-extension.js";
import { squareFreePart } from "../../polynomials/factor/factor.js";
import { SparseView } from "../../polynomials/sparse/conversion.js";
import { toUnivariate } from "../../polynomials/sparse/main-variable.js";
import type { Ideal } from "../ideal.js";
import { elimination } from "../operations.js";
import { extentOfIdeal, intersectionOfAll } from "./localisation.js";
import { minimalPrimes } from "./primes.js";

export interface ZeroDimensionalRadical {
  readonly ideal: Ideal;
  /** For each variable, the polynomial that has its values as simple roots. */
  readonly eliminants: Univariate[];
}

/** Seidenberg's lemma, which needs the eliminants to be separable. */
export function zeroDimensionalRadical(ideal: Ideal): ZeroDimensionalRadical {
  const { ring } = ideal;
  const view = new SparseView(ring);
  const others = (variable: number): number[] => range(ring.variables.length).filter((other) => other !== variable);
  const parts = ring.variables.map((_, variable) =>
    squareFreePart(view, view.fromRing(elimination(ideal, others(variable))[0])),
  );
  return {
    ideal: ideal.related(ring, [...ideal.generators, ...parts.map((part) => view.toRing(part))]),
    eliminants: parts.map((part, variable) => toUnivariate(view, part, variable)),
  };
}

export function radicalOf(ideal: Ideal): Ideal {
  const { field } = ideal.ring;
  const isPerfect = field.characteristic === 0n || !functionsIn(field);
  if (isPerfect && extentOfIdeal(ideal).dimension === 0) return zeroDimensionalRadical(ideal).ideal;
  return intersectionOfAll(ideal, minimalPrimes(ideal));
}
