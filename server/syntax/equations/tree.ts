import type { Rational } from "../../math/arithmetic/fractions.js";
import { rational } from "../../math/arithmetic/fractions.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import { Problem, problemIn } from "../../problem.js";
import { EXPONENT_ARITHMETIC, exponentOf } from "../numerals.js";
import { parse, type Semantics } from "../parser.js";
import { FUNCTION_NAMES, type Factor as WordFactor } from "../vocabulary.js";

// The expressions in differential and difference equations, as trees that belong to no field.
// A `position` counts characters in the text that was parsed.

/** One argument of a function. */
export interface Coordinate {
  /** Whether it runs with its variable. */
  readonly isFree: boolean;
  /** The order of a derivative. For a sequence, the shift of a free index, or the value of a fixed one. */
  readonly offset: bigint;
  /** Where a derivative is taken, if its variable is fixed. */
  readonly at?: Rational;
}

/** A derivative or a shift of an unknown, or of a named function. It has a coordinate for each variable. */
export interface Reference {
  readonly kind: "reference";
  readonly name: string;
  readonly coordinates: readonly Coordinate[];
  readonly position: number;
}

/** As it is parsed, any name with its arguments. Once names are resolved, a function such as sin. */
export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[] | undefined;
  readonly position: number;
}

export interface Factor {
  readonly value: Expression;
  readonly divides: boolean;
  readonly position: number;
}

export type Expression =
  | Reference
  | Call
  | { readonly kind: "number"; readonly value: Rational; readonly position: number }
  | { readonly kind: "variable"; readonly variable: number }
  | { readonly kind: "parameter"; readonly name: string }
  | { readonly kind: "sum"; readonly terms: readonly Expression[] }
  | { readonly kind: "negative"; readonly value: Expression }
  | { readonly kind: "product"; readonly factors: readonly Factor[] }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression; readonly position: number };

/** What an expression is evaluated in. A problem that an operation throws gets the position of that operation. */
export interface Algebra<T> {
  number(value: Rational): T;
  variable(variable: number): T;
  parameter(name: string): T;
  reference(reference: Reference): T;
  sum(terms: readonly T[]): T;
  negate(value: T): T;
  multiply(left: T, right: T): T;
  divide(dividend: T, divisor: T): T;
  /** The exponent is not negative. */
  power(base: T, exponent: number): T;
  /** A function such as sin. Without this, it is refused by name. */
  call?(name: string, args: readonly Expression[]): T;
  /** A power whose exponent is no integer. Without this, it is refused. */
  exponential?(base: Expression, exponent: Expression): T;
}

/** Whether a word names a function such as sin. */
export function isBuiltIn(word: string): boolean {
  return FUNCTION_NAMES.has(word.toLowerCase());
}

export function integer(value: bigint, position = 0): Expression {
  return { kind: "number", value: rational(value), position };
}

export function difference(left: Expression, right: Expression): Expression {
  return { kind: "sum", terms: [left, { kind: "negative", value: right }] };
}

export function childrenOf(node: Expression): readonly Expression[] {
  if (node.kind === "sum") return node.terms;
  if (node.kind === "negative") return [node.value];
  if (node.kind === "product") return node.factors.map(({ value }) => value);
  if (node.kind === "power") return [node.base, node.exponent];
  return (node.kind === "call" && node.args) || [];
}

export function withChildren(node: Expression, change: (child: Expression) => Expression): Expression {
  if (node.kind === "sum") return { ...node, terms: node.terms.map(change) };
  if (node.kind === "negative") return { ...node, value: change(node.value) };
  if (node.kind === "power") return { ...node, base: change(node.base), exponent: change(node.exponent) };
  if (node.kind === "call") return { ...node, args: node.args?.map(change) };
  if (node.kind !== "product") return node;
  return { ...node, factors: node.factors.map((factor) => ({ ...factor, value: change(factor.value) })) };
}

/** The nodes of one kind, in the order of the text. */
export function nodesIn<Kind extends Expression["kind"]>(
  kind: Kind,
  expressions: readonly Expression[],
): Extract<Expression, { kind: Kind }>[] {
  const found: Expression[] = [];
  const visit = (node: Expression): void => {
    if (node.kind === kind) found.push(node);
    childrenOf(node).forEach(visit);
  };
  expressions.forEach(visit);
  return found as Extract<Expression, { kind: Kind }>[];
}

/** Runs `work`, and places any problem that has no position yet. */
export function placed<T>(position: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw problemIn(error).at({ position });
  }
}

export function notRational(what: string): Problem {
  const detail = `${what} is no rational function. A coefficient must be a quotient of polynomials.`;
  return new Problem("not-constant-coefficient", detail);
}

export function evaluate<T>(node: Expression, algebra: Algebra<T>): T {
  switch (node.kind) {
    case "number":
      return placed(node.position, () => algebra.number(node.value));
    case "variable":
      return algebra.variable(node.variable);
    case "parameter":
      return algebra.parameter(node.name);
    case "reference":
      return placed(node.position, () => algebra.reference(node));
    case "sum":
      return algebra.sum(node.terms.map((term) => evaluate(term, algebra)));
    case "negative":
      return algebra.negate(evaluate(node.value, algebra));
    case "product":
      return node.factors.slice(1).reduce(
        (left, { value, divides, position }) => {
          const right = evaluate(value, algebra);
          return placed(position, () => (divides ? algebra.divide(left, right) : algebra.multiply(left, right)));
        },
        evaluate(node.factors[0].value, algebra),
      );
    case "power":
      return placed(node.position, () => raised(node.base, node.exponent, algebra));
    case "call":
      return placed(node.position, () => {
        if (!algebra.call) throw notRational(`${node.name}(…)`);
        return algebra.call(node.name, node.args ?? []);
      });
  }
}

function raised<T>(base: Expression, exponent: Expression, algebra: Algebra<T>): T {
  const value = constantOf(exponent);
  if (value?.denominator !== 1n) {
    if (!algebra.exponential) throw notRational("A power whose exponent is no integer");
    return algebra.exponential(base, exponent);
  }
  if (value.numerator >= 0n) return algebra.power(evaluate(base, algebra), exponentOf(value));
  const divisor = algebra.power(evaluate(base, algebra), exponentOf(RATIONALS.negate(value)));
  return algebra.divide(algebra.number(RATIONALS.one), divisor);
}

const NAMELESS_KINDS: readonly Expression["kind"][] = ["number", "sum", "negative", "product", "power"];

function isNameless(node: Expression): boolean {
  return NAMELESS_KINDS.includes(node.kind) && childrenOf(node).every(isNameless);
}

const unreachable = (): never => {
  throw new Error("A constant has no names.");
};

const CONSTANTS: Algebra<Rational> = { ...EXPONENT_ARITHMETIC, parameter: unreachable, reference: unreachable };

/** The value of an exponent or argument that holds no name. It is worked out in Q, whatever the field. */
export function constantOf(node: Expression): Rational | undefined {
  return isNameless(node) ? evaluate(node, CONSTANTS) : undefined;
}

/** The sides of an equation, or one expression. Every word but a variable or one of `parameters` becomes a call. */
export function parseSides(text: string, variables: readonly string[], parameters: readonly string[]): Expression[] {
  const names = [...variables, ...parameters];
  const factors = (word: string): WordFactor[] => [{ variable: names.indexOf(word) }];
  const vocabulary = {
    isFunction: (word: string) => !names.includes(word),
    indexed: () => undefined,
    claimsExponent: (word: string) => names.includes(word),
    factors,
    factorsBeforeBracket: factors,
  };
  const positionOf = characterPositions(text);
  const extended = (left: Expression, value: Expression, divides: boolean, offset = 0): Expression => {
    const product = left.kind === "product" ? left : { kind: "product" as const, factors: [firstFactor(left)] };
    // The parser holds the only reference to it, and a long product must not be copied for each factor.
    (product.factors as Factor[]).push({ value, divides, position: positionOf(offset) });
    return product;
  };
  const power = (base: Expression, exponent: Expression, offset = 0): Expression => {
    return { kind: "power", base, exponent, position: positionOf(offset) };
  };
  const semantics: Semantics<Expression> = {
    number: (value, offset = 0) => ({ kind: "number", value, position: positionOf(offset) }),
    variable: (variable) =>
      variable < variables.length ? { kind: "variable", variable } : { kind: "parameter", name: names[variable] },
    sum: (terms) => ({ kind: "sum", terms }),
    negate: (value) => ({ kind: "negative", value }),
    multiply: (left, right, offset) => extended(left, right, false, offset),
    divide: (dividend, divisor, offset) => extended(dividend, divisor, true, offset),
    power: (base, exponent, offset) => power(base, integer(BigInt(exponent)), offset),
    get functions() {
      return functions;
    },
  };
  const functions = {
    argument: semantics,
    call: (name: string, args: readonly Expression[] | undefined, offset: number): Expression => {
      return { kind: "call", name, args, position: positionOf(offset) };
    },
    power,
    sides: (terms: readonly Expression[]): Expression => ({ kind: "sum", terms }),
  };
  return [...childrenOf(parse(text, vocabulary, semantics))];
}

export function firstFactor(value: Expression): Factor {
  return { value, divides: false, position: 0 };
}

/** From offsets in UTF-16 units. */
function characterPositions(text: string): (offset: number) => number {
  if (!/[\u{10000}-\u{10ffff}]/u.test(text)) return (offset) => offset;
  const positions = [...text].flatMap((character, position) => Array<number>(character.length).fill(position));
  return (offset) => positions[offset];
}
