import { batch, compute } from "./local/engine.js";
import { threads } from "./local/threads.js";
import { functionsOf } from "./operations.js";
import type { LocalSettings } from "./types.js";

export type { DivisionName, RankingDivision, RuleDivision } from "../../server/math/monomials/divisions.js";
export type { Exponents } from "../../server/math/monomials/exponents.js";
export { type ErrorCode, InvoluteError } from "./error.js";
export { createMonomialSet, type MonomialSet, type MonomialSetOptions } from "./monomial-set.js";
export type { OperationName, ReplyOf, RequestOf } from "./operations.js";
export type { BatchEntry, BatchItem, BatchOptions, LocalOptions, LocalSettings, Progress } from "./types.js";

export { batch, compute };

export const {
  basis,
  normalForm,
  syzygies,
  completeMonomials,
  analyzeMonomials,
  compareDivisions,
  solveDifference,
  solveDifferential,
  inverseSystem,
  involutiveForm,
  realRadical,
  structure,
  resolution,
  eliminate,
  intersect,
  quotient,
  saturate,
} = functionsOf(compute);

/** Bounds what later computations take of this machine. */
export function configure(settings: LocalSettings): void {
  threads.configure(settings);
}
