import type { Rational } from "../../math/arithmetic/fractions.js";
import { rational } from "../../math/arithmetic/fractions.js";
import { quote } from "../../math/base/errors.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Point } from "../../math/equations/lattices/lattice.js";
import type { InitialItem } from "../../math/equations/solving/initial-data.js";
import type { Ring } from "../../math/polynomials/ring.js";
import { Problem } from "../../problem.js";
import { type Notation, PLAIN } from "../notation.js";
import { FUNCTION_NAMES } from "../vocabulary.js";
import { type Argument, type Call, constantOf, offsetFrom } from "./arguments.js";
import { type ClosedForm, ClosedForms } from "./closed-forms.js";
import {
  type Coordinate,
  type Dialect,
  type Expression,
  notClosed,
  notLinear,
  requireNoUnknown,
} from "./expressions.js";
import type { Signatures } from "./signatures.js";
import type { Place } from "./spelling.js";

const ZERO = rational(0n);
export const DERIVATIVE_NAMES = ["diff", "D", "Derivative"];

/** A function's name, and how often it is differentiated by each variable. */
export function splitDerivative(word: string, variables: readonly string[]): { name: string; orders: number[] } {
  const orders = variables.map(() => 0);
  const primes = /['′]+$/.exec(word)?.[0].length;
  if (primes && variables.length === 1) return { name: word.slice(0, -primes), orders: [primes] };

  const longestFirst = variables.toSorted((a, b) => b.length - a.length);
  const start = word.lastIndexOf("_");
  let subscript = word.slice(start + 1);
  while (start > 0 && subscript) {
    const variable = longestFirst.find((name) => subscript.startsWith(name));
    if (!variable) break;
    orders[variables.indexOf(variable)]++;
    subscript = subscript.slice(variable.length);
  }
  return subscript ? { name: word, orders: variables.map(() => 0) } : { name: word.slice(0, start), orders };
}

/**
 * A reference is a derivative: its offsets are the orders, and a coordinate is fixed where the argument is 0.
 * An exponential is described by the real parts of its rates, and then the imaginary ones.
 */
export class DifferentialDialect implements Dialect {
  readonly indices: readonly string[];
  readonly forms: ClosedForms;

  /** The ring's variables are those of the equations, and then the imaginary unit. */
  constructor(
    ring: Ring,
    readonly unknowns: readonly string[],
    readonly signatures: Signatures,
  ) {
    this.indices = ring.variables.slice(0, -1);
    this.forms = new ClosedForms(ring, {
      unit: [...this.indices, ...this.indices].map(() => ZERO),
      combine: RATIONALS.add,
      inverse: RATIONALS.negate,
    });
  }

  spell(name: string, place: Place, notation: Notation = PLAIN): string {
    const own = this.signatures.select(name, place);
    if (own.length === 0) return notation.name(name);
    return notation.format.derivative({
      name: notation.name(name, "function"),
      variables: notation.names(this.signatures.select(name, this.indices)),
      orders: own.map(({ offset }) => Number(offset)),
      fixedAt: own.map(({ isFree }) => (isFree ? undefined : "0")),
    });
  }

  call(name: string, args: readonly Argument[] | undefined): Expression {
    if (FUNCTION_NAMES.has(name.toLowerCase()))
      return { references: [], closed: this.elementary(name.toLowerCase(), args ?? []) };
    const derivative = this.derivative({ kind: "call", name, args });
    const axes = this.signatures.axesOf(derivative.name);
    const foreign = this.indices.find((_, index) => !axes.includes(index) && derivative.coordinates[index].offset > 0n);
    if (foreign) throw new Problem("unknown-variable", `${derivative.name} does not depend on ${foreign}.`);
    const text = this.spell(derivative.name, derivative.coordinates);
    return { references: [{ ...derivative, text, coefficient: RATIONALS.one }], closed: [] };
  }

  exponential(): ClosedForm {
    throw notClosed("An exponent must be constant. Write an exponential as exp(2*x).");
  }

  /** Both sides are differentiated along the free variables alone. */
  indexAt(target: readonly Coordinate[], point: Point): Point {
    return target.map(({ isFree, offset }, i) => (isFree ? point[i] - Number(offset) : 0));
  }

  /** A function that is taken at 0 in a variable is constant in it. */
  vanishes(coordinates: readonly Coordinate[], index: Point): boolean {
    return coordinates.some(({ isFree }, i) => !isFree && index[i] > 0);
  }

  asMeant(items: readonly InitialItem[]): readonly InitialItem[] {
    return items;
  }

  private derivative({ name, args }: Call): { name: string; coordinates: Coordinate[] } {
    if (DERIVATIVE_NAMES.includes(name) && args && !this.unknowns.includes(name))
      return this.differentiated(name, args);
    const { signatures } = this;
    const split = splitDerivative(name, this.indices);
    if (args && args.length !== signatures.axesOf(split.name).length)
      throw signatures.wrongCount(split.name, "variable");
    if (/['′]$/.test(split.name) || (split.name.includes("_") && this.unknowns.includes(split.name.split("_")[0]))) {
      throw new Problem(
        "unknown-variable",
        `${quote(name)} is no derivative by the variables ${this.indices.join(", ")}.`,
      );
    }
    const isFree = signatures.spread(
      split.name,
      (place, index) => this.isFree(name, args?.[place], place, index),
      false,
    );
    const coordinates = split.orders.map((order, index) => ({ isFree: isFree[index], offset: BigInt(order) }));
    return { name: split.name, coordinates };
  }

  private isFree(name: string, argument: Argument | undefined, place: number, index: number): boolean {
    if (!argument || offsetFrom(index, argument) === 0n) return true;
    if (constantOf(argument)?.numerator === 0n) return false;
    requireNoUnknown(this, [argument], `an argument of ${name}`);
    const detail = `Argument ${place + 1} of ${name} must be ${this.indices[index]} or, in an initial value, 0: the series is taken there.`;
    throw new Problem("not-constant-coefficient", detail);
  }

  /** diff(u, x, x, y), or diff(u, x, 2, y). */
  private differentiated(
    name: string,
    [subject, ...steps]: readonly Argument[],
  ): { name: string; coordinates: Coordinate[] } {
    if (subject.kind !== "call")
      throw notLinear(`${name}(…) must be applied to one function, as in ${name}(u, ${this.indices[0]}).`);
    const inner = this.derivative(subject);
    const orders = this.indices.map(() => 0n);
    let last = -1;
    for (const step of steps) {
      const variable = this.indices.findIndex((_, index) => offsetFrom(index, step) === 0n);
      const count = constantOf(step);
      if (variable >= 0) orders[variable]++;
      else if (last >= 0 && count?.denominator === 1n && count.numerator >= 0n) orders[last] += count.numerator - 1n;
      else
        throw new Problem(
          "syntax-error",
          `After the function, ${name}(…) takes variables, each with an optional count.`,
        );
      last = variable;
    }
    if (steps.length === 0) throw new Problem("syntax-error", `${name}(…) needs a variable to differentiate by.`);
    return {
      name: inner.name,
      coordinates: inner.coordinates.map(({ isFree, offset }, i) => ({ isFree, offset: offset + orders[i] })),
    };
  }

  private elementary(name: string, args: readonly Argument[]): ClosedForm {
    requireNoUnknown(this, args, `${name}(…)`);
    const [argument] = args;
    const isKnown = ["exp", "sin", "cos", "sinh", "cosh"].includes(name) && args.length === 1;
    if (!isKnown || argument.kind !== "affine" || !RATIONALS.isZero(argument.constant)) {
      throw notClosed(
        "The functions known here are exp, sin, cos, sinh and cosh of a linear form, as in exp(2*x - y).",
      );
    }
    const { forms } = this;
    const slopes = this.indices.map((_, index) => argument.slopes.get(index) ?? ZERO);
    const zeros = slopes.map(() => ZERO);
    const rates: Rational[] = name === "sin" || name === "cos" ? [...zeros, ...slopes] : [...slopes, ...zeros];
    if (name === "exp") return forms.constant(RATIONALS.one, rates);

    const falling = forms.constant(rational(name.startsWith("sin") ? -1n : 1n, 2n), rates.map(RATIONALS.negate));
    const mean = forms.sum([...forms.constant(rational(1n, 2n), rates), ...falling]);
    const minusI = forms.of(forms.polynomials.negate(forms.polynomials.variable(this.indices.length)));
    return name === "sin" ? forms.product(mean, minusI) : mean;
  }
}
