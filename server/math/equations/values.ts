import type { Context } from "../base/context.js";
import type { Coefficient, Field } from "../domains/field.js";
import { addEntry, addMultiple, type SparseVector } from "../linear/echelon.js";
import type { Point } from "./lattices/lattice.js";

/** A number, or a linear form in symbols. */
export type Value = Coefficient | SparseVector;

/** The key of a form's constant term. */
export const CONSTANT = -1;

export interface SymbolDefinition {
  /** In plain text, which identifies it. */
  readonly text: string;
  readonly name: string;
  /** For the value of a function. */
  readonly point?: Point;
  /** For a free initial value, which the given ones may determine. Other symbols are the user's own. */
  readonly initial?: { readonly unknown: number; readonly point: Point };
}

export interface Speller {
  coefficient(field: Field, value: Coefficient): string;
  combination(field: Field, terms: readonly { coefficient: Coefficient; factor: string }[]): string;
}

export function isForm(value: Value): value is SparseVector {
  return typeof value === "object" && value instanceof Map;
}

/** Arithmetic on values, and the symbols in them. */
export class Values {
  readonly symbols: SymbolDefinition[] = [];
  readonly zero: Coefficient;
  private readonly keys = new Map<string, number>();

  /** `speller` writes the values in messages. */
  constructor(
    readonly field: Field,
    readonly context: Context,
    private readonly speller: Speller,
  ) {
    this.zero = field.zero;
  }

  symbol(definition: SymbolDefinition): Value {
    const key = this.keys.get(definition.text) ?? this.symbols.push(definition) - 1;
    this.keys.set(definition.text, key);
    return new Map([[key, this.field.one]]);
  }

  /** Σ factors[i] * values[i]. */
  combination(factors: readonly Coefficient[], values: readonly Value[]): Value {
    const { field } = this;
    let constant = this.zero;
    let form: Map<number, Coefficient> | undefined;
    for (let i = 0; i < factors.length; i++) {
      const value = values[i];
      if (isForm(value)) {
        form ??= new Map();
        addMultiple(field, form, value, factors[i]);
      } else {
        constant = field.add(constant, factors[i] === field.one ? value : field.multiply(factors[i], value));
      }
    }
    if (!form) return constant;
    addEntry(field, form, CONSTANT, constant);
    return this.simplified(form);
  }

  difference(a: Value, b: Value): Value {
    return this.combination([this.field.one, this.field.negate(this.field.one)], [a, b]);
  }

  isZero(value: Value): boolean {
    return !isForm(value) && this.field.isZero(value);
  }

  asForm(value: Value): SparseVector {
    if (isForm(value)) return value;
    return new Map(this.field.isZero(value) ? [] : [[CONSTANT, value]]);
  }

  /** A number, if no symbol is left. */
  simplified(form: SparseVector): Value {
    return form.size > Number(form.has(CONSTANT)) ? form : (form.get(CONSTANT) ?? this.zero);
  }

  /** Positive if symbol `a` is written first: initial values from the farthest point down, then the others, then the constant. */
  compare(a: number, b: number): number {
    const [first, second] = [this.symbols[a]?.initial, this.symbols[b]?.initial];
    if (!first || !second) return Number(first !== undefined) - Number(second !== undefined) || this.compareGiven(a, b);
    const distance = (point: Point): number => point.reduce((sum, coordinate) => sum + Math.abs(coordinate), 0);
    const gap = first.point.map((coordinate, i) => coordinate - second.point[i]).find((value) => value !== 0);
    return distance(first.point) - distance(second.point) || (gap ?? second.unknown - first.unknown);
  }

  /** The values of one function descend by their points. */
  private compareGiven(a: number, b: number): number {
    if (a === CONSTANT || b === CONSTANT) return a - b;
    const [first, second] = [this.symbols[a], this.symbols[b]];
    if (first.name !== second.name) return first.name < second.name ? 1 : -1;
    const gaps = (first.point ?? []).map((coordinate, i) => coordinate - (second.point?.[i] ?? 0));
    return gaps.find((gap) => gap !== 0) ?? a - b;
  }

  /** In the order in which they are written. */
  termsOf(form: SparseVector): [key: number, coefficient: Coefficient][] {
    return [...form].sort(([a], [b]) => this.compare(b, a));
  }

  /** In plain text. */
  spell(value: Value): string {
    if (!isForm(value)) return this.speller.coefficient(this.field, value);
    const terms = this.termsOf(value).map(([key, coefficient]) => ({
      coefficient,
      factor: this.symbols[key]?.text ?? "",
    }));
    return this.speller.combination(this.field, terms);
  }
}
