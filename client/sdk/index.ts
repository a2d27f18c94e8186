export type {
  DivisionName,
  Exponents,
  RankingDivision,
  RuleDivision,
} from "../../server/algebra/divisions/definitions.js";
export { Problem } from "../../server/problem.js";
export { createMonomialSet, type MonomialSet, type MonomialSetOptions } from "./monomial-set.js";
