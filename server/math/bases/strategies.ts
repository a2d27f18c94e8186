import type { PrimeSource } from "../arithmetic/primes.js";
import type { Division } from "../monomials/divisions.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { certify } from "./certificate.js";
import type { Engine } from "./engine.js";
import { completeClassically, ExactEngine, type ProvedBasis } from "./exact-engine.js";
import type { TraceStep } from "./involutive/STEPS.js";
import { hasMatrixEngine, MatrixEngine } from "./matrix-engine.js";

export interface CompletionOptions {
  readonly division: Division;
  /** "matrix" gives way to "prolongation" where only that can do what is asked. */
  readonly strategy?: "auto" | "matrix" | "prolongation";
  readonly certify?: boolean;
  /** Hears each step of the classical completion. */
  readonly onStep?: (step: TraceStep) => void;
  readonly primes?: PrimeSource;
}

/** A lift that passed its check and then fails the proof is all but impossible, so more than a few mean a fault. */
const LIFTS_TRIED = 3;

export function engineFor(ring: Ring, generators: readonly Polynomial[], options: CompletionOptions): Engine {
  if (options.strategy === "prolongation" || options.onStep || !hasMatrixEngine(ring)) {
    return new ExactEngine(
      ring,
      () => completeClassically(ring, generators, options.division, options.onStep),
      "prolongation",
    );
  }
  if (options.certify && ring.field.characteristic === 0n) {
    return new ExactEngine(ring, () => liftAndProve(ring, generators, options), "matrix");
  }
  return new MatrixEngine(ring, generators, { mode: options.certify ? "certain" : "fast", primes: options.primes });
}

function liftAndProve(ring: Ring, generators: readonly Polynomial[], { primes }: CompletionOptions): ProvedBasis {
  for (let tries = 0; tries < LIFTS_TRIED; tries++) {
    const engine = new MatrixEngine(ring, generators, { primes });
    const groebner = engine.groebner();
    if (certify(ring, generators, groebner)) return { groebner, statistics: engine.statistics };
  }
  throw new Error("No lifted basis could be proved.");
}
