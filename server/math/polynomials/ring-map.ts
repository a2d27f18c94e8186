import { range } from "../monomials/orders.js";
import { PolynomialSum, power, product, sum, term, variableOf } from "./arithmetic.js";
import type { Polynomial, Ring } from "./ring.js";

/** Replaces `variable` by itself plus `factor` times `addend`. */
export interface Shear {
  readonly variable: number;
  readonly addend: number;
  readonly factor: number;
}

export function sheared(
  ring: Ring,
  { monomials, coefficients }: Polynomial,
  { variable, addend, factor }: Shear,
): Polynomial {
  const { field, monomials: table } = ring;
  const addition = term(ring, field.fromInteger(BigInt(factor)), table.variablePower(addend, 1));
  const replacement = sum(ring, [variableOf(ring, variable), addition]);
  const powers = new Map<number, Polynomial>();
  const total = new PolynomialSum(ring);
  for (let i = 0; i < monomials.length; i++) {
    const exponent = table.exponent(monomials[i], variable);
    if (!powers.has(exponent)) powers.set(exponent, power(ring, replacement, exponent));
    const rest = term(ring, coefficients[i], table.quotient(monomials[i], table.variablePower(variable, exponent)));
    total.add(product(ring, rest, powers.get(exponent) as Polynomial));
  }
  return total.total();
}

/** What each variable becomes under the shears, applied one after another. */
export function imagesOfVariables(ring: Ring, shears: readonly Shear[]): Polynomial[] {
  return range(ring.variables.length).map((variable) =>
    shears.reduce((image, shear) => sheared(ring, image, shear), variableOf(ring, variable)),
  );
}

export function inverseShears(shears: readonly Shear[]): Shear[] {
  return shears.map((shear) => ({ ...shear, factor: -shear.factor })).reverse();
}
