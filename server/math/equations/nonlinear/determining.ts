// The determining equations of Lie point symmetries (Olver 1993, chapter 2).

import { groupBy, range } from "../../base/lists.js";
import type { RationalFunctions } from "../../fields/rational-functions.js";
import type { Monomial } from "../../kernel/monomials.js";
import type { Exponents } from "../../monomials/exponents.js";
import { lastVariable } from "../../monomials/exponents.js";
import { plainModule, plainOrder } from "../../monomials/orders.js";
import { MonomialSpace, monomialAt, rankOf } from "../../monomials/space.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { Ranked } from "../../solving/thomas/ranked.js";
import type { ThomasSystem } from "../../solving/thomas/system.js";
import type { OperatorTerm } from "../operator-system.js";
import type { JetRing } from "./jets.js";
import { symbolVariable } from "./jets.js";

/** By a derivative of a coefficient of the vector field, as a monomial of `DeterminingEquations.space`, its factor. */
type LinearForm = Map<Monomial, Ranked>;

/**
 * A vector field has a coefficient for each of the n variables and then each unknown, and each coefficient is a
 * function of all of these. They are also the first symbols of `field`, and the parameters follow.
 */
export class DeterminingEquations {
  private readonly variableCount: number;
  /** The unknowns, without derivatives. */
  private readonly unknowns: Monomial[];
  private readonly space: MonomialSpace;
  private readonly prolongations = new Map<Monomial, LinearForm>();

  constructor(
    private readonly jets: JetRing,
    private readonly field: RationalFunctions,
  ) {
    const origin = jets.space.variables.map(() => 0);
    this.variableCount = origin.length;
    this.unknowns = range(rankOf(jets.space)).map((position) => monomialAt(jets.space, origin, position));
    const count = origin.length + this.unknowns.length;
    this.space = new MonomialSpace(jets.kernel, {
      variables: field.symbols.slice(0, count),
      order: plainOrder("degrevlex", count),
      module: plainModule(count, "top"),
    });
  }

  /** Those of a simple system. */
  of(system: ThomasSystem): OperatorTerm[][] {
    return system.polynomials(true).flatMap((equation) => {
      const form = this.applied(equation);
      return this.split([...form.keys()], system.reduceTogether([...form.values()]));
    });
  }

  /** A polynomial in the symbols and the unknowns, as one in the field's. */
  asNumerator(polynomial: Ranked): Sparse {
    const { exponents, coefficients } = polynomial.terms;
    return this.field.numerators.fromTerms(
      exponents.map((term) => this.symbolExponents(polynomial, term)),
      coefficients,
    );
  }

  private coefficient(position: number): Monomial {
    return monomialAt(
      this.space,
      this.space.variables.map(() => 0),
      position,
    );
  }

  /** The prolonged vector field, applied to a polynomial. */
  private applied(polynomial: Ranked): LinearForm {
    const { jets } = this;
    const along = range(this.variableCount).map((i): [Monomial, Ranked] => [
      this.coefficient(i),
      jets.derivative(polynomial, symbolVariable(i)),
    ]);
    const across = polynomial.variables
      .filter((jet) => jet >= 0)
      .flatMap((jet) => this.times(this.prolongation(jet), jets.derivative(polynomial, jet)));
    return this.collected([...along, ...across]);
  }

  /** η^(J+i) = D_i η^J - Σ_k u_(J+k) D_i ξ_k. */
  private prolongation(jet: Monomial): LinearForm {
    const { jets } = this;
    const table = jets.space.monomials;
    const variable = lastVariable(jets.space.exponents(jet));
    if (variable < 0) return new Map([[this.coefficient(this.variableCount + table.position(jet)), jets.one]]);
    let form = this.prolongations.get(jet);
    if (!form) {
      const lower = table.quotient(jet, table.variablePower(variable, 1));
      const corrections = range(this.variableCount).flatMap((k) =>
        this.times(
          this.totalDerivative(new Map([[this.coefficient(k), jets.one]]), variable),
          jets.negate(jets.variable(jets.raised(lower, k))),
        ),
      );
      form = this.collected([...this.totalDerivative(this.prolongation(lower), variable), ...corrections]);
      this.prolongations.set(jet, form);
    }
    return form;
  }

  private totalDerivative(form: LinearForm, variable: number): LinearForm {
    const { jets } = this;
    const table = this.space.monomials;
    const by = (derivative: Monomial, place: number): Monomial =>
      table.product(derivative, table.variablePower(place, 1));
    return this.collected(
      [...form].flatMap(([derivative, factor]): [Monomial, Ranked][] => [
        [derivative, jets.totalDerivative(factor, variable)],
        [by(derivative, variable), factor],
        ...this.unknowns.map((unknown, a): [Monomial, Ranked] => [
          by(derivative, this.variableCount + a),
          jets.product(factor, jets.variable(jets.raised(unknown, variable))),
        ]),
      ]),
    );
  }

  private times(form: LinearForm, factor: Ranked): [Monomial, Ranked][] {
    return Array.from(form, ([derivative, own]) => [derivative, this.jets.product(own, factor)]);
  }

  private collected(terms: readonly [Monomial, Ranked][]): LinearForm {
    const sums = Array.from(
      groupBy(terms, ([derivative]) => derivative),
      ([derivative, group]): [Monomial, Ranked] => [derivative, this.jets.sum(group.map(([, factor]) => factor))],
    );
    return new Map(sums.filter(([, factor]) => !this.jets.isZero(factor)));
  }

  /** The derivatives that are left are free, so each monomial in them gives an equation. */
  private split(derivatives: readonly Monomial[], factors: readonly Ranked[]): OperatorTerm[][] {
    const { field, space } = this;
    const terms = factors.flatMap((factor, place) =>
      factor.terms.exponents.map((exponents, i) => ({
        key: factor.variables
          .flatMap((jet, k) => (exponents[k] > 0 && this.symbolOf(jet) === undefined ? [jet, exponents[k]] : []))
          .join(),
        position: space.monomials.position(derivatives[place]),
        offsets: space.exponents(derivatives[place]),
        coefficient: field.fromPolynomial(
          field.numerators.term(factor.terms.coefficients[i], this.symbolExponents(factor, exponents)),
        ),
      })),
    );
    return [...groupBy(terms, ({ key }) => key).values()];
  }

  private symbolExponents({ variables }: Ranked, term: Exponents): number[] {
    const exponents = this.field.symbols.map(() => 0);
    for (const [k, variable] of variables.entries()) {
      const symbol = this.symbolOf(variable);
      if (symbol !== undefined) exponents[symbol] = term[k];
    }
    return exponents;
  }

  /** Undefined for a proper derivative. */
  private symbolOf(variable: number): number | undefined {
    if (variable >= 0)
      return this.unknowns.includes(variable) ? this.variableCount + this.unknowns.indexOf(variable) : undefined;
    const symbol = -1 - variable;
    return symbol < this.variableCount ? symbol : symbol + this.unknowns.length;
  }
}
