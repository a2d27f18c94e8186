import type { PrimeSource } from "../arithmetic/primes.js";
import type { Division } from "../monomials/divisions.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { certify } from "./certificate.js";
import { completeClassically } from "./classical-routes.js";
import type { Engine } from "./engine.js";
import { ExactEngine, type ProvedBasis } from "./exact-engine.js";
import type { CompletionStep } from "./involutive/log.js";
import { ModularEngine, MultimodularEngine } from "./matrix-engine.js";

export interface CompletionOptions {
  readonly division: Division;
  /** "matrix" gives way to "prolongation" where only that can do what is asked. */
  readonly strategy?: "auto" | "matrix" | "prolongation";
  readonly certify?: boolean;
  /** Hears each step of the classical completion. */
  readonly onStep?: (step: CompletionStep) => void;
  readonly primes?: PrimeSource;
}

/** The fastest engine that the ring's field and multiplication allow. */
export function engineFor(ring: Ring, generators: readonly Polynomial[], options: CompletionOptions): Engine {
  const { words, fractions } = ring.field;
  const mayUseMatrices = options.strategy !== "prolongation" && !options.onStep && !ring.algebra;
  if (mayUseMatrices && words) return new ModularEngine(ring, generators, words, options.certify ? "certain" : "fast");
  if (mayUseMatrices && fractions) {
    const lifting = (): Engine => new MultimodularEngine(ring, generators, options.primes);
    return options.certify ? new ExactEngine(ring, () => liftAndProve(ring, generators, lifting), "matrix") : lifting();
  }
  const { division, onStep } = options;
  return new ExactEngine(ring, () => completeClassically(ring, generators, division, onStep), "prolongation");
}

/** A lift that passed its check and then fails the proof is all but impossible, so more than a few mean a fault. */
const LIFTS_TRIED = 3;

function liftAndProve(ring: Ring, generators: readonly Polynomial[], lifting: () => Engine): ProvedBasis {
  for (let tries = 0; tries < LIFTS_TRIED; tries++) {
    const engine = lifting();
    const groebner = engine.groebner();
    if (certify(ring, generators, groebner)) return { groebner, statistics: engine.statistics };
  }
  throw new Error("No lifted basis could be proved.");
}
