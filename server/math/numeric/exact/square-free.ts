import type { Ideal } from "../../ideals/ideal.js";
import { colon } from "../../ideals/operations.js";
import { sum, term } from "../../polynomials/arithmetic.js";
import { isZero, type Polynomial, type Ring } from "../../polynomials/ring.js";

/** Each input polynomial with its repeated factors taken once, which leaves the real radical as it is. */
export function squareFreeParts(input: Ideal): Polynomial[] {
  const { ring, generators } = input;
  return generators.map((generator) => {
    const gradient = ring.variables.map((_, variable) => derivative(ring, generator, variable));
    if (gradient.every(isZero)) return generator;
    const principal = input.related(ring, [generator]);
    return colon(
      principal,
      gradient.filter((part) => !isZero(part)),
    )[0];
  });
}

function derivative(ring: Ring, { monomials, coefficients }: Polynomial, variable: number): Polynomial {
  const { field, monomials: table } = ring;
  const terms = Array.from(monomials).flatMap((monomial, i) => {
    const exponent = table.exponent(monomial, variable);
    if (exponent === 0) return [];
    const coefficient = field.multiply(coefficients[i], field.fromInteger(BigInt(exponent)));
    return [term(ring, coefficient, table.quotient(monomial, table.variablePower(variable, 1)))];
  });
  return sum(ring, terms);
}
