// What an engine asks of a reduced basis modulo a prime.

import type { Monomial } from "../../kernel/monomials.js";
import type { Ring } from "../../polynomials/ring.js";
import type { Cones } from "../engine.js";
import { leadsOf } from "./f4.js";
import type { Question } from "./trace.js";

export const askBasis: Question = ({ basis }) => basis;

export function askInvolutive({ monomials: table }: Ring, conesOf: (leads: readonly Monomial[]) => Cones): Question {
  return ({ run, basis }) => {
    const { forest, monomials } = conesOf(leadsOf(table, basis));
    return forest.involutiveBasis(run, monomials, basis);
  };
}

export function askNormalForms({ monomials: table }: Ring): Question {
  return ({ run, basis }, inputs) => run.normalForms(table, basis, inputs);
}
