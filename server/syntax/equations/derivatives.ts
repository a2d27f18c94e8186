import { LIMITS, limitExceeded } from "../../limits.js";
import type { Rational } from "../../math/arithmetic/fractions.js";
import { Problem } from "../../problem.js";
import {
  type Call,
  childrenOf,
  constantOf,
  difference,
  type Expression,
  type Factor,
  firstFactor,
  integer,
  nodesIn,
  notRational,
  withChildren,
} from "./tree.js";

/** They act on their first argument, and the others name variables. */
export const OPERATOR_NAMES = ["diff", "D", "Derivative", "Subs", "DerivativeAt"];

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

/** Whether a function of this name takes a variable. */
export type Dependence = (name: string, variable: number) => boolean;

const ZERO = integer(0n);

/** By the rules for sums, products and powers. The names in it must be resolved. */
export function differentiate(node: Expression, variable: number, times: bigint, depends: Dependence): Expression {
  if (node.kind === "reference" && depends(node.name, variable)) {
    const coordinate = node.coordinates[variable];
    return {
      ...node,
      coordinates: node.coordinates.with(variable, { ...coordinate, offset: coordinate.offset + times }),
    };
  }
  let result = node;
  for (let done = 0n; done < times && result !== ZERO; done++) {
    if (done >= LIMITS.nesting) throw limitExceeded("nesting", "An expression is differentiated too often.");
    result = new Differentiation(variable, depends).of(result);
  }
  return result;
}

class Differentiation {
  private size = 0;

  constructor(
    private readonly variable: number,
    private readonly depends: Dependence,
  ) {}

  of(node: Expression): Expression {
    this.spend(1);
    switch (node.kind) {
      case "variable":
        return node.variable === this.variable ? integer(1n) : ZERO;
      case "reference":
        return this.depends(node.name, this.variable) ? differentiate(node, this.variable, 1n, this.depends) : ZERO;
      case "sum":
        return sumOf(node.terms.map((term) => this.of(term)));
      case "negative":
        return productOf([integer(-1n), this.of(node.value)]);
      case "product":
        return sumOf(node.factors.map((_, place) => this.ofFactor(node.factors, place)));
      case "power": {
        if (this.of(node.exponent) !== ZERO) throw notRational("A power whose exponent varies");
        const lowered = difference(node.exponent, integer(1n));
        const value = constantOf(lowered);
        if (value?.numerator === -1n && value.denominator === 1n) return ZERO;
        this.spend(sizeOf(node));
        const lower: Expression = { ...node, exponent: value ? { kind: "number", value, position: 0 } : lowered };
        return productOf([node.exponent, this.of(node.base), lower], node.position);
      }
      case "call":
        return this.ofCall(node);
      default:
        return ZERO;
    }
  }

  private ofFactor(factors: readonly Factor[], place: number): Expression {
    const factor = factors[place];
    const derivative = this.of(factor.value);
    if (derivative === ZERO) return ZERO;
    this.spend(factors.reduce((size, { value }) => size + sizeOf(value), 0));
    if (!factor.divides) return { kind: "product", factors: factors.with(place, { ...factor, value: derivative }) };
    const above = { ...factor, divides: false, value: productOf([integer(-1n), derivative]) };
    return { kind: "product", factors: [...factors, factor, above] };
  }

  private ofCall(call: Call): Expression {
    const inner = (call.args ?? []).map((argument) => this.of(argument));
    if (inner.every((derivative) => derivative === ZERO)) return ZERO;
    const name = DERIVATIVES.get(call.name);
    if (!name) throw notRational(`${call.name}(…)`);
    this.spend(sizeOf(call));
    return productOf([integer(call.name === "cos" ? -1n : 1n), inner[0], { ...call, name }], call.position);
  }

  private spend(size: number): void {
    this.size += size;
    if (this.size > LIMITS.derivativeSize) throw limitExceeded("derivativeSize", "This derivative is too long.");
  }
}

const DERIVATIVES = new Map(Object.entries({ exp: "exp", sin: "cos", cos: "sin", sinh: "cosh", cosh: "sinh" }));

function sizeOf(node: Expression): number {
  return childrenOf(node).reduce((size, child) => size + sizeOf(child), 1);
}

function sumOf(all: readonly Expression[]): Expression {
  const terms = all.flatMap((term) => (term.kind === "sum" ? term.terms : term)).filter((term) => term !== ZERO);
  return terms.length > 1 ? { kind: "sum", terms } : (terms[0] ?? ZERO);
}

function productOf(values: readonly Expression[], position = 0): Expression {
  if (values.includes(ZERO)) return ZERO;
  return { kind: "product", factors: values.map((value) => ({ ...firstFactor(value), position })) };
}

/** With a number for a variable. The names in it must be resolved. */
export function substitute(node: Expression, variable: number, at: Rational, position: number): Expression {
  if (node.kind === "variable" && node.variable === variable) return { kind: "number", value: at, position };
  if (node.kind !== "reference") return withChildren(node, (child) => substitute(child, variable, at, position));
  const coordinate = node.coordinates[variable];
  if (!coordinate.isFree) return node;
  return { ...node, coordinates: node.coordinates.with(variable, { ...coordinate, isFree: false, at }) };
}

/** A function at a fixed place is constant there, so the product rule would not hold for it. */
export function requireFree(node: Expression, variable: number): void {
  if (node.kind === "reference") return;
  if (nodesIn("reference", [node]).some(({ coordinates }) => coordinates[variable].at)) {
    throw new Problem("syntax-error", "At a fixed place, only a single function can be differentiated.");
  }
}
