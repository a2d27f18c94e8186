import type { Rational } from "../../math/arithmetic/fractions.js";
import { abs } from "../../math/arithmetic/integers.js";
import { groupBy } from "../../math/base/lists.js";
import type { Equation } from "../../math/equations/system.js";
import type { Value, Values } from "../../math/equations/values.js";
import { CONSTANT, isForm } from "../../math/equations/values.js";
import type { Exponents } from "../../math/monomials/exponents.js";
import type { Place } from "../../syntax/equations/names.js";
import type { Notation } from "../../syntax/notation.js";
import { decimalText } from "../solving/decimals.js";
import type { Setting } from "./setting.js";

export interface WeightedText {
  readonly value: Value;
  /** Empty for 1. */
  readonly factor: string;
}

/** Writes the expressions in a solution, in the request's format. */
export class SolutionWriter {
  readonly values: Values;
  private readonly symbols = new Map<number, string>([[CONSTANT, ""]]);

  constructor(
    private readonly setting: Setting,
    readonly notation: Notation,
  ) {
    this.values = setting.values;
  }

  value(value: Value): string {
    const { values, notation } = this;
    if (!isForm(value)) return notation.coefficient(values.field, value);
    const terms = values.termsOf(value).map(([key, coefficient]) => ({ coefficient, factor: this.symbol(key) }));
    return notation.combination(values.field, terms);
  }

  /** A value with symbols or parameters stays exact. */
  rounded(value: Value): string | number {
    const expression = isForm(value) ? undefined : this.values.field.express(value);
    if (!expression || "dividend" in expression) return this.value(value);
    const float = toFloat(expression);
    return typeof float === "string" ? this.notation.number(float) : float;
  }

  reference(name: string, place: Place): string {
    const { names, center } = this.setting;
    return names.spell(
      name,
      place.map((coordinate, i) => ({ ...coordinate, at: center[i] })),
      this.notation,
    );
  }

  /** A sum of values times texts. */
  weighted(terms: readonly WeightedText[]): string {
    const { values, notation } = this;
    const spelled = terms
      .filter(({ value }) => !values.isZero(value))
      .map(({ value, factor }) =>
        isForm(value)
          ? { coefficient: values.field.one, factor: this.product(notation.bracketed(this.value(value)), factor) }
          : { coefficient: value, factor },
      );
    return notation.combination(values.field, spelled);
  }

  product(...factors: string[]): string {
    return factors.filter(Boolean).join(this.notation.format.times);
  }

  vanishing(value: Value): string {
    return this.notation.format.equalsZero(this.value(value));
  }

  condition(condition: Equation, nameOf: (position: number) => string): string {
    const { setting, notation } = this;
    const { field } = this.values;
    const ring = setting.forms.functions.numerators.over(field);
    const terms = Array.from(groupBy(condition, ({ position, shift }) => `${position}:${shift}`).values(), (group) => {
      const [{ position, shift, coefficient, power }] = group;
      const factor = setting.names.spellShift(nameOf(position), shift, notation);
      if (group.length === 1 && !power?.some(Boolean)) return { coefficient, factor };
      const polynomial = ring.fromTerms(
        group.map((term) => term.power as Exponents),
        group.map((term) => term.coefficient),
      );
      return {
        coefficient: field.one,
        factor: this.product(notation.bracketed(setting.spellPolynomial(polynomial, notation)), factor),
      };
    });
    return notation.format.equalsZero(notation.combination(field, terms));
  }

  private symbol(key: number): string {
    let text = this.symbols.get(key);
    if (text === undefined) {
      const { name, point } = this.values.symbols[key];
      text = point ? this.reference(name, this.setting.placeAt(point)) : this.notation.name(name);
      this.symbols.set(key, text);
    }
    return text;
  }
}

/** The nearest float, or where there is none, the same in a string. */
function toFloat(fraction: Rational): number | string {
  const { numerator, denominator } = fraction;
  if (abs(numerator) < 2 ** 53 && denominator < 2 ** 53) return Number(numerator) / Number(denominator);
  const float = Number(decimalText(fraction, 30));
  return Number.isFinite(float) && float !== 0 ? float : decimalText(fraction, 17);
}
