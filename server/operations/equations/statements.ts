import { Type } from "@sinclair/typebox";
import type { Context } from "../../math/base/context.js";
import { quote } from "../../math/base/errors.js";
import { blaming, Problem, problemIn } from "../../problem.js";
import { type LinearForm, linearForm, type Scalars } from "../../syntax/equations/linear.js";
import { NameInference } from "../../syntax/equations/name-inference.js";
import type { EquationKind, EquationNames } from "../../syntax/equations/names.js";
import { resolve } from "../../syntax/equations/resolution.js";
import { originalPosition, type Rewrite, rewritten } from "../../syntax/equations/rewriting.js";
import { DERIVATIVE_REWRITES, STATEMENT_REWRITES, subscriptRewrites } from "../../syntax/equations/textbook.js";
import { type Algebra, difference, type Expression, evaluate, parseSides } from "../../syntax/equations/tree.js";
import { inferIndices, inferVariables } from "../../syntax/equations/variable-inference.js";
import { readVariables, type Source, sourcesOf } from "../reading/variables.js";
import { refuseHiddenProduct, warnOfReadings } from "./ambiguities.js";

/** The schema of `variables`, `indices` or `unknowns`. */
export const INFERRED_NAMES = Type.Optional(
  Type.Array(Type.String(), { minItems: 1, description: "By default they are inferred." }),
);

const TEXT_FIELDS = ["equations", "initial", "at", "reduce", "nonzero"] as const;
type TextField = (typeof TEXT_FIELDS)[number];

export interface EquationTexts extends Partial<Record<TextField, readonly string[]>> {
  readonly variables?: readonly string[];
  readonly indices?: readonly string[];
  readonly unknowns?: readonly string[];
  /** All the names that the field is declared to have, that of an extension too. */
  readonly parameters?: readonly string[];
  /** For nonlinear equations: a bare name is then always a parameter, and any function an unknown. */
  readonly hasNoGivenFunctions?: boolean;
  readonly sequences?: Readonly<Record<string, unknown>>;
}

/** One equation, as its left side less its right, or one expression. */
export class Statement {
  constructor(
    readonly source: Source,
    readonly expression: Expression,
    readonly isEquation: boolean,
    private readonly reader: EquationReader,
  ) {}

  /** Runs `work`, and gives any problem this text's pointer, and its position in the text as it was written. */
  within<T>(work: (expression: Expression) => T): T {
    return this.reader.within(this.source, () => work(this.expression));
  }

  evaluate<T>(algebra: Algebra<T>): T {
    return this.within((expression) => evaluate(expression, algebra));
  }

  linear<S>(scalars: Scalars<S>): LinearForm<S> {
    return this.within((expression) => linearForm(expression, this.reader.names, scalars));
  }
}

/** Reads the texts of a request about differential or difference equations, and infers the names that it leaves out. */
export class EquationReader {
  readonly names: EquationNames;
  private readonly rewrites: readonly Rewrite[];
  private readonly parsed: Record<TextField, { source: Source; sides: Expression[] }[]>;

  constructor(kind: EquationKind, request: EquationTexts, context: Context) {
    const notations = kind === "differential" ? DERIVATIVE_REWRITES : subscriptRewrites(request.equations ?? []);
    this.rewrites = [...STATEMENT_REWRITES, ...notations];
    const parameters = request.parameters ?? [];
    const tables = Object.keys(request.sequences ?? {});
    const variables = this.variablesOf(kind, request);
    const unknowns =
      request.unknowns && checked("/unknowns", request.unknowns, [...variables, ...parameters, ...tables]);

    const parseAll = (field: TextField) =>
      sourcesOf(`/${field}`, request[field] ?? []).map((source) => ({
        source,
        sides: this.parse(source, variables, parameters),
      }));
    this.parsed = Object.fromEntries(TEXT_FIELDS.map((field) => [field, parseAll(field)])) as typeof this.parsed;
    const sidesOf = (...fields: TextField[]): Expression[][] =>
      fields.flatMap((field) => this.parsed[field].map(({ sides }) => sides));
    const texts = {
      equations: sidesOf("equations"),
      values: sidesOf("initial", "at"),
      others: sidesOf("reduce", "nonzero"),
    };
    const inference = new NameInference(
      kind,
      { variables, unknowns, parameters, tables, hasNoGivenFunctions: request.hasNoGivenFunctions },
      texts,
    );
    this.names = inference.names();

    const declared = [...parameters, ...(unknowns ?? []), ...tables];
    const used = inference.callsIn(sidesOf(...TEXT_FIELDS).flat()).map((call) => inference.nameOf(call));
    const words = new Set([...variables, ...declared, ...used]);
    for (const { source, sides } of TEXT_FIELDS.flatMap((field) => this.parsed[field])) {
      for (const call of inference.callsIn(sides)) {
        const name = inference.nameOf(call);
        if (!declared.includes(name))
          this.within(source, () => refuseHiddenProduct(name, call.position, variables, words));
      }
    }
    if (this.names.unknowns.length === 0) throw cannotBeTold("/unknowns");
    warnOfReadings(this.names, inference.bare, declared, context);
  }

  /** Those of one field of the request. A chain such as `a = b = c` gives `a = c` and `b = c`. */
  statements(field: TextField): Statement[] {
    return this.parsed[field].flatMap(({ source, sides }) => this.resolved(source, sides));
  }

  /** Any other text, in the names of the request. */
  read(source: Source): Statement[] {
    return this.resolved(source, this.parse(source, this.names.variables, this.names.parameters));
  }

  within<T>({ pointer, text }: Source, work: () => T): T {
    try {
      return work();
    } catch (caught) {
      const { code, message, fields } = problemIn(caught);
      if (fields.pointer !== undefined) throw caught;
      const position =
        fields.position === undefined ? undefined : originalPosition(text, this.rewrites, fields.position);
      throw new Problem(code, message, { ...fields, pointer, position });
    }
  }

  private variablesOf(kind: EquationKind, request: EquationTexts): string[] {
    const pointer = kind === "difference" ? "/indices" : "/variables";
    const { indices, variables = indices, parameters = [] } = request;
    if (variables) return checked(pointer, variables, parameters);
    const [equations, initial] = [request.equations, request.initial].map((texts = []) =>
      texts.map((text) => rewritten(text, this.rewrites)),
    );
    const inferred =
      kind === "difference"
        ? inferIndices(equations, parameters)
        : inferVariables(equations, initial, request.unknowns ?? [], parameters);
    if (inferred.length === 0) throw cannotBeTold(pointer);
    return readVariables(
      inferred.map((text) => ({ pointer: "/equations", text })),
      [],
    ).variables;
  }

  private parse(source: Source, variables: readonly string[], parameters: readonly string[]): Expression[] {
    return this.within(source, () => parseSides(rewritten(source.text, this.rewrites), variables, parameters));
  }

  private resolved(source: Source, parsed: readonly Expression[]): Statement[] {
    const sides = this.within(source, () => parsed.map((side) => resolve(side, this.names)));
    const last = sides.pop() as Expression;
    if (sides.length === 0) return [new Statement(source, last, false, this)];
    return sides.map((side) => new Statement(source, difference(side, last), true, this));
  }
}

function cannotBeTold(pointer: string): Problem {
  const example = pointer === "/indices" ? ", or write arguments as in a(n+1) or a_{n+1}" : "";
  const detail = `The ${pointer.slice(1)} cannot be told from the equations. List them${example}.`;
  return new Problem("invalid-request", detail, { pointer });
}

/** Declared names. None may be among `taken`. */
function checked(pointer: string, declared: readonly string[], taken: readonly string[]): string[] {
  const { variables: names } = blaming(pointer, () => readVariables(sourcesOf(pointer, declared), []));
  const clash = names.findIndex((name) => taken.includes(name) || /[([{]/.test(name));
  if (clash < 0) return names;
  const detail = `${quote(names[clash])} must be a name without brackets that has no other use.`;
  throw new Problem("invalid-request", detail, { pointer: `${pointer}/${clash}` });
}
