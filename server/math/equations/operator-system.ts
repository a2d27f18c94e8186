import type { OperatorKind } from "../algebras/operators.js";
import { OperatorAlgebra } from "../algebras/operators.js";
import { range } from "../base/lists.js";
import type { CompletionOptions } from "../bases/strategies.js";
import type { Coefficient, Field } from "../domains/field.js";
import { Ideal } from "../ideals/ideal.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Monomial } from "../kernel/monomials.js";
import type { Exponents } from "../monomials/exponents.js";
import { idealsByPosition } from "../monomials/exponents.js";
import { extentOf } from "../monomials/hilbert-series.js";
import type { TermOrder } from "../monomials/orders.js";
import { plainModule } from "../monomials/orders.js";
import { monomialAt } from "../monomials/space.js";
import type { StanleyCone } from "../monomials/stanley.js";
import { coneList } from "../monomials/stanley.js";
import { sum, term } from "../polynomials/arithmetic.js";
import type { Polynomial } from "../polynomials/ring.js";
import { Ring } from "../polynomials/ring.js";

/** coefficient * (a derivative or a shift of the function at a position). */
export interface OperatorTerm {
  readonly position: number;
  readonly offsets: Exponents;
  readonly coefficient: Coefficient;
}

export interface Ranking {
  readonly order: TermOrder;
  readonly moduleOrder: "top" | "pot";
}

export interface OperatorDefinition extends Ranking {
  readonly kind: OperatorKind;
  readonly variables: readonly string[];
  /** Its first symbols are the variables. */
  readonly field: Field;
  readonly unknownCount: number;
  /** The positions after the unknowns. They rank below them, and the last of all ranks below the others. */
  readonly givenCount: number;
}

/** Linear equations whose coefficients are rational functions, as a left module of operators. */
export class OperatorSystem {
  readonly ring: Ring;
  readonly ideal: Ideal;
  private readonly unknownCount: number;

  constructor(
    kernel: Kernel,
    definition: OperatorDefinition,
    equations: readonly (readonly OperatorTerm[])[],
    options: CompletionOptions,
  ) {
    const { kind, variables, field, order, moduleOrder, unknownCount, givenCount } = definition;
    const own = plainModule(unknownCount, moduleOrder).priorities.map((priority) => priority + 2);
    const priorities = [...own, ...range(givenCount).map((given) => Number(given < givenCount - 1))];
    const module = { priorities, shifts: priorities.map(() => 0) };
    this.unknownCount = unknownCount;
    this.ring = new Ring(kernel, { variables, field, order, module, algebra: new OperatorAlgebra(kind) });
    this.ideal = new Ideal(
      this.ring,
      equations.map((terms) => this.operatorOf(terms)),
      options,
    );
  }

  operatorOf(terms: readonly OperatorTerm[]): Polynomial {
    const { ring } = this;
    return sum(
      ring,
      terms.map(({ position, offsets, coefficient }) => term(ring, coefficient, monomialAt(ring, offsets, position))),
    );
  }

  termsOf({ monomials, coefficients }: Polynomial): OperatorTerm[] {
    const { ring } = this;
    return Array.from(monomials, (monomial, i) => ({
      position: ring.monomials.position(monomial),
      offsets: ring.exponents(monomial),
      coefficient: coefficients[i],
    }));
  }

  isOnUnknown(monomial: Monomial): boolean {
    return this.ring.monomials.position(monomial) < this.unknownCount;
  }

  /** For each unknown, the minimal generators of its leaders. */
  leaders(): Exponents[][] {
    return idealsByPosition(this.ring, this.ideal.leads()).slice(0, this.unknownCount);
  }

  /** The derivatives or shifts that may be chosen freely, as disjoint cones. They ascend by unknown, and then by apex. */
  initialSet(): StanleyCone[] {
    return coneList(this.ring, this.ideal.leads(), this.unknownCount);
  }

  /** Undefined if it is infinite. */
  dimension(): bigint | undefined {
    const { dimension, degree } = extentOf(this.leaders(), this.ring.variables.length);
    return dimension > 0 ? undefined : degree;
  }

  /** For a finite dimension, ascending. */
  parametric(): Monomial[] {
    const { ring } = this;
    return ring.monomials.ascending(
      this.initialSet().map(({ exponents, position }) => monomialAt(ring, exponents, position)),
    );
  }

  /** For each variable, the normal form of its product with each parametric derivative. */
  connection(): (readonly Polynomial[])[] {
    const { ring } = this;
    const table = ring.monomials;
    const parametric = this.parametric();
    ring.context.require(
      "matrixEntries",
      ring.variables.length * parametric.length ** 2,
      "The connection matrices are too large.",
    );
    return ring.variables.map((_, variable) =>
      this.ideal.normalForms(
        parametric.map((monomial) =>
          term(ring, ring.field.one, table.product(monomial, table.variablePower(variable, 1))),
        ),
      ),
    );
  }
}
