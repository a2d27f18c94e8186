import fc from "fast-check";
import type { Exponents } from "./definitions.js";
import { type PolynomialSystem, seededIntegers } from "./families.js";

export const FOUR_VARIABLES = ["x", "y", "z", "w"];

export function monomialsOfDegree(width: number, degree: number): Exponents[] {
  if (width === 1) return [[degree]];
  return Array.from({ length: degree + 1 }, (_, first) =>
    monomialsOfDegree(width - 1, degree - first).map((rest) => [first, ...rest]),
  ).flat();
}

export const monomialText = (variables: string[], exponents: Exponents) =>
  exponents.flatMap((power, i) => (power > 0 ? [`${variables[i]}^${power}`] : [])).join("*") || "1";

const sumOf = (terms: string[]) => terms.join("+").replaceAll("+-", "-");

function forms(degree: number) {
  const term = fc
    .tuple(fc.constantFrom(1, -1, 2, 3, -5), fc.constantFrom(...monomialsOfDegree(4, degree)))
    .map(([coefficient, exponents]) =>
      degree ? `${coefficient}*${monomialText(FOUR_VARIABLES, exponents)}` : `${coefficient}`,
    );
  return fc.array(term, { minLength: 1, maxLength: 3 }).map(sumOf);
}

/** Sparse homogeneous ideals and submodules, which are seldom quasi-stable, over every kind of field and order. */
export function gradedSystems(fields: string[], leastDegree: number) {
  const polynomial = fc.constantFrom(1, 2, 2, 2, 3, 3).chain(forms);
  const vector = fc.constantFrom(leastDegree, 1, 1, 2, 2).chain((degree) => fc.tuple(forms(degree), forms(degree)));
  const generators = fc.oneof(
    { weight: 2, arbitrary: fc.record({ polynomials: fc.array(polynomial, { minLength: 1, maxLength: 5 }) }) },
    {
      weight: 1,
      arbitrary: fc.record({
        vectors: fc.array(vector, { minLength: 1, maxLength: 4 }),
        moduleOrder: fc.constantFrom("top", "pot"),
      }),
    },
  );
  const order = fc.constantFrom("degrevlex", "degrevlex", "lex", { weights: [3, 1, 2, 1] });
  return fc
    .tuple(fc.constantFrom(...fields), order, generators)
    .map(([field, order, given]) => ({ variables: FOUR_VARIABLES, field, order, ...given }));
}

const named = (count: number) => Array.from({ length: count }, (_, i) => `x${i}`);

/** The 2 by 2 minors of the Hankel matrix with two rows. */
export function rationalNormalCurve(degree: number): PolynomialSystem {
  const x = named(degree + 1);
  const minorsWith = (j: number) => x.slice(0, j).map((_, i) => `${x[i]}*${x[j + 1]}-${x[i + 1]}*${x[j]}`);
  return { variables: x, polynomials: x.slice(1).flatMap((_, j) => minorsWith(j)) };
}

/** Dense, with seeded coefficients from -99 to 99. */
export function randomForms(count: number, degree: number, width: number): PolynomialSystem {
  const variables = named(width);
  const random = seededIntegers(count + degree + width);
  const term = (exponents: Exponents) =>
    `${(1 + random(99)) * (random(2) ? 1 : -1)}*${monomialText(variables, exponents)}`;
  return {
    variables,
    polynomials: Array.from({ length: count }, () => sumOf(monomialsOfDegree(width, degree).map(term))),
  };
}
