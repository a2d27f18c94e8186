import { quote } from "../../math/base/errors.js";
import { Problem } from "../../problem.js";
import { affineOf, constantIn, offsetFrom } from "./affine.js";
import { differentiate, OPERATOR_NAMES, requireFree, splitDerivative, substitute } from "./derivatives.js";
import { isEulersPower } from "./name-inference.js";
import type { EquationNames } from "./names.js";
import {
  type Call,
  type Coordinate,
  type Expression,
  isBuiltIn,
  nodesIn,
  placed,
  type Reference,
  withChildren,
} from "./tree.js";

const FIXED_AT_ZERO: Coordinate = { isFree: false, offset: 0n };

export function notLinear(cause: string): Problem {
  return new Problem("not-linear", `${cause} The method needs equations that are linear in the unknowns.`);
}

/** Refuses an argument or exponent that holds an unknown. */
export function requireNoUnknown(names: EquationNames, args: readonly Expression[], place: string): void {
  const unknown = nodesIn("reference", args).find(({ name }) => names.unknowns.includes(name));
  if (unknown) throw notLinear(`${names.spell(unknown.name, unknown.coordinates)} stands in ${place}.`);
}

/** Turns each call of a parsed expression into a parameter, a reference, or a function such as sin, in lower case. */
export function resolve(node: Expression, names: EquationNames): Expression {
  if (node.kind === "call") return placed(node.position, () => resolveCall(node, names));
  if (names.kind === "differential" && isEulersPower(node, names.unknowns)) {
    return { kind: "call", name: "exp", args: [resolve(node.exponent, names)], position: node.position };
  }
  return withChildren(node, (child) => resolve(child, names));
}

function resolveCall(call: Call, names: EquationNames): Expression {
  const { name, position } = call;
  if (!call.args && names.parameters.includes(name)) return { kind: "parameter", name };
  const args = call.args?.map((argument) => resolve(argument, names));
  if (!names.unknowns.includes(name)) {
    if (name === "Rational" && args?.length === 2) {
      return { kind: "product", factors: args.map((value, place) => ({ value, divides: place === 1, position })) };
    }
    if (isBuiltIn(name)) return { ...call, name: name.toLowerCase(), args };
    if (names.kind === "differential" && args && OPERATOR_NAMES.includes(name)) {
      if (name === "DerivativeAt") return takenAt(args, names, position);
      return name === "Subs" ? substituted(args, position) : differentiated(name, args, names);
    }
  }
  return (names.kind === "difference" ? shiftOf : derivativeOf)({ ...call, args }, names);
}

function shiftOf({ name, args, position }: Call, names: EquationNames): Reference {
  if (args?.length !== names.axesOf(name).length) throw names.wrongCount(name);
  const coordinateAt = (place: number, index: number): Coordinate => {
    const form = affineOf(args[place]);
    const offset = offsetFrom(index, form);
    if (offset !== undefined) return { isFree: true, offset };
    const constant = constantIn(form);
    if (constant?.denominator === 1n) return { isFree: false, offset: constant.numerator };
    requireNoUnknown(names, args, `an argument of ${name}`);
    const detail = `Argument ${place + 1} of ${name} must be its own index, ${names.variables[index]}, plus an integer.`;
    throw new Problem("not-constant-coefficient", detail);
  };
  return { kind: "reference", name, coordinates: names.spread(name, coordinateAt, FIXED_AT_ZERO), position };
}

function derivativeOf({ name: word, args, position }: Call, names: EquationNames): Reference {
  const { variables, unknowns } = names;
  const { name, orders } = splitDerivative(word, variables);
  const axes = names.axesOf(name);
  if (args && args.length !== axes.length) throw names.wrongCount(name);
  if (/['′]$/.test(name) || (name.includes("_") && unknowns.includes(name.split("_")[0]) && !unknowns.includes(name))) {
    throw new Problem("unknown-variable", `${quote(word)} is no derivative by the variables ${variables.join(", ")}.`);
  }
  const foreign = variables.find((_, variable) => !axes.includes(variable) && orders[variable] > 0);
  if (foreign) throw new Problem("unknown-variable", `${name} does not depend on ${foreign}.`);

  const coordinateAt = (place: number, variable: number): Coordinate => {
    const offset = BigInt(orders[variable]);
    const form = args && affineOf(args[place]);
    if (!args || offsetFrom(variable, form) === 0n) return { isFree: true, offset };
    const at = constantIn(form);
    if (at) return { isFree: false, offset, at };
    requireNoUnknown(names, args, `an argument of ${word}`);
    const detail = `Argument ${place + 1} of ${word} must be ${variables[variable]} or, in an initial value, a number.`;
    throw new Problem("not-constant-coefficient", detail);
  };
  return { kind: "reference", name, coordinates: names.spread(name, coordinateAt, FIXED_AT_ZERO), position };
}

function differentiated(name: string, [subject, ...steps]: readonly Expression[], names: EquationNames): Expression {
  const depends = (owner: string, variable: number): boolean => names.axesOf(owner).includes(variable);
  return ordersIn(name, steps, names.variables.length).reduce((expression, order, variable) => {
    if (order === 0n) return expression;
    requireFree(expression, variable);
    return differentiate(expression, variable, order, depends);
  }, subject);
}

/** Of diff(u, x, x, y) or diff(u, x, 2, y). Without a variable, the counts stand in the order of the variables. */
function ordersIn(name: string, steps: readonly Expression[], variableCount: number): bigint[] {
  const orders = Array<bigint>(variableCount).fill(0n);
  if (steps.length === 0 && variableCount === 1) return [1n];
  if (steps.length === 0) throw new Problem("syntax-error", `${name}(…) needs a variable to differentiate by.`);
  const isByPlace = steps.length <= variableCount && steps.every(({ kind }) => kind === "number");
  for (const [place, step] of steps.entries()) {
    const [before, count] = [steps[place - 1], constantIn(affineOf(step))];
    const isCount = count?.denominator === 1n && count.numerator >= 0n;
    if (step.kind === "variable") orders[step.variable]++;
    else if (isCount && isByPlace) orders[place] = count.numerator;
    else if (isCount && before?.kind === "variable") orders[before.variable] += count.numerator - 1n;
    else
      throw new Problem("syntax-error", `After the function, ${name}(…) takes variables, each with an optional count.`);
  }
  return orders;
}

/** DerivativeAt(u_x, 0, y): each argument is a number, or its own variable. */
function takenAt([subject, ...place]: readonly Expression[], names: EquationNames, position: number): Expression {
  if (place.length !== names.variables.length) throw names.wrongCount("diff(…)");
  const pairs = place.flatMap((value, variable): Expression[] =>
    value.kind === "variable" && value.variable === variable ? [] : [{ kind: "variable", variable }, value],
  );
  return substituted([subject, ...pairs], position);
}

/** Subs(u_x, x, 0, y, 1). */
function substituted([subject, ...pairs]: readonly Expression[], position: number): Expression {
  let result = subject;
  for (let place = 0; place < pairs.length; place += 2) {
    const [variable, value] = [pairs[place], pairs[place + 1] && constantIn(affineOf(pairs[place + 1]))];
    if (variable.kind !== "variable" || !value) {
      throw new Problem("syntax-error", "A substitution takes variables, each with a number.");
    }
    result = substitute(result, variable.variable, value, position);
  }
  return result;
}
