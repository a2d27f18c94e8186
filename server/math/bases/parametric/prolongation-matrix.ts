// A value of a coefficient does not give its derivative or its shift. So the input is prolonged first, and the rest is
// linear algebra, which evaluation can do (for shifts, Laporta 2000).

import { largest } from "../../base/lists.js";
import { untilLucky } from "../../base/luck.js";
import type { RationalFunctions } from "../../fields/rational-functions.js";
import { leadOfImage } from "../../kernel/images.js";
import type { Monomial } from "../../kernel/monomials.js";
import { janetDivision } from "../../monomials/divisions.js";
import { exponentsUpToDegree } from "../../monomials/exponents.js";
import { plainModule } from "../../monomials/orders.js";
import { minimalGenerators, monomialAt } from "../../monomials/space.js";
import { leftMultiple } from "../../polynomials/arithmetic.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { Ring } from "../../polynomials/ring.js";
import { completeClassically } from "../classical-routes.js";
import type { KnownBasis } from "../exact-engine.js";
import type { Question } from "../f4/trace.js";
import { EvaluationMethod } from "./evaluation.js";
import { withinTime } from "./rivalry.js";

/** The classical completion that finishes the work has this many times as long as all before it. */
const FINISHING_SHARE = 4;

/** For linear operators over rational functions. `pause` is called often. */
export function completeByProlongationMatrix(
  ring: Ring,
  field: RationalFunctions,
  generators: readonly Polynomial[],
  pause: () => void,
): KnownBasis {
  const startedAt = performance.now();
  const division = janetDivision(ring.variables.length);
  let lower = new ProlongationMatrix(
    ring,
    field,
    generators,
    largest(generators.map((generator) => orderOf(ring, generator))),
    pause,
  );
  for (;;) {
    const higher = new ProlongationMatrix(ring, field, generators, lower.order + 1, pause);
    if (higher.leads.join() === lower.leads.join()) {
      // These lie in the ideal, and nearly always are its basis. The completion makes sure of that.
      const elements = [...lower.reducedElements(), ...generators];
      const allowance = FINISHING_SHARE * (performance.now() - startedAt);
      const basis = withinTime(field, allowance, () => completeClassically(ring, elements, division));
      if (basis)
        return {
          groebner: basis.value.groebner,
          statistics: { strategy: "matrix", method: "interpolation" },
          isProbable: true,
        };
    }
    lower = higher;
  }
}

function orderOf(ring: Ring, { monomials }: Polynomial): number {
  return largest(Array.from(monomials, (monomial) => ring.monomials.degree(monomial)));
}

/** All prolongations up to an order, as vectors with a position for each monomial. */
class ProlongationMatrix {
  /** The minimal ones among the leads of the echelon form. */
  readonly leads: Monomial[];
  /** Descending. */
  private readonly columns: Monomial[];
  private readonly space: Ring;
  private readonly method: EvaluationMethod;

  constructor(
    ring: Ring,
    field: RationalFunctions,
    generators: readonly Polynomial[],
    readonly order: number,
    private readonly pause: () => void,
  ) {
    const table = ring.monomials;
    const rows = generators.flatMap((generator) =>
      exponentsUpToDegree(ring.variables.length, order - orderOf(ring, generator)).map((exponents) => {
        pause();
        return leftMultiple(ring, table.intern(exponents), generator);
      }),
    );
    this.columns = table.ascending([...new Set(rows.flatMap(({ monomials }) => Array.from(monomials)))]).reverse();
    const space = new Ring(ring.kernel, {
      variables: [],
      field,
      order: [],
      module: plainModule(this.columns.length, "top"),
    });
    const units = new Map(this.columns.map((column, position) => [column, monomialAt(space, [], position)]));
    const vectors = rows.map(({ monomials, coefficients }) => ({
      monomials: Array.from(monomials, (m) => units.get(m) as Monomial),
      coefficients,
    }));
    this.space = space;
    this.method = new EvaluationMethod(space, field, vectors);
    this.leads = minimalGenerators(
      table,
      untilLucky(() => this.method.leads()).map((unit) => this.columnOf(unit)),
    );
  }

  reducedElements(): Polynomial[] {
    const wanted = new Set(this.leads);
    const question: Question = ({ basis }) =>
      basis.filter((row) => wanted.has(this.columnOf(leadOfImage(this.space.kernel, row))));
    const rows = untilLucky((attempt) => this.method.answer(question, [], attempt, this.pause));
    return rows.map(({ monomials, coefficients }) => ({
      monomials: Array.from(monomials, (unit) => this.columnOf(unit)),
      coefficients,
    }));
  }

  private columnOf(unit: Monomial): Monomial {
    return this.columns[this.space.monomials.position(unit)];
  }
}
