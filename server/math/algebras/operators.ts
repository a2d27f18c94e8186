// Linear differential and difference operators, as Ore algebras. Variable i acts on symbol i of the coefficients:
// ∂·c = c·∂ + ∂c/∂x, or s·c(n) = c(n + 1)·s.

import type { ExtensionField } from "../domains/extension.js";
import type { Coefficient, Field } from "../domains/field.js";
import type { Univariate } from "../domains/univariate.js";
import type { RationalFunction } from "../fields/rational-functions.js";
import { RationalFunctions } from "../fields/rational-functions.js";
import type { Monomial } from "../kernel/monomials.js";
import type { Exponents } from "../monomials/exponents.js";
import { scaled, sum } from "../polynomials/arithmetic.js";
import type { Multiplication, Polynomial, Ring } from "../polynomials/ring.js";
import { withoutZeros } from "../polynomials/ring.js";

export type OperatorKind = "differential" | "difference";

/** Its field is one of rational functions, or an extension of one by a constant. */
export class OperatorAlgebra {
  constructor(readonly kind: OperatorKind) {}

  multiplicationIn(ring: Ring): Multiplication {
    return new OperatorMultiplication(ring, this.kind);
  }
}

/** Applies a map of rational functions to each coordinate of an element. */
export function onFunctions(
  field: Field,
  element: Coefficient,
  map: (functions: RationalFunctions, f: RationalFunction) => RationalFunction,
): Coefficient {
  if (field instanceof RationalFunctions) return map(field, element as RationalFunction);
  const { base, polynomials } = field as ExtensionField;
  return polynomials.trimmed((element as Univariate).map((coordinate) => onFunctions(base, coordinate, map)));
}

class OperatorMultiplication implements Multiplication {
  /** Each multiple comes from a lower one, and the same ones are needed again and again. */
  private readonly multiples = new WeakMap<Polynomial, Map<Monomial, Polynomial>>();

  constructor(
    private readonly ring: Ring,
    private readonly kind: OperatorKind,
  ) {}

  leftMultiple(monomial: Monomial, polynomial: Polynomial): Polynomial {
    const table = this.ring.monomials;
    const exponents = this.ring.exponents(monomial);
    if (this.kind === "difference") return this.shifted(monomial, exponents, polynomial);
    const known = this.multiples.get(polynomial) ?? new Map<Monomial, Polynomial>();
    this.multiples.set(polynomial, known);
    let [reached, multiple] = [table.one, polynomial];
    for (const [variable, exponent] of exponents.entries()) {
      for (let done = 0; done < exponent; done++) {
        reached = table.product(reached, table.variablePower(variable, 1));
        multiple = known.get(reached) ?? this.differentiated(variable, multiple);
        known.set(reached, multiple);
      }
    }
    return multiple;
  }

  product(left: Polynomial, right: Polynomial): Polynomial {
    const { ring } = this;
    return sum(
      ring,
      Array.from(left.monomials, (monomial, i) =>
        scaled(ring, this.leftMultiple(monomial, right), left.coefficients[i]),
      ),
    );
  }

  commutesWithin(): boolean {
    return false;
  }

  private shifted(monomial: Monomial, steps: Exponents, { monomials, coefficients }: Polynomial): Polynomial {
    const { field, monomials: table } = this.ring;
    const move = (functions: RationalFunctions, f: RationalFunction): RationalFunction =>
      steps.reduce((moved, step, variable) => (step === 0 ? moved : functions.shifted(moved, variable, step)), f);
    return {
      monomials: table.products(monomials, monomial),
      coefficients: Array.from(coefficients, (c) => onFunctions(field, c, move)),
    };
  }

  private differentiated(variable: number, { monomials, coefficients }: Polynomial): Polynomial {
    const { ring } = this;
    const raised = {
      monomials: ring.monomials.products(monomials, ring.monomials.variablePower(variable, 1)),
      coefficients,
    };
    const derivatives = Array.from(coefficients, (c) =>
      onFunctions(ring.field, c, (functions, f) => functions.derivative(f, variable)),
    );
    return sum(ring, [raised, withoutZeros(ring.field, { monomials, coefficients: derivatives })]);
  }
}
