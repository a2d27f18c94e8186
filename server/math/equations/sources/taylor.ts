import { fallingFactorials } from "../../arithmetic/integers.js";
import { largest } from "../../base/lists.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { divide, subtract } from "../../domains/field.js";
import { degreeOf, divides } from "../../monomials/exponents.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import type { Point } from "../lattices/lattice.js";
import { box, moved } from "../lattices/lattice.js";
import { PointMap } from "../lattices/point-map.js";
import type { ClosedForm, ClosedForms, Exponential } from "./closed-form.js";
import { orderOfForm } from "./closed-form.js";
import type { Source } from "./source.js";

type Complex = readonly [real: Coefficient, imaginary: Coefficient];

/** The derivatives at 0 of a closed form whose denominators do not vanish there. A point lists the orders. */
export class TaylorSource implements Source {
  readonly order: number;
  readonly support = [];
  private readonly field: Field;
  private readonly terms: { above: Sparse; below: Sparse; exponential: Exponential; known: PointMap<Coefficient> }[];

  constructor(
    readonly name: string,
    { functions }: ClosedForms,
    form: ClosedForm,
  ) {
    this.field = functions.constants;
    this.terms = form.map(({ factor, exponential }) => ({
      above: functions.overConstants(factor.numerator),
      below: functions.overConstants(factor.denominator),
      exponential,
      known: new PointMap(),
    }));
    this.order =
      orderOfForm(form) + largest(form.map(({ factor }) => largest(factor.denominator.exponents.map(degreeOf))));
  }

  at(orders: Point): Coefficient {
    return this.terms.reduce((total, term) => this.field.add(total, this.derivativeOf(term, orders)), this.field.zero);
  }

  /** A series never asks for far points. */
  recurrence(): undefined {
    return undefined;
  }

  /** Leibniz's rule for below·f = above·exponential gives each derivative of f from lower ones. */
  private derivativeOf(
    { above, below, exponential, known }: TaylorSource["terms"][number],
    orders: Point,
  ): Coefficient {
    const { field } = this;
    const last = below.exponents.length - 1;
    const lower = { exponents: below.exponents.slice(0, last), coefficients: below.coefficients.slice(0, last) };
    const next = (point: Point): Coefficient => {
      const product = this.timesPolynomial(above, point, (rest) => this.ofExponential(exponential, rest));
      const taken = this.timesPolynomial(lower, point, (rest) => known.get(0, rest) as Coefficient);
      return divide(field, subtract(field, product, taken), below.coefficients[last]);
    };
    if (last === 0) return next(orders);
    const isReady = lower.exponents.every(
      (power) => !divides(power, orders) || known.get(0, moved(orders, power, -1)) !== undefined,
    );
    for (const point of isReady
      ? [orders]
      : box(
          orders.map(() => 0),
          orders,
        )) {
      if (known.get(0, point) === undefined) known.set(0, point, next(point));
    }
    return known.get(0, orders) as Coefficient;
  }

  private timesPolynomial(
    { exponents, coefficients }: Sparse,
    orders: Point,
    derivativeAt: (orders: Point) => Coefficient,
  ): Coefficient {
    const { field } = this;
    return exponents.reduce((total: Coefficient, power, i) => {
      if (!divides(power, orders)) return total;
      const weight = field.multiply(coefficients[i], field.fromInteger(fallingFactorials(orders, power)));
      return field.add(total, field.multiply(weight, derivativeAt(moved(orders, power, -1))));
    }, field.zero);
  }

  /** The real or the imaginary part of the product of the (rate + i·frequency)^order. */
  private ofExponential({ rates, wave }: Exponential, orders: Point): Coefficient {
    const { field } = this;
    const times = ([a, b]: Complex, [c, d]: Complex): Complex => [
      subtract(field, field.multiply(a, c), field.multiply(b, d)),
      field.add(field.multiply(a, d), field.multiply(b, c)),
    ];
    const raised = (base: Complex, exponent: number): Complex => {
      if (exponent === 0) return [field.one, field.zero];
      const root = raised(base, exponent >> 1);
      return exponent % 2 === 0 ? times(root, root) : times(times(root, root), base);
    };
    const factors = orders.map((order, i) => raised([rates[i], wave?.frequencies[i] ?? field.zero], order));
    return factors.reduce(times)[Number(wave?.isSine ?? false)];
  }
}
