import { OPERATOR_NAMES, splitDerivative } from "./derivatives.js";
import { type EquationKind, EquationNames } from "./names.js";
import { type Call, childrenOf, type Expression, isBuiltIn, nodesIn } from "./tree.js";

// What the words in parsed texts stand for, where a request does not say.

/** Each text as its sides. */
export interface ParsedTexts {
  readonly equations: readonly (readonly Expression[])[];
  /** Initial values, and points that are asked for. Their left sides name unknowns. */
  readonly values: readonly (readonly Expression[])[];
  readonly others: readonly (readonly Expression[])[];
}

export interface KnownNames {
  readonly variables: readonly string[];
  readonly unknowns: readonly string[] | undefined;
  readonly parameters: readonly string[];
  /** Sequences that are given as tables. */
  readonly tables: readonly string[];
  readonly hasNoGivenFunctions?: boolean;
}

/** e^x or E^x, unless the base is an unknown. A declared parameter is no call. */
export function isEulersPower(
  node: Expression,
  unknowns: readonly string[],
): node is Extract<Expression, { kind: "power" }> {
  if (node.kind !== "power" || node.base.kind !== "call" || node.base.args) return false;
  const { name } = node.base;
  return (name === "e" || name === "E") && !unknowns.includes(name) && nodesIn("variable", [node.exponent]).length > 0;
}

function leftSides(texts: readonly (readonly Expression[])[]): Expression[] {
  return texts.flatMap((sides) => (sides.length > 1 ? sides.slice(0, -1) : sides));
}

export class NameInference {
  private readonly equations: Expression[];
  private readonly everything: Expression[];
  /** The names that stand without arguments everywhere, and are never differentiated or defined. */
  readonly bare: ReadonlySet<string>;

  constructor(
    private readonly kind: EquationKind,
    private readonly known: KnownNames,
    private readonly texts: ParsedTexts,
  ) {
    this.equations = texts.equations.flat();
    this.everything = [...this.equations, ...texts.values.flat(), ...texts.others.flat()];
    const calls = this.callsIn(this.everything);
    const functions = new Set([
      ...(known.unknowns ?? []),
      ...known.tables,
      ...calls.filter((call) => call.args || this.nameOf(call) !== call.name).map((call) => this.nameOf(call)),
      ...(kind === "differential" ? this.namesOf([...this.subjects(this.everything), ...this.defined()]) : []),
    ]);
    this.bare = new Set(this.namesOf(calls).filter((name) => !functions.has(name)));
  }

  names(): EquationNames {
    const { kind, known } = this;
    const inferred = this.parameters();
    const inEquations = this.namesOf(this.callsIn(this.equations)).filter((name) => !inferred.includes(name));
    const unknowns = known.unknowns ?? this.unknowns(inEquations.filter((name) => !known.tables.includes(name)));
    const functions = inEquations.filter((name) => !unknowns.includes(name));
    const partial = this.partialFunctions([...unknowns, ...functions]);
    return new EquationNames(kind, known.variables, unknowns, [...known.parameters, ...inferred], functions, partial);
  }

  /** The calls of names that are the user's own. */
  callsIn(expressions: readonly Expression[]): Call[] {
    const unknowns = this.known.unknowns ?? [];
    const isDifferential = this.kind === "differential";
    const powers = isDifferential ? nodesIn("power", expressions) : [];
    const bases = new Set(powers.filter((power) => isEulersPower(power, unknowns)).map(({ base }) => base));
    const isOwn = (call: Call): boolean =>
      unknowns.includes(call.name) || !(isBuiltIn(call.name) || this.isOperator(call) || bases.has(call));
    return nodesIn("call", expressions).filter(isOwn);
  }

  nameOf({ name }: Call): string {
    return this.kind === "differential" ? splitDerivative(name, this.known.variables).name : name;
  }

  private namesOf(calls: readonly Call[]): string[] {
    return [...new Set(calls.map((call) => this.nameOf(call)))];
  }

  private isOperator({ name, args }: Call): boolean {
    return this.kind === "differential" && args !== undefined && OPERATOR_NAMES.includes(name);
  }

  /** The u of each diff(u, x). */
  private subjects(expressions: readonly Expression[]): Call[] {
    const operators = nodesIn("call", expressions).filter((call) => this.isOperator(call));
    return this.callsIn(operators.map((call) => childrenOf(call)[0]).filter(({ kind }) => kind === "call"));
  }

  /** The v of each v = …. */
  private defined(): Call[] {
    return leftSides([...this.texts.equations, ...this.texts.values]).filter((side) => side.kind === "call");
  }

  /**
   * Any bare name, but in a differential equation one stays a function if it only stands in terms of its own,
   * times rational functions.
   */
  private parameters(): string[] {
    const bare = [...this.bare];
    if (this.kind === "difference" || this.known.hasNoGivenFunctions) return bare;
    const candidates = new Set(this.namesOf(this.callsIn(this.equations)).filter((name) => this.bare.has(name)));
    const isCandidate = (node: Expression): boolean => node.kind === "call" && candidates.has(node.name);
    const isFunction = (node: Expression): boolean =>
      (node.kind === "call" && !this.bare.has(node.name)) || isEulersPower(node, []);
    // In k*u + k*f, it is k*u that makes k a parameter. Only then is it clear that f need not be one.
    for (const isCofactor of [isFunction, isCandidate]) {
      for (const name of multipliedNames(this.equations, isCofactor)) candidates.delete(name);
    }
    return bare.filter((name) => !candidates.has(name));
  }

  /** The functions on a left side, differentiated, or given values. If no sequence is, all of them. */
  private unknowns(candidates: readonly string[]): string[] {
    if (this.known.hasNoGivenFunctions) return [...candidates];
    const { equations, values } = this.texts;
    const differentiated = this.callsIn(this.equations).filter((call) => this.nameOf(call) !== call.name);
    const operands = nodesIn("call", this.equations).filter((call) => this.isOperator(call));
    const named = this.namesOf([
      ...differentiated,
      ...this.callsIn([...operands, ...leftSides([...equations, ...values])]),
    ]);
    const unknowns = candidates.filter((name) => named.includes(name));
    return unknowns.length > 0 || this.kind === "differential" ? unknowns : [...candidates];
  }

  /** For each function that only initial values name, and with fewer arguments than there are variables, those. */
  private partialFunctions(taken: readonly string[]): Map<string, number[]> {
    const partial = new Map<string, number[]>();
    for (const call of this.callsIn(this.texts.values.flat())) {
      const name = this.nameOf(call);
      const variables = (call.args ?? []).map((argument) => nodesIn("variable", [argument]));
      const axes = variables.map((found) => (found.length === 1 ? found[0].variable : -1));
      const isPartial = axes.length < this.known.variables.length && new Set([-1, ...axes]).size > axes.length;
      if (call.args && isPartial && !taken.includes(name) && !partial.has(name)) partial.set(name, axes);
    }
    return partial;
  }
}

/**
 * The names without arguments that stand in a divisor, a power or a function such as sin, or in a product whose
 * other factors hold a node for which `isCofactor` is true.
 */
export function multipliedNames(
  expressions: readonly Expression[],
  isCofactor: (node: Expression) => boolean,
): Set<string> {
  const holds = (node: Expression): boolean => isCofactor(node) || childrenOf(node).some(holds);
  const inProducts = nodesIn("product", expressions).flatMap(({ factors }) => {
    const cofactors = new Set(factors.filter(({ value }) => holds(value)));
    const isMultiplied = factors.filter((factor) => factor.divides || cofactors.size > Number(cofactors.has(factor)));
    return isMultiplied.map(({ value }) => value);
  });
  const builtIn = nodesIn("call", expressions).filter(({ name }) => isBuiltIn(name));
  const parts = [...inProducts, ...builtIn, ...nodesIn("power", expressions)];
  return new Set([...nodesIn("call", parts), ...nodesIn("parameter", parts)].map(({ name }) => name));
}
