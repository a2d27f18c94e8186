import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import type { OperatorSystem } from "../../math/equations/operator-system.js";
import type { Monomial } from "../../math/kernel/monomials.js";
import type { Polynomial, Ring } from "../../math/polynomials/ring.js";
import { leadOf } from "../../math/polynomials/ring.js";
import type { EquationNames } from "../../syntax/equations/names.js";
import type { Notation } from "../../syntax/notation.js";
import { BLOCKED, STRINGS } from "../common/schemas.js";

export const OPERATOR_ELEMENT = Type.Object({
  equation: Type.String(),
  leader: Type.String(),
  unknown: Type.String({ description: "That of the leader." }),
  leading: Type.Array(Type.Integer(), { description: "The leader's orders, or its shift." }),

  multiplicative: STRINGS,
  blocked: BLOCKED,
});

export const CONE_FIELDS = {
  unknown: Type.String(),
  at: Type.Array(Type.Integer()),
  free: Type.Array(Type.String(), { description: "The directions in which the cone runs from there." }),
};

/** Spells linear operators as sums of derivatives or shifts. A position past the functions stands for the number 1. */
export class OperatorWriter {
  readonly ring: Ring;

  constructor(
    private readonly system: OperatorSystem,
    private readonly equationNames: EquationNames,
    readonly notation: Notation,
  ) {
    this.ring = system.ring;
  }

  names(variables: readonly number[]): string[] {
    return variables.map((variable) => this.ring.variables[variable]);
  }

  monomial(monomial: Monomial): string {
    const { unknowns, functions } = this.equationNames;
    const name = [...unknowns, ...functions].at(this.ring.monomials.position(monomial));
    return name === undefined ? "" : this.equationNames.spellShift(name, this.ring.exponents(monomial), this.notation);
  }

  element({ monomials, coefficients }: Polynomial): string {
    const terms = Array.from(monomials, (monomial, i) => ({
      coefficient: coefficients[i],
      factor: this.monomial(monomial),
    }));
    return this.notation.combination(this.ring.field, terms);
  }

  equation(operator: Polynomial): string {
    return this.notation.format.equalsZero(this.element(operator));
  }

  /** The elements that lead with an unknown. */
  basis(): Static<typeof OPERATOR_ELEMENT>[] {
    return this.system.ideal
      .involutive()
      .filter(({ polynomial }) => this.system.isOnUnknown(leadOf(polynomial)))
      .map(({ polynomial, multiplicative, blocked }) => ({
        equation: this.equation(polynomial),
        leader: this.monomial(leadOf(polynomial)),
        unknown: this.equationNames.unknowns[this.ring.monomials.position(leadOf(polynomial))],
        leading: this.ring.exponents(leadOf(polynomial)),
        multiplicative: this.names(multiplicative),
        blocked,
      }));
  }
}
