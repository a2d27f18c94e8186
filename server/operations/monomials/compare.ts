import { type Static, Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { somePermutations } from "../../math/base/permutations.js";
import type { Monomial } from "../../math/kernel/monomials.js";
import { complete, sizeLimit } from "../../math/monomials/completion.js";
import { DIVISION_NAMES, DIVISIONS, type Division } from "../../math/monomials/divisions.js";
import { obstructions } from "../../math/monomials/quasi-stability.js";
import { minimalGenerators } from "../../math/monomials/space.js";
import type { Ring } from "../../math/polynomials/ring.js";
import { defineOperation } from "../common/operation.js";
import { CLOSED, oneOf, STRINGS } from "../common/schemas.js";
import { MONOMIAL_FIELDS, readMonomials } from "../reading/monomials.js";
import { readDivision } from "../reading/order.js";

const DEFAULT_MAX_ELEMENTS = 100_000;

const RANGE = Type.Object({ min: Type.Integer(), mean: Type.Number(), max: Type.Integer() });
const SPREAD = Type.Object({
  permutations: Type.Integer({ description: "The orders of the variables that were tried." }),
  finite: Type.Integer({ description: "Those with a basis within the limit, which the other fields describe." }),
  size: Type.Optional(RANGE),
  nonMultiplicativeCount: Type.Optional(RANGE),
  bestOrder: Type.Optional(Type.Array(Type.String(), { description: 'A "divisionOrder" with the smallest basis.' })),
});

const { division: _division, ...SHARED_FIELDS } = MONOMIAL_FIELDS;

export const compareDivisions = defineOperation({
  name: "monomials/compare",
  summary: "The size of the completion of a set of monomials under each division",
  request: Type.Object(
    {
      ...SHARED_FIELDS,
      divisions: Type.Optional(Type.Array(oneOf(DIVISION_NAMES), { description: 'By default all but "janet-like".' })),
      permutations: Type.Optional(
        Type.Integer({ minimum: 1, description: "How many orders of the variables to try, the given one included." }),
      ),
      maxElements: Type.Optional(
        Type.Integer({
          minimum: 1,
          description: `A larger basis is given up as "too-large". ${DEFAULT_MAX_ELEMENTS} by default.`,
        }),
      ),
    },
    { ...CLOSED, examples: [{ monomials: ["x1^3", "x1*x2*x3", "x2^2"], permutations: 6 }] },
  ),
  reply: Type.Object({
    variables: STRINGS,
    maxElements: Type.Integer(),
    divisions: Type.Array(
      Type.Object({
        division: Type.String(),
        outcome: oneOf(["finite", "infinite", "too-large"]),
        size: Type.Optional(Type.Integer()),
        nonMultiplicativeCount: Type.Optional(Type.Integer()),
        spread: Type.Optional(SPREAD),
      }),
    ),
  }),

  compute(request, kernel) {
    const { permutations, divisions = DIVISION_NAMES.filter((name) => name !== "janet-like") } = request;
    if (permutations && permutations > LIMITS.permutations) {
      throw limitExceeded("permutations", "There are too many orders to try.").at({ pointer: "/permutations" });
    }
    const { ring, monomials } = readMonomials(kernel, request);
    const generators = minimalGenerators(ring.monomials, monomials);
    const maxElements = Math.min(request.maxElements ?? DEFAULT_MAX_ELEMENTS, sizeLimit(ring.monomials));
    const orders = somePermutations(readDivision(request, ring.variables).variables, permutations ?? 1);
    const orderNames = orders.map((order) => order.map((variable) => ring.variables[variable]));
    return {
      variables: [...ring.variables],
      maxElements,
      divisions: [...new Set(divisions)].map((division) => {
        const definition = DIVISIONS[division];
        const costs = orders.map((variables) => costOf(ring, generators, { definition, variables }, maxElements));
        return { division, ...costs[0], spread: permutations ? spreadOf(costs, orderNames) : undefined };
      }),
    };
  },
});

function spreadOf(costs: readonly Cost[], orders: readonly string[][]): Static<typeof SPREAD> {
  const finite = costs.flatMap((cost, index) => (cost.outcome === "finite" ? [{ ...cost, order: orders[index] }] : []));
  const counts = { permutations: costs.length, finite: finite.length };
  if (finite.length === 0) return counts;
  const size = rangeOf(finite.map((cost) => cost.size));
  const nonMultiplicativeCount = rangeOf(finite.map((cost) => cost.nonMultiplicativeCount));
  return { ...counts, size, nonMultiplicativeCount, bestOrder: finite.find((cost) => cost.size === size.min)?.order };
}

function rangeOf(values: readonly number[]): Static<typeof RANGE> {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return { min: Math.min(...values), mean, max: Math.max(...values) };
}

export type Cost =
  | { readonly outcome: "finite"; readonly size: number; readonly nonMultiplicativeCount: number }
  | { readonly outcome: "infinite" | "too-large" };

/** What it takes to complete some minimal generators under a division. */
export function costOf(ring: Ring, generators: readonly Monomial[], division: Division, limit: number): Cost {
  if (division.definition === DIVISIONS.pommaret) {
    const [obstruction] = obstructions(ring, generators, division.variables);
    if (obstruction) return { outcome: "infinite" };
  }
  const set = complete(ring, generators, division, limit);
  if (!set) return { outcome: "too-large" };
  const cost = {
    outcome: "finite",
    size: set.members.size,
    nonMultiplicativeCount: set.nonMultiplicativeCount(),
  } as const;
  set.forest.clear();
  return cost;
}
