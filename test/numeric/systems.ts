import fc from "fast-check";

export const NAMES = ["x", "y", "z"];
const PRIME = 2n ** 61n - 1n;

export type Term = { exponents: number[]; coefficient: number };
export type Polynomial = Term[];

export const degreeOf = (exponents: number[]) => exponents.reduce((sum, exponent) => sum + exponent, 0);

export function monomialsUpTo(variableCount: number, degree: number): number[][] {
  if (degree < 0) return [];
  if (variableCount === 0) return [[]];
  return Array.from({ length: degree + 1 }, (_, first) =>
    monomialsUpTo(variableCount - 1, degree - first).map((rest) => [first, ...rest]),
  ).flat();
}

export function textOf(polynomial: Polynomial): string {
  const termText = ({ exponents, coefficient }: Term) =>
    [`(${coefficient})`, ...exponents.map((exponent, i) => `${NAMES[i]}^${exponent}`)].join("*");
  return polynomial.map(termText).join(" + ");
}

/** Sparse systems with small integer coefficients, and a variable in each polynomial. */
export const exactSystems = fc.integer({ min: 1, max: 3 }).chain((variableCount) => {
  const monomials = monomialsUpTo(variableCount, 5 - variableCount);
  const term = fc.record({ exponents: fc.constantFrom(...monomials), coefficient: fc.constantFrom(1, -1, 2, -2, 3) });
  const polynomial = fc
    .uniqueArray(term, { minLength: 1, maxLength: 4, selector: ({ exponents }) => exponents.join() })
    .filter((terms) => terms.some(({ exponents }) => degreeOf(exponents) > 0));
  return fc.record({
    variables: fc.constant(NAMES.slice(0, variableCount)),
    system: fc.array(polynomial, { minLength: 1, maxLength: 3 }),
  });
});

export const polynomialDegree = (terms: Polynomial) => Math.max(...terms.map(({ exponents }) => degreeOf(exponents)));

/** The table by elimination modulo a large prime: π^l D^k has an equation for each pivot of low enough degree. */
export function exactTable(variableCount: number, system: Polynomial[], columnCount: number): number[][] {
  const degree = Math.max(...system.map(polynomialDegree));
  const freeDegrees = Array.from({ length: columnCount }, (_, k) => {
    const columns = monomialsUpTo(variableCount, degree + k).sort((a, b) => degreeOf(b) - degreeOf(a));
    const rows = system.flatMap((polynomial) =>
      monomialsUpTo(variableCount, degree + k - polynomialDegree(polynomial)).map((multiplier) => {
        const shifted = new Map(
          polynomial.map((term) => [term.exponents.map((e, i) => e + multiplier[i]).join(), BigInt(term.coefficient)]),
        );
        return columns.map((column) => shifted.get(column.join()) ?? 0n);
      }),
    );
    const pivots = pivotColumns(rows);
    return columns.filter((_, column) => !pivots.has(column)).map(degreeOf);
  });
  return Array.from({ length: degree + 1 }, (_, l) =>
    freeDegrees.map((degrees, k) => degrees.filter((free) => free <= degree + k - l).length),
  );
}

function pivotColumns(rows: bigint[][]) {
  const pivots = new Map<number, bigint[]>();
  for (let row of rows) {
    for (let lead = row.findIndex(Boolean); lead >= 0; lead = row.findIndex(Boolean)) {
      const pivot = pivots.get(lead);
      if (!pivot) {
        pivots.set(lead, row);
        break;
      }
      const factor = row[lead];
      row = row.map((entry, i) => (entry * pivot[lead] - factor * pivot[i]) % PRIME);
    }
  }
  return pivots;
}

/** The largest difference between the coefficients of two lists of polynomials as replies write them. */
export function difference(actual: string[], expected: string[]): number {
  if (actual.length !== expected.length) return Number.POSITIVE_INFINITY;
  const differences = expected.flatMap((text, index) => {
    const [a, b] = [coefficientsOf(actual[index]), coefficientsOf(text)];
    const relative = (key: string) => ((a.get(key) ?? 0) - (b.get(key) ?? 0)) / Math.max(1, Math.abs(b.get(key) ?? 0));
    return [...a.keys(), ...b.keys()].map((key) => Math.abs(relative(key)));
  });
  return Math.max(0, ...differences);
}

function coefficientsOf(text: string) {
  const terms = text.replaceAll(" - ", " + -").split(" + ");
  return new Map(
    terms.map((term) => {
      const [, sign, top = "1", bottom = "1", monomial] = term.match(/^(-?)([\d.]+(?:e[-+]\d+)?)?(?:\/(\d+))?\*?(.*)$/);
      return [monomial, Number(sign + top) / Number(bottom)];
    }),
  );
}
