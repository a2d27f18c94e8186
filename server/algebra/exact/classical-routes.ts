import type { Statistics } from "../completion/engine.js";
import { follow, type Route, race } from "../completion/race.js";
import { DIVISIONS, type Division } from "../divisions/definitions.js";
import { requireQuasiStable } from "../divisions/quasi-stability.js";
import { isReverseGraded, plainOrder } from "../rings/orders.js";
import { leadOf, type Polynomial, type Ring } from "../rings/ring.js";
import { vectorOf } from "../rings/vectors.js";
import { stanleyCones } from "../structure/stanley.js";
import type { ProvedBasis } from "./exact-engine.js";
import { changeOrder } from "./order-change.js";
import { ProlongationCompletion } from "./prolongation.js";
import type { TraceStep } from "./trace.js";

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
