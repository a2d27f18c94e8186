import type { Polynomial } from "../../polynomials/ring.js";
import type { CriterionName } from "./criteria.js";

/** Where a polynomial in the queue came from. Elements are numbered from 1 as they are added. */
export type Origin =
  | { readonly kind: "generator"; readonly generator: number }
  | { readonly kind: "prolongation"; readonly element: number; readonly variable: number }
  | { readonly kind: "returned"; readonly element: number };

export interface Addition {
  readonly element: number;
  readonly polynomial: Polynomial;
  readonly multiplicative: readonly number[];
  /** The elements that went back to the queue. */
  readonly returned: readonly number[];
  /** The variables that older elements lost. */
  readonly lost: readonly { readonly element: number; readonly variable: number }[];
}

/** One polynomial taken from the queue. With neither `criterion` nor `addition`, it reduced to zero. */
export interface TraceStep {
  readonly origin: Origin;
  readonly polynomial: Polynomial;
  readonly criterion?: CriterionName;
  /** The elements that it was reduced by, each once, in the order of first use. */
  readonly reducers: readonly number[];
  readonly addition?: Addition;
}
