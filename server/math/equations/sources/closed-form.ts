import type { OperatorKind } from "../../algebras/operators.js";
import { groupBy, largest } from "../../base/lists.js";
import type { Coefficient, Field } from "../../domains/field.js";
import { areEqual, divide, subtract } from "../../domains/field.js";
import type { RationalFunction, RationalFunctions } from "../../fields/rational-functions.js";
import { degreeOf } from "../../monomials/exponents.js";
import { reciprocal } from "./exponential.js";

/**
 * For a sequence, the product of bases[i]^n_i. For a function, exp(Σ rates[i]·x_i) times the cosine or the sine of
 * Σ frequencies[i]·x_i.
 */
export interface Exponential {
  readonly rates: readonly Coefficient[];
  /** Undefined where there is no such factor. */
  readonly wave?: { readonly frequencies: readonly Coefficient[]; readonly isSine: boolean };
}

export interface ClosedTerm {
  readonly factor: RationalFunction;
  /** A sequence's bases stand in `rates`. */
  readonly exponential: Exponential;
}

/** No two terms have the same exponential, and none is zero. */
export type ClosedForm = readonly ClosedTerm[];

/** Sums and products of rational functions times exponentials. */
export class ClosedForms {
  readonly unit: Exponential;
  readonly constants: Field;

  /** The symbols of `functions` are the variables. */
  constructor(
    readonly kind: OperatorKind,
    readonly functions: RationalFunctions,
  ) {
    const { constants } = functions;
    this.constants = constants;
    this.unit = { rates: functions.symbols.map(() => (kind === "difference" ? constants.one : constants.zero)) };
  }

  of(factor: RationalFunction, exponential = this.unit): ClosedForm {
    return this.functions.isZero(factor) ? [] : [{ factor, exponential }];
  }

  constant(value: Coefficient, exponential = this.unit): ClosedForm {
    return this.of(this.functions.fromConstant(value), exponential);
  }

  /** The cosine or the sine of a linear form, with the sign of that form made canonical. */
  wave(
    factor: RationalFunction,
    rates: readonly Coefficient[],
    frequencies: readonly Coefficient[],
    isSine: boolean,
  ): ClosedForm {
    const { constants, functions } = this;
    if (frequencies.every((frequency) => constants.isZero(frequency))) return isSine ? [] : this.of(factor, { rates });
    const opposite = frequencies.map((frequency) => constants.negate(frequency));
    if (this.keyOf(frequencies) > this.keyOf(opposite))
      return this.of(factor, { rates, wave: { frequencies, isSine } });
    return this.of(isSine ? functions.negate(factor) : factor, { rates, wave: { frequencies: opposite, isSine } });
  }

  /** The rational function that a form is, if it has no exponential. */
  asFunction(form: ClosedForm): RationalFunction | undefined {
    if (form.length === 0) return this.functions.zero;
    return form.length === 1 && this.isUnit(form[0].exponential) ? form[0].factor : undefined;
  }

  asConstant(form: ClosedForm): Coefficient | undefined {
    const f = this.asFunction(form);
    return f && this.functions.constantOf(f);
  }

  isUnit({ rates, wave }: Exponential): boolean {
    return !wave && rates.every((rate, i) => areEqual(this.constants, rate, this.unit.rates[i]));
  }

  sum(terms: readonly ClosedTerm[]): ClosedForm {
    const { functions } = this;
    const groups = groupBy(
      terms,
      ({ exponential: { rates, wave } }) => `${this.keyOf([...rates, ...(wave?.frequencies ?? [])])}${wave?.isSine}`,
    );
    functions.numerators.kernel.context.require(
      "exponentials",
      groups.size,
      "This has too many different exponentials.",
    );
    return [...groups.values()].flatMap((group) =>
      this.of(
        group.map(({ factor }) => factor).reduce((a, b) => functions.add(a, b)),
        group[0].exponential,
      ),
    );
  }

  scaled(form: ClosedForm, by: RationalFunction): ClosedForm {
    return form.flatMap(({ factor, exponential }) => this.of(this.functions.multiply(factor, by), exponential));
  }

  product(left: ClosedForm, right: ClosedForm): ClosedForm {
    return this.sum(left.flatMap((a) => right.flatMap((b) => this.productOfTerms(a, b))));
  }

  /** Only one term without a sine or cosine has one. */
  inverse(form: ClosedForm): ClosedForm | undefined {
    if (form.length !== 1 || form[0].exponential.wave) return undefined;
    const { constants, kind } = this;
    const [{ factor, exponential }] = form;
    const rates = exponential.rates.map((rate) =>
      kind === "difference" ? reciprocal(constants, rate) : constants.negate(rate),
    );
    return this.of(this.functions.invert(factor), { rates });
  }

  private productOfTerms(a: ClosedTerm, b: ClosedTerm): ClosedForm {
    const { constants, functions, kind } = this;
    const factor = functions.multiply(a.factor, b.factor);
    const rates = a.exponential.rates.map((rate, i) =>
      constants[kind === "difference" ? "multiply" : "add"](rate, b.exponential.rates[i]),
    );
    const [first, second] = [a.exponential.wave, b.exponential.wave];
    if (!first || !second) return this.of(factor, { rates, wave: first ?? second });

    const half = divide(functions, factor, functions.fromInteger(2n));
    const total = first.frequencies.map((frequency, i) => constants.add(frequency, second.frequencies[i]));
    const gap = first.frequencies.map((frequency, i) => subtract(constants, frequency, second.frequencies[i]));
    const isSine = first.isSine !== second.isSine;
    return [
      ...this.wave(first.isSine && second.isSine ? functions.negate(half) : half, rates, total, isSine),
      ...this.wave(isSine && second.isSine ? functions.negate(half) : half, rates, gap, isSine),
    ];
  }

  private keyOf(values: readonly Coefficient[]): string {
    return JSON.stringify(
      values.map((value) => this.constants.express(value)),
      (_, part) => (typeof part === "bigint" ? String(part) : part),
    );
  }
}

/** The order of a recurrence, or a differential equation, that a form without denominators has along each step. */
export function orderOfForm(form: ClosedForm): number {
  const orders = form.map(
    ({ factor, exponential }) => (largest(factor.numerator.exponents.map(degreeOf)) + 1) * (exponential.wave ? 2 : 1),
  );
  return orders.reduce((a, b) => a + b, 0);
}
