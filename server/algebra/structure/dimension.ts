import { range } from "../rings/orders.js";
import { degreeOf, type Exponents, isOneFrom } from "./monomial-ideals.js";
import { type Measure, measureQuotient } from "./pivot-splitting.js";

export interface Extent {
  /** Krull's, and -1 for the zero module. */
  readonly dimension: number;
  readonly degree: bigint;
  /** As many variables as the dimension, ascending, such that at some position no generator is made of them alone. */
  readonly independent: readonly number[];
}

/** The components of the largest dimension: the variables that vanish on one, and the multiplicities of all. */
interface Components {
  readonly vanishing: readonly number[];
  readonly degree: bigint;
}

const COMPONENTS: Measure<Components> = {
  ofRing: { vanishing: [], degree: 1n },
  withIsolated: ({ vanishing, degree }, generator) => ({
    vanishing: [...vanishing, generator.findIndex((exponent) => exponent > 0)],
    degree: degree * BigInt(degreeOf(generator)),
  }),
  product: (a, b) => ({ vanishing: [...a.vanishing, ...b.vanishing], degree: a.degree * b.degree }),
  joined: largestOfBoth,
};

function largestOfBoth(a: Components, b: Components): Components {
  if (a.vanishing.length === b.vanishing.length) return { vanishing: a.vanishing, degree: a.degree + b.degree };
  return a.vanishing.length < b.vanishing.length ? a : b;
}

/** Of the sum of the quotients by some monomial ideals. It needs no Hilbert series, which can have too many terms. */
export function extentOf(ideals: readonly (readonly Exponents[])[], width: number): Extent {
  const proper = ideals.filter((ideal) => !ideal.some((generator) => isOneFrom(generator, 0)));
  if (proper.length === 0) return { dimension: -1, degree: 0n, independent: [] };
  const { vanishing, degree } = proper.map((ideal) => measureQuotient(ideal, COMPONENTS)).reduce(largestOfBoth);
  const independent = range(width).filter((variable) => !vanishing.includes(variable));
  return { dimension: independent.length, degree, independent };
}
