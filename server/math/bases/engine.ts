import type { ConeIndex } from "../kernel/forest.js";
import type { Monomial } from "../kernel/monomials.js";
import type { Polynomial } from "../polynomials/ring.js";
import type { Outcome } from "./f4/f4.js";
import type { ProlongationCounts } from "./involutive/log.js";

/** The minimal involutive basis of a leading ideal. */
export interface Cones {
  /** Ascending. */
  readonly monomials: readonly Monomial[];
  readonly forest: ConeIndex;
}

export interface Statistics extends Partial<ProlongationCounts> {
  strategy: "matrix" | "prolongation";
  method?: Outcome["method"] | "interpolation";
  matrices?: number;
  primes?: number;
  restarts?: number;
}

/** One way to the unique answers about an ideal. Lists of elements ascend, and the terms of each descend. */
export interface Engine {
  /** Whether every answer so far is proved. */
  readonly isExact: boolean;
  readonly statistics: Statistics;
  /** Those of the reduced Gröbner basis. */
  leads(): readonly Monomial[];
  groebner(): readonly Polynomial[];
  /** m - NF(m) for each cone. `conesOf` completes the leads of the reduced Gröbner basis. */
  involutive(conesOf: (leads: readonly Monomial[]) => Cones): readonly Polynomial[];
  normalForms(polynomials: readonly Polynomial[]): readonly Polynomial[];
}
