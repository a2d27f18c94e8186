import { basis } from "./basis.js";
import type { Operation } from "./common/operation.js";
import { primary, primes, radical } from "./decomposition.js";
import { differenceBasis, differentialBasis } from "./equations/basis.js";
import { solveDifference } from "./equations/difference.js";
import { solveDifferential } from "./equations/differential.js";
import { differentialThomas } from "./equations/differential-thomas.js";
import { symmetries } from "./equations/symmetries.js";
import { factor, gcd } from "./factoring.js";
import { eliminate, intersect, quotient, saturate } from "./ideals.js";
import { inverseSystem } from "./inverse-system.js";
import { analyzeMonomials } from "./monomials/analyze.js";
import { compareDivisions } from "./monomials/compare.js";
import { completeMonomials } from "./monomials/complete.js";
import { normalForm } from "./normal-form.js";
import { numericInvolutiveForm } from "./numeric/involutive-form.js";
import { numericRealRadical } from "./numeric/real-radical.js";
import { resolution } from "./resolution.js";
import { solve } from "./solving/solve.js";
import { thomas } from "./solving/thomas.js";
import { structure } from "./structure.js";
import { syzygies } from "./syzygies.js";

/** The one table of operations, under the names that they have as functions of the package. */
export const TABLE = {
  basis,
  normalForm,
  syzygies,
  completeMonomials,
  analyzeMonomials,
  compareDivisions,
  solveDifference,
  solveDifferential,
  inverseSystem,
  involutiveForm: numericInvolutiveForm,
  realRadical: numericRealRadical,
  structure,
  resolution,
  eliminate,
  intersect,
  quotient,
  saturate,
  factor,
  gcd,
  solve,
  radical,
  primes,
  primary,
  differentialBasis,
  differenceBasis,
  symmetries,
  thomas,
  differentialThomas,
};

/** The package's types come from this. */
export type OperationTable = typeof TABLE;

/** By the tails of their routes. The routes, the OpenAPI document and the commands are made from this. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  (Object.values(TABLE) as unknown as Operation[]).map((operation) => [operation.name, operation]),
);
