import { LIMITS, limitExceeded } from "../../limits.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import { Problem, problemIn } from "../../problem.js";
import type { EquationNames } from "./names.js";
import { notLinear, requireNoUnknown } from "./resolution.js";
import { type Algebra, type Expression, evaluate, nodesIn, notRational, type Reference } from "./tree.js";

/** The coefficients of linear equations, and the terms that have no reference. */
export type Scalars<S> = Omit<Algebra<S>, "reference">;

export interface LinearTerm<S> {
  readonly reference: Reference;
  readonly coefficient: S;
}

/** Σ coefficient * reference + rest. The terms are not collected, so they show every reference that the text has. */
export interface LinearForm<S> {
  readonly terms: readonly LinearTerm<S>[];
  readonly rest: S;
}

/** Evaluates an expression that is linear in its references, and refuses any other with the term at fault. */
export function linearForm<S>(expression: Expression, names: EquationNames, scalars: Scalars<S>): LinearForm<S> {
  const [zero, one] = [RATIONALS.zero, RATIONALS.one].map((value) => scalars.number(value));
  const scalar = (rest: S): LinearForm<S> => ({ terms: [], rest });
  const mapped = ({ terms, rest }: LinearForm<S>, change: (value: S) => S): LinearForm<S> => ({
    terms: terms.map(({ reference, coefficient }) => ({ reference, coefficient: change(coefficient) })),
    rest: change(rest),
  });
  const isUnknown = ({ name }: Reference): boolean => names.unknowns.includes(name);
  const spell = ({ name, coordinates }: Reference): string => names.spell(name, coordinates);
  const mainOf = ({ terms }: LinearForm<S>): Reference =>
    (terms.find(({ reference }) => isUnknown(reference)) ?? terms[0]).reference;
  const refusal = (term: string, ...factors: Reference[]): Problem => {
    const given = factors.find((factor) => !isUnknown(factor));
    if (!given) return notLinear(`The term ${term} is not linear.`);
    if (factors.some(isUnknown)) return notRational(`In the term ${term}, ${spell(given)}`);
    return new Problem("not-linear", `The term ${term} is not linear in the named functions.`);
  };
  const requireNoReference = (args: readonly Expression[], place: string): void => {
    requireNoUnknown(names, args, place);
    const [reference] = nodesIn("reference", args);
    if (reference) throw new Problem("not-linear", `The named function ${spell(reference)} stands in ${place}.`);
  };

  const algebra: Algebra<LinearForm<S>> = {
    number: (value) => scalar(scalars.number(value)),
    variable: (variable) => scalar(scalars.variable(variable)),
    parameter: (name) => scalar(scalars.parameter(name)),
    reference: (reference) => ({ terms: [{ reference, coefficient: one }], rest: zero }),
    sum: (forms) => ({ terms: forms.flatMap(({ terms }) => terms), rest: scalars.sum(forms.map(({ rest }) => rest)) }),
    negate: (form) => mapped(form, (value) => scalars.negate(value)),
    multiply(left, right) {
      if (right.terms.length === 0) return mapped(left, (value) => scalars.multiply(value, right.rest));
      if (left.terms.length === 0) return mapped(right, (value) => scalars.multiply(left.rest, value));
      const [a, b] = [mainOf(left), mainOf(right)];
      throw refusal(`${spell(a)}*${spell(b)}`, a, b);
    },
    divide(dividend, divisor) {
      if (divisor.terms.length === 0) return mapped(dividend, (value) => scalars.divide(value, divisor.rest));
      const below = mainOf(divisor);
      if (isUnknown(below) || dividend.terms.length === 0) throw refusal(`1/${spell(below)}`, below);
      throw refusal(`${spell(mainOf(dividend))}/${spell(below)}`, mainOf(dividend), below);
    },
    power(base, exponent) {
      if (base.terms.length === 0) return scalar(scalars.power(base.rest, exponent));
      if (exponent === 1) return base;
      throw refusal(`${spell(mainOf(base))}^${exponent}`, mainOf(base));
    },
    call(name, args) {
      requireNoReference(args, `${name}(…)`);
      if (!scalars.call) throw notRational(`${name}(…)`);
      return scalar(scalars.call(name, args));
    },
    exponential(base, exponent) {
      requireNoReference([exponent], "an exponent");
      requireNoReference([base], "the base of a power");
      if (!scalars.exponential) throw notRational("A power whose exponent is no integer");
      return scalar(scalars.exponential(base, exponent));
    },
  };

  return algebra.sum(
    summandsOf(expression).map((summand) => {
      try {
        return evaluate(summand, algebra);
      } catch (error) {
        const problem = problemIn(error);
        // A term without a reference has no coefficient: it is a right side that cannot be read.
        if (problem.code !== "not-constant-coefficient" || nodesIn("reference", [summand]).length > 0) throw problem;
        throw new Problem("syntax-error", problem.message, problem.fields);
      }
    }),
  );
}

function summandsOf(node: Expression): Expression[] {
  if (node.kind === "sum") return node.terms.flatMap(summandsOf);
  return node.kind === "negative" ? summandsOf(node.value).map((value) => ({ kind: "negative", value })) : [node];
}

/** The orders of a derivative, or the shift, in an equation: no argument may be fixed. */
export function offsetsOf({ name, coordinates, position }: Reference, names: EquationNames): number[] {
  const text = (): string => names.spell(name, coordinates);
  if (coordinates.some(({ isFree }) => !isFree)) {
    const detail = `${text()} has a fixed argument, which only an initial value may have.`;
    throw new Problem("not-constant-coefficient", detail, { position });
  }
  const offsets = coordinates.map(({ offset }) => Number(offset));
  if (offsets.some((offset) => Math.abs(offset) > LIMITS.exponent)) {
    throw limitExceeded("exponent", `The order of ${text()} is too large.`).at({ position });
  }
  return offsets;
}
