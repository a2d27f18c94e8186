import { follow, type Route, race } from "../base/race.js";
import type { Monomial } from "../kernel/monomials.js";
import { DIVISIONS, type Division } from "../monomials/divisions.js";
import { isReverseGraded, plainOrder } from "../monomials/orders.js";
import { requireQuasiStable } from "../monomials/quasi-stability.js";
import { stanleyCones } from "../monomials/stanley.js";
import { Reducer } from "../polynomials/reducer.js";
import { leadOf, type Polynomial, type Ring, vectorOf } from "../polynomials/ring.js";
import type { Cones, Engine, Statistics } from "./engine.js";
import { changeOrder } from "./fglm.js";
import { ProlongationCompletion } from "./involutive/completion.js";
import type { TraceStep } from "./involutive/STEPS.js";

/** A reduced Gröbner basis that is known to be right, and what it took. */
export interface ProvedBasis {
  readonly groebner: readonly Polynomial[];
  readonly statistics: Statistics;
}

/** Derives all answers in exact arithmetic from a proved basis. */
export class ExactEngine implements Engine {
  readonly isExact = true;
  private proved: ProvedBasis | undefined;

  constructor(
    private readonly ring: Ring,
    private readonly prove: () => ProvedBasis,
    private readonly strategy: Statistics["strategy"],
  ) {}

  get statistics(): Statistics {
    return this.proved?.statistics ?? { strategy: this.strategy };
  }

  leads(): readonly Monomial[] {
    return this.groebner().map(leadOf);
  }

  groebner(): readonly Polynomial[] {
    this.proved ??= this.prove();
    return this.proved.groebner;
  }

  involutive(conesOf: (leads: readonly Monomial[]) => Cones): readonly Polynomial[] {
    const table = this.ring.monomials;
    const finished = new Map(this.groebner().map((element) => [leadOf(element), element]));
    const { monomials, forest } = conesOf([...finished.keys()]);
    const divisorOf = (monomial: Monomial): Polynomial | undefined =>
      finished.get(forest.divisor(monomial) as Monomial);
    const parentOf = (monomial: Monomial): Polynomial | undefined => {
      const divisors = this.ring.exponents(monomial).map((exponent, variable) => {
        return exponent > 0 ? divisorOf(table.quotient(monomial, table.variablePower(variable, 1))) : undefined;
      });
      return divisors.findLast((divisor) => divisor !== undefined);
    };

    // Going up, every smaller cone is finished, and the new one starts from a divisor one step below it.
    let current: Monomial | undefined;
    const reducer = new Reducer(this.ring, (monomial) =>
      monomial === current ? parentOf(monomial) : divisorOf(monomial),
    );
    return monomials.map((monomial) => {
      current = monomial;
      reducer.forgetDivisors();
      const element = finished.get(monomial) ?? reducer.reducedElement(monomial);
      finished.set(monomial, element);
      return element;
    });
  }

  normalForms(polynomials: readonly Polynomial[]): readonly Polynomial[] {
    const reducer = Reducer.by(this.ring, this.groebner());
    return polynomials.map((polynomial) => reducer.normalForm(polynomial));
  }
}

/** The race's unit of work, per millisecond. Here only the clock sees how large the coefficients have grown. */
const WORK_PER_MILLISECOND = 10_000;

/** The reduced Gröbner basis by the classical completion. Under other orders than degrevlex, a change of order races it. */
export function completeClassically(
  ring: Ring,
  generators: readonly Polynomial[],
  division: Division,
  onStep?: (step: TraceStep) => void,
): ProvedBasis {
  const { order, module } = ring.definition;
  const isGraded = isReverseGraded(order, module);
  // Under Pommaret's division the loop ends only for a quasi-stable ideal, and surely only under a graded order.
  // Janet's gives the same basis and always ends, so it decides that first. A trace then shows the real thing.
  const isPommaret = division.definition === DIVISIONS.pommaret;
  const safe = isPommaret ? { ...division, definition: DIVISIONS.janet } : division;
  if (isPommaret && onStep && isGraded) {
    requireQuasiStable(ring, follow(directRoute(ring, generators, safe)).groebner.map(leadOf), division.variables);
    return follow(directRoute(ring, generators, division, onStep));
  }
  if (isGraded || onStep || module || ring.algebra) return follow(directRoute(ring, generators, safe, onStep));
  const routes = [directRoute(ring, generators, safe), conversionRoute(ring, generators, safe)];
  return race(routes.map((route) => ({ route: timed(route), share: 1, largestPiece: Number.POSITIVE_INFINITY })));
}

function* directRoute(
  ring: Ring,
  generators: readonly Polynomial[],
  division: Division,
  onStep?: (step: TraceStep) => void,
): Route<ProvedBasis> {
  const completion = new ProlongationCompletion(ring, division, onStep);
  const groebner = yield* completion.complete(generators);
  return { groebner, statistics: { strategy: "prolongation", ...completion.counts } };
}

function* conversionRoute(ring: Ring, generators: readonly Polynomial[], division: Division): Route<ProvedBasis> {
  const graded = ring.with({ order: plainOrder("degrevlex", ring.variables.length) });
  const moved = generators.map((generator) => vectorOf(graded, [generator], ring));
  const { groebner, statistics } = yield* directRoute(graded, moved, division);
  for (const cone of stanleyCones(graded, groebner.map(leadOf))) {
    // In positive dimension this route ends here, by claiming more work than its rival can ever do.
    yield cone.free.length > 0 ? Number.POSITIVE_INFINITY : 0;
  }
  const converted: Statistics = { ...statistics, method: "fglm" };
  return { groebner: yield* changeOrder(graded, groebner, ring), statistics: converted };
}

function* timed<T>(route: Route<T>): Route<T> {
  for (;;) {
    const start = performance.now();
    const piece = route.next(Number.POSITIVE_INFINITY);
    if (piece.done) return piece.value;
    yield piece.value + (performance.now() - start) * WORK_PER_MILLISECOND;
  }
}
