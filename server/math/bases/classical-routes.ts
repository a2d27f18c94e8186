import { follow, type Route, race } from "../base/race.js";
import { DIVISIONS, type Division, janetDivision } from "../monomials/divisions.js";
import { isReverseGraded, plainOrder } from "../monomials/orders.js";
import { requireQuasiStable } from "../monomials/quasi-stability.js";
import { stanleyCones } from "../monomials/stanley.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";
import type { Statistics } from "./engine.js";
import type { KnownBasis } from "./exact-engine.js";
import { ExactEngine } from "./exact-engine.js";
import { changeOrder } from "./fglm.js";
import { completeInvolutively } from "./involutive/completion.js";
import type { CompletionStep } from "./involutive/log.js";
import { CompletionLog } from "./involutive/log.js";
import { QuotientAlgebra } from "./quotient-algebra.js";

/** The race's unit of work, per millisecond. Here only the clock sees how large the coefficients have grown. */
const WORK_PER_MILLISECOND = 10_000;
const FEW_REDUCTIONS = 50;

/** The reduced Gröbner basis by the classical completion. Under other orders than degrevlex, a change of order races it. */
export function completeClassically(
  ring: Ring,
  generators: readonly Polynomial[],
  division: Division,
  onStep?: (step: CompletionStep) => void,
): KnownBasis {
  const { module } = ring.definition;
  const isGraded = isReverseGraded(ring.definition);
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

/** The same under Janet's division, if that takes no more than a few reductions. */
export function completeBriefly(ring: Ring, generators: readonly Polynomial[]): KnownBasis | undefined {
  const route = directRoute(ring, generators, janetDivision(ring.variables.length));
  for (let done = 0; done <= FEW_REDUCTIONS; done++) {
    const piece = route.next(Number.POSITIVE_INFINITY);
    if (piece.done) return piece.value;
  }
  return undefined;
}

function* directRoute(
  ring: Ring,
  generators: readonly Polynomial[],
  division: Division,
  onStep?: (step: CompletionStep) => void,
): Route<KnownBasis> {
  const log = new CompletionLog(ring, onStep);
  const groebner = yield* completeInvolutively(ring, generators, division, log);
  return { groebner, statistics: { strategy: "prolongation", ...log.counts } };
}

function* conversionRoute(ring: Ring, generators: readonly Polynomial[], division: Division): Route<KnownBasis> {
  const graded = ring.with({ order: plainOrder("degrevlex", ring.variables.length) });
  const moved = generators.map(inclusion(ring, graded));
  const { groebner, statistics } = yield* directRoute(graded, moved, division);
  for (const cone of stanleyCones(graded, groebner.map(leadOf))) {
    // In positive dimension this route ends here, by claiming more work than its rival can ever do.
    yield cone.free.length > 0 ? Number.POSITIVE_INFINITY : 0;
  }
  const converted: Statistics = { ...statistics, method: "fglm" };
  return {
    groebner: yield* changeOrder(new QuotientAlgebra(graded, ExactEngine.of(graded, groebner)), ring),
    statistics: converted,
  };
}

function* timed<T>(route: Route<T>): Route<T> {
  for (;;) {
    const start = performance.now();
    const piece = route.next(Number.POSITIVE_INFINITY);
    if (piece.done) return piece.value;
    yield piece.value + (performance.now() - start) * WORK_PER_MILLISECOND;
  }
}
