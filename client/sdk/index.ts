import { batch, compute } from "./local/engine.js";
import { threads } from "./local/threads.js";
import type { LocalSettings } from "./types.js";

export type { DivisionName, RankingDivision, RuleDivision } from "../../server/math/monomials/divisions.js";
export type { Exponents } from "../../server/math/monomials/exponents.js";
export { type ErrorCode, InvoluteError } from "./error.js";
export * from "./generated/functions.js";
export { createMonomialSet, type MonomialSet, type MonomialSetOptions } from "./monomial-set.js";
export type { OperationName, ReplyOf, RequestOf } from "./operations.js";
export type { BatchEntry, BatchItem, BatchOptions, LocalOptions, LocalSettings, Progress } from "./types.js";

export { batch, compute };

/** Bounds what later computations take of this machine. */
export function configure(settings: LocalSettings): void {
  threads.configure(settings);
}
