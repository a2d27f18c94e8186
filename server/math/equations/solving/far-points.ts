import { clearDenominators } from "../../arithmetic/fractions.js";
import type { Coefficient } from "../../domains/field.js";
import { type Univariate, UnivariateRing } from "../../domains/univariate.js";
import { type Lattice, pointOf } from "../lattices/lattice.js";
import { checkValueSize, exactPower } from "../sources/exponential.js";
import type { Value, Values } from "../values.js";
import type { Recurrences } from "./recurrences.js";
import type { Sweep } from "./sweep.js";

/** Nearer than this, a sweep costs less than looking for a recurrence. */
const NEAR = 200n;
/** Numbers of this size show the rate at which they grow. */
const TELLING_BITS = 2000;
/** Half of the safe integers, which leaves room for the sweep's own arithmetic. */
const FARTHEST_SWEPT = 2 ** 51;

/** Reaches a point by repeated squaring along each step in which the solution has a recurrence, and sweeps the rest. */
export class FarPoints {
  constructor(
    private readonly lattice: Lattice,
    private readonly recurrences: Recurrences,
    private readonly sweep: Sweep,
    private readonly values: Values,
  ) {}

  valueAt(unknown: number, exponents: readonly bigint[], variable = 0): Value {
    if (variable === exponents.length) return this.sweepTo(unknown, exponents);
    const exponent = exponents[variable];
    const recurrence = exponent > NEAR ? this.recurrences.along(unknown, variable) : undefined;
    // Squaring takes about order^2 products for each bit, and a sweep about `order` for each step.
    if (!recurrence || exponent < recurrence.start + 20 * recurrence.polynomial.length) {
      return this.valueAt(unknown, exponents, variable + 1);
    }
    const start = BigInt(recurrence.start);
    const { weights, scale } = shiftWeights(this.values, recurrence.polynomial, exponent - start);
    const near = weights.map((_, i) =>
      this.valueAt(unknown, exponents.with(variable, start + BigInt(i)), variable + 1),
    );
    return this.values.combination([scale], [this.values.combination(weights, near)]);
  }

  private sweepTo(unknown: number, exponents: readonly bigint[]): Value {
    const point = pointOf(this.lattice, exponents.map(Number));
    if ([...point, ...exponents].some((size) => Math.abs(Number(size)) > FARTHEST_SWEPT)) {
      throw this.values.context.exceeded(
        "sweepPoints",
        "The point is too far away in a direction in which no recurrence is known.",
      );
    }
    return this.sweep.valueAt(unknown, point);
  }
}

/** x^exponent modulo a monic polynomial, as a scale times weights. Over Q, x is stretched so that the weights are integers. */
function shiftWeights(
  { field, context }: Values,
  modulus: Univariate,
  exponent: bigint,
): { weights: Univariate; scale: Coefficient } {
  const stretch = field.fractions
    ? field.fromInteger(clearDenominators(field.fractions.unwrap(modulus)).denominator)
    : field.one;
  const integral = modulus.map((coefficient, i) =>
    field.multiply(coefficient, field.power(stretch, modulus.length - 1 - i)),
  );
  const power = new UnivariateRing(field).powerModulo(
    [field.zero, field.one],
    exponent,
    integral,
    (reachedPower, reached) => {
      const bits = reachedPower.reduce<number>((most, coefficient) => Math.max(most, field.growth(coefficient)), 0);
      // Polynomial growth adds at most the order's worth of bits with each squaring.
      if (bits > TELLING_BITS + modulus.length * reached.toString(2).length)
        checkValueSize(context, (bits * Number(exponent)) / Number(reached));
    },
  );
  const weights = power.map((coefficient, i) => field.multiply(coefficient, field.power(stretch, i)));
  return { weights, scale: exactPower(context, field, stretch, -exponent) };
}
