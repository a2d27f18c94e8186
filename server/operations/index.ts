import { basis } from "./basis.js";
import { solveDifference } from "./equations/difference.js";
import { solveDifferential } from "./equations/differential.js";
import { eliminate, intersect, quotient, saturate } from "./ideals.js";
import { inverseSystem } from "./inverse-system.js";
import { analyzeMonomials } from "./monomials/analyze.js";
import { compareDivisions } from "./monomials/compare.js";
import { completeMonomials } from "./monomials/complete.js";
import { normalForm } from "./normal-form.js";
import { numericInvolutiveForm } from "./numeric/involutive-form.js";
import { numericRealRadical } from "./numeric/real-radical.js";
import type { Operation } from "./operation.js";
import { resolution } from "./resolution.js";
import { structure } from "./structure.js";
import { syzygies } from "./syzygies.js";

const ALL = [
  basis,
  normalForm,
  syzygies,
  completeMonomials,
  analyzeMonomials,
  compareDivisions,
  solveDifference,
  solveDifferential,
  inverseSystem,
  numericInvolutiveForm,
  numericRealRadical,
  structure,
  resolution,
  eliminate,
  intersect,
  quotient,
  saturate,
] as unknown as Operation[];

/** The one table of operations, from which the routes and the OpenAPI document are made. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(ALL.map((operation) => [operation.name, operation]));
