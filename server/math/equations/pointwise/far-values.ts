// A far value of one recurrence in one index. Over Q the steps are multiplied in a tree (binary splitting; Chudnovsky
// and Chudnovsky 1988), and the values are brought to lowest terms after each batch of steps.

import type { Rational } from "../../arithmetic/fractions.js";
import { clearDenominators, rational } from "../../arithmetic/fractions.js";
import { gcd, log2 } from "../../arithmetic/integers.js";
import type { Context } from "../../base/context.js";
import { groupBy, largest, range } from "../../base/lists.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { areEqual, divide } from "../../domains/field.js";
import type { Univariate } from "../../domains/univariate.js";
import { UnivariateRing } from "../../domains/univariate.js";
import type { RationalFunction, RationalFunctions } from "../../fields/rational-functions.js";
import { addEntry } from "../../linear/echelon.js";
import { toUnivariate } from "../../polynomials/sparse/main-variable.js";
import { checkValueSize } from "../sources/exponential.js";
import type { Value, Values } from "../values.js";
import { CONSTANT } from "../values.js";
import type { Instances } from "./instances.js";

type Matrix = readonly (readonly bigint[])[];

/** A batch adds about as many bits as the values have, and at least so many. */
const LEAST_BATCH_BITS = 8192;

/**
 * The value at `end`, from those up to `start`, past which nothing is special. Undefined where this does not apply: to
 * several equations, to a right side that is not rational, or if the leading coefficient vanishes on the way.
 */
export function stepAlong(
  instances: Instances,
  values: Values,
  start: number,
  end: number,
  known: (index: number) => Value,
): Value | undefined {
  const recurrence = scalarRecurrence(instances);
  const { field, context } = values;
  if (
    !recurrence ||
    recurrence.others.length > 1 ||
    recurrence.others.some(({ base }) => !areEqual(field, base, field.one))
  )
    return undefined;
  const { functions, coefficients, others, offset } = recurrence;
  const order = coefficients.length - 1;
  context.require("recurrenceSteps", end - start, "The point is too far along a recurrence whose coefficients vary.");
  if (order === 0) return undefined;

  const polynomials = functions
    .clearDenominators([...coefficients, others[0]?.factor ?? functions.zero])
    .map((p) => toUnivariate(functions.numerators, p, 0));
  const forms = range(order).map((i) => values.asForm(known(start - order + 1 + i)));
  const first = start - order + 1 - offset;
  const result = new Map<number, Coefficient>();
  for (const key of new Set([CONSTANT, ...forms.flatMap((form) => [...form.keys()])])) {
    const state = [...forms.map((form) => form.get(key) ?? field.zero), key === CONSTANT ? field.one : field.zero];
    const value = field.fractions
      ? bySplitting(context, polynomials as Univariate<bigint>[], state as Rational[], first, end - start)
      : oneByOne(field, polynomials, state, first, end - start);
    if (value === undefined) return undefined;
    addEntry(field, result, key, value);
  }
  return values.simplified(result);
}

/** Σ coefficients[i](n)·s(n + offset + i) + Σ factor(n)·base^n = 0. */
export interface ScalarRecurrence {
  readonly functions: RationalFunctions;
  readonly coefficients: readonly RationalFunction[];
  readonly offset: number;
  readonly others: readonly { readonly factor: RationalFunction; readonly base: Coefficient }[];
}

/** Undefined unless there is one equation in one unknown, whose right side is a closed form. */
export function scalarRecurrence({ given }: Instances): ScalarRecurrence | undefined {
  const functions = given.functions as RationalFunctions;
  const [equation] = given.equations;
  if (given.unknownCount > 1 || given.equations.length > 1 || given.sources.some(({ form }) => !form)) return undefined;
  const byShift = groupBy(
    equation.filter(({ position }) => position === 0),
    ({ shift }) => shift[0],
  );
  const sums = new Map(
    [...byShift].map(([shift, terms]) => [
      shift,
      terms.map(({ coefficient }) => coefficient as RationalFunction).reduce((a, b) => functions.add(a, b)),
    ]),
  );
  const shifts = [...sums.keys()].filter((shift) => !functions.isZero(sums.get(shift) as RationalFunction));
  const offset = Math.min(...shifts);
  if (shifts.length === 0 || Math.max(...shifts) - offset > functions.numerators.kernel.context.limits.recurrenceOrder)
    return undefined;
  return {
    functions,
    offset,
    coefficients: range(Math.max(...shifts) - offset + 1).map((i) => sums.get(offset + i) ?? functions.zero),
    others: (given.sources[0]?.form ?? []).map(({ factor, exponential }) => ({
      factor: functions.negate(factor),
      base: exponential.rates[0],
    })),
  };
}

/** `polynomials` are the coefficients and then the free term. `state` has the last values and then 1, or 0 without that term. */
function oneByOne(
  field: Field,
  polynomials: readonly Univariate[],
  start: readonly Coefficient[],
  first: number,
  count: number,
): Coefficient | undefined {
  const line = new UnivariateRing(field);
  const order = start.length - 1;
  const state = [...start];
  // The state is kept times this, so that nothing is divided on the way.
  let scale = field.one;
  for (
    let step = 0, index = field.fromInteger(BigInt(first));
    step < count;
    step++, index = field.add(index, field.one)
  ) {
    const lead = line.valueAt(polynomials[order], index);
    if (field.isZero(lead)) return undefined;
    let next = field.multiply(line.valueAt(polynomials[order + 1], index), state[order]);
    for (let i = 0; i < order; i++)
      next = field.add(next, field.multiply(line.valueAt(polynomials[i], index), state[i]));
    for (let i = 1; i < order; i++) state[i - 1] = field.multiply(state[i], lead);
    state[order - 1] = field.negate(next);
    state[order] = field.multiply(state[order], lead);
    scale = field.multiply(scale, lead);
  }
  return divide(field, state[order - 1], scale);
}

function bySplitting(
  context: Context,
  polynomials: readonly Univariate<bigint>[],
  start: readonly Rational[],
  first: number,
  count: number,
): Rational {
  const order = start.length - 1;
  const size = start[order].numerator === 0n || polynomials[order + 1].length === 0 ? order : order + 1;
  const valuesAt = (index: number): bigint[] =>
    polynomials.map((polynomial) => polynomial.reduceRight((value, c) => value * BigInt(index) + c, 0n));

  const steps = (from: number, length: number): { matrix: Matrix; divisor: bigint } => {
    if (length > 1) {
      const [earlier, later] = [steps(from, length >> 1), steps(from + (length >> 1), length - (length >> 1))];
      return {
        matrix: later.matrix.map((row) =>
          row.map((_, j) =>
            dot(
              row,
              earlier.matrix.map((other) => other[j]),
            ),
          ),
        ),
        divisor: earlier.divisor * later.divisor,
      };
    }
    const at = valuesAt(from);
    const moving = (target: number): bigint[] => range(size).map((j) => (j === target ? at[order] : 0n));
    const solved = range(size).map((j) => -at[j < order ? j : order + 1]);
    return {
      matrix: range(size).map((i) => (i === order - 1 ? solved : moving(Math.min(i + 1, order)))),
      divisor: at[order],
    };
  };

  let { numerators, denominator } = clearDenominators(start.slice(0, size));
  const bitsPerStep = 1 + largest(valuesAt(first + count).map(log2));
  for (let done = 0; done < count; ) {
    const bits = largest([...numerators, denominator].map(log2));
    if (bits > LEAST_BATCH_BITS && done > 0)
      checkValueSize(context, bits * Math.min(count / done, bitsPerStep * count));
    const length = Math.min(count - done, Math.ceil(Math.max(LEAST_BATCH_BITS, bits) / bitsPerStep));
    const { matrix, divisor } = steps(first + done, length);
    const products = matrix.map((row) => dot(row, numerators));
    const divisions = products.map((product) => ({ product, quotient: product / divisor }));
    const common = divisions.reduce(
      (shared, { product, quotient }) => gcd(product - quotient * divisor, shared),
      divisor,
    );
    numerators = divisions.map(({ product, quotient }) => (common === divisor ? quotient : product / common));
    denominator *= divisor / common;
    done += length;
  }
  return rational(numerators[order - 1], denominator);
}

function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  return a.reduce((sum, entry, i) => sum + entry * b[i], 0n);
}
