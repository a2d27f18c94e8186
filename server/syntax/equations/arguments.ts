import type { Rational } from "../../math/arithmetic/fractions.js";
import { rational } from "../../math/arithmetic/fractions.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import { exponentOf, EXPONENT_ARITHMETIC as NUMBERS } from "../numerals.js";
import type { FunctionSemantics, Semantics } from "../parser.js";

/** constant + Σ slope * variable, in Q whatever the field. Only slopes other than zero are listed. */
export interface Affine {
  readonly kind: "affine";
  readonly constant: Rational;
  readonly slopes: ReadonlyMap<number, Rational>;
}

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Argument[] | undefined;
}

/** What stands in a function's brackets or in an exponent. Of anything else, only the functions in it are kept. */
export type Argument = Affine | Call | { readonly kind: "other"; readonly names: readonly string[] };

const ZERO = rational(0n);

export function namesIn(argument: Argument): string[] {
  if (argument.kind === "affine") return [];
  return argument.kind === "other" ? [...argument.names] : [argument.name, ...(argument.args ?? []).flatMap(namesIn)];
}

export function constantOf(argument: Argument): Rational | undefined {
  return argument.kind === "affine" && argument.slopes.size === 0 ? argument.constant : undefined;
}

/** The integer k of an argument that is a variable plus k. */
export function offsetFrom(variable: number, argument: Argument): bigint | undefined {
  if (argument.kind !== "affine" || argument.slopes.size !== 1 || argument.constant.denominator !== 1n)
    return undefined;
  const slope = argument.slopes.get(variable);
  return slope?.numerator === 1n && slope.denominator === 1n ? argument.constant.numerator : undefined;
}

function constant(value: Rational): Affine {
  return { kind: "affine", constant: value, slopes: new Map() };
}

function other(...parts: readonly Argument[]): Argument {
  return { kind: "other", names: parts.flatMap(namesIn) };
}

function scale(argument: Argument, factor: Rational | undefined, cause: Argument): Argument {
  if (argument.kind !== "affine" || !factor) return other(argument, cause);
  if (RATIONALS.isZero(factor)) return constant(ZERO);
  const slopes = new Map([...argument.slopes].map(([variable, slope]) => [variable, NUMBERS.multiply(slope, factor)]));
  return { kind: "affine", constant: NUMBERS.multiply(argument.constant, factor), slopes };
}

function add(a: Argument, b: Argument): Argument {
  if (a.kind !== "affine" || b.kind !== "affine") return other(a, b);
  const slopes = new Map(a.slopes);
  for (const [variable, slope] of b.slopes) {
    const sum = NUMBERS.sum([slopes.get(variable) ?? ZERO, slope]);
    if (RATIONALS.isZero(sum)) slopes.delete(variable);
    else slopes.set(variable, sum);
  }
  return { kind: "affine", constant: NUMBERS.sum([a.constant, b.constant]), slopes };
}

class ArgumentSemantics implements Semantics<Argument> {
  readonly functions: FunctionSemantics<Argument, Argument> = {
    argument: this,
    call: (name, args) => ({ kind: "call", name, args }),
    power: (base, exponent) => {
      const value = constantOf(exponent);
      return value ? this.power(base, exponentOf(value)) : other(base, exponent);
    },
  };

  number(value: Rational): Argument {
    return constant(value);
  }

  variable(variable: number): Argument {
    return { kind: "affine", constant: ZERO, slopes: new Map([[variable, RATIONALS.one]]) };
  }

  sum(terms: readonly Argument[]): Argument {
    return terms.reduce(add);
  }

  negate(value: Argument): Argument {
    return scale(value, rational(-1n), value);
  }

  multiply(left: Argument, right: Argument): Argument {
    return constantOf(left) ? scale(right, constantOf(left), left) : scale(left, constantOf(right), right);
  }

  divide(dividend: Argument, divisor: Argument): Argument {
    const value = constantOf(divisor);
    return scale(dividend, value && NUMBERS.divide(RATIONALS.one, value), divisor);
  }

  power(base: Argument, exponent: number): Argument {
    const value = constantOf(base);
    if (value) return constant(NUMBERS.power(value, exponent));
    return exponent === 1 ? base : other(base);
  }
}

export const ARGUMENTS: Semantics<Argument> = new ArgumentSemantics();
