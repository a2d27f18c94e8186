import type { Point } from "../../math/equations/lattices/lattice.js";
import type { Equation } from "../../math/equations/system.js";
import { CONSTANT, isForm, type Value, type Values } from "../../math/equations/values.js";
import type { Dialect } from "../../syntax/equations/expressions.js";
import { type Place, placeAt, toFloat } from "../../syntax/equations/spelling.js";
import type { Notation } from "../../syntax/notation.js";

export interface SeriesTerm {
  readonly value: Value;
  readonly exponents: Point;
}

/** Writes the expressions in a solution, in the request's format. */
export class SolutionWriter {
  private readonly symbols = new Map<number, string>([[CONSTANT, ""]]);

  constructor(
    private readonly dialect: Dialect,
    private readonly values: Values,
    private readonly notation: Notation,
  ) {}

  value(value: Value): string {
    const { values, notation } = this;
    if (!isForm(value)) return notation.coefficient(values.field, value);
    const terms = values.termsOf(value).map(([key, coefficient]) => ({ coefficient, factor: this.symbol(key) }));
    return notation.combination(values.field, terms);
  }

  /** A value with symbols stays exact. */
  rounded(value: Value): string | number {
    if (isForm(value)) return this.value(value);
    const float = toFloat(this.values.field, value);
    return typeof float === "string" ? this.notation.number(float) : float;
  }

  reference(name: string, place: Place): string {
    return this.dialect.spell(name, place, this.notation);
  }

  /** Its terms must descend. */
  polynomial(variables: readonly string[], terms: readonly SeriesTerm[]): string {
    const { values, notation } = this;
    const { times, brackets } = notation.format;
    const names = notation.names(variables);
    const spelled = terms
      .filter(({ value }) => !values.isZero(value))
      .map(({ value, exponents }) => {
        const monomial = notation.monomial(names, exponents);
        if (!isForm(value)) return { coefficient: value, factor: monomial };
        const form = brackets[0] + this.value(value) + brackets[1];
        return { coefficient: values.field.one, factor: monomial ? form + times + monomial : form };
      });
    return notation.combination(values.field, spelled);
  }

  vanishing(value: Value): string {
    return this.notation.format.equalsZero(this.value(value));
  }

  condition(condition: Equation, nameOf: (position: number) => string): string {
    const terms = condition.map(({ position, shift, coefficient }) => {
      const place = shift.map((offset) => ({ isFree: true, offset }));
      return { coefficient, factor: this.reference(nameOf(position), place) };
    });
    return this.notation.format.equalsZero(this.notation.combination(this.values.field, terms));
  }

  private symbol(key: number): string {
    let text = this.symbols.get(key);
    if (text === undefined) {
      const { name, point } = this.values.symbols[key];
      text = point ? this.reference(name, placeAt(point)) : this.notation.name(name);
      this.symbols.set(key, text);
    }
    return text;
  }
}
