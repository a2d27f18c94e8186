import fc from "fast-check";
import { degrevlex, type Exponents, type Ranking, reverseLex } from "./definitions.js";
import { ORDERS, ReferenceRing } from "./reference.js";

export const DIVISIONS = ["janet", "pommaret", "thomas", "deglex", "alex", "lex-gb", "deglex-gb", "alex-gb"];
export const FINITE_DIVISIONS = DIVISIONS.filter((division) => division !== "pommaret");
export const VARIABLES = ["x", "y", "z"];
const CHARACTERISTICS = ["0", "0", "2", "3", "7", "32003", "1073741827", "2147483647", "2305843009213693951"];

export const exponents = (width: number, most: number) =>
  fc.array(fc.nat(most), { minLength: width, maxLength: width });

export const monomialSets = (most = 3, maxLength = 6) =>
  fc.integer({ min: 1, max: 4 }).chain((width) => fc.array(exponents(width, most), { minLength: 1, maxLength }));

export function polynomials(most = 2, maxLength = 3) {
  const term = fc
    .tuple(fc.integer({ min: -9, max: 9 }), exponents(VARIABLES.length, most))
    .map(([coefficient, powers]) => {
      const factors = powers.flatMap((power, i) => (power > 0 ? [`*${VARIABLES[i]}^${power}`] : []));
      return `${coefficient < 0 ? "" : "+"}${coefficient}${factors.join("")}`;
    });
  return fc.array(term, { minLength: 1, maxLength }).map((terms) => terms.join("").replace(/^\+/, ""));
}

const weighted = (u: Exponents) => 3 * u[0] + u[1] + 2 * u[2];
const TERM_ORDERS: { order: unknown; ranking: Ranking }[] = [
  ...Object.entries(ORDERS).map(([order, ranking]) => ({ order, ranking })),
  { order: { weights: [3, 1, 2] }, ranking: (a, b) => weighted(a) - weighted(b) || reverseLex(a, b) },
  {
    order: { blocks: [{ variables: ["z"] }, { variables: ["y", "x"], order: "degrevlex" }] },
    ranking: (a, b) => a[2] - b[2] || degrevlex([a[1], a[0]], [b[1], b[0]]),
  },
];

const generators = fc.oneof(
  { weight: 2, arbitrary: fc.record({ polynomials: fc.array(polynomials(), { minLength: 1, maxLength: 3 }) }) },
  {
    weight: 1,
    arbitrary: fc.record({
      vectors: fc.array(fc.tuple(polynomials(1, 2), polynomials(1, 2)), { minLength: 1, maxLength: 3 }),
      moduleOrder: fc.constantFrom("top", "pot"),
    }),
  },
);

/** Small ideals and submodules over every kind of field and order, with the basis by Buchberger's algorithm. */
export const systems = fc
  .record({ field: fc.constantFrom(...CHARACTERISTICS), termOrder: fc.constantFrom(...TERM_ORDERS), given: generators })
  .map(({ field, termOrder: { order, ranking }, given }) => {
    const isModule = "vectors" in given;
    const ring = new ReferenceRing(VARIABLES, BigInt(field), ranking, isModule ? given.moduleOrder : "top");
    const request = { variables: VARIABLES, field, order, ...given };
    const texts: (string | string[])[] = isModule ? given.vectors : given.polynomials;
    const inputs = texts.map(ring.read);
    const expected = ring.groebner(inputs);
    return {
      request,
      ring,
      texts,
      inputs,
      isModule,
      isQuick: expected !== undefined,
      expected: expected ?? [],
      [fc.toStringMethod]: () => JSON.stringify(request),
    };
  })
  .filter(({ isQuick }) => isQuick);
