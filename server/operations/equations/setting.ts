import type { Rational } from "../../math/arithmetic/fractions.js";
import type { Coefficient } from "../../math/domains/field.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Lattice, Point } from "../../math/equations/lattices/lattice.js";
import type { UnknownNames } from "../../math/equations/solving/initial-data.js";
import type { ClosedForm } from "../../math/equations/sources/closed-form.js";
import { ClosedForms } from "../../math/equations/sources/closed-form.js";
import { ExponentialSource } from "../../math/equations/sources/exponential.js";
import type { Source } from "../../math/equations/sources/source.js";
import { symbolicSource } from "../../math/equations/sources/source.js";
import { TaylorSource } from "../../math/equations/sources/taylor.js";
import { vanishesAtOrigin } from "../../math/equations/system.js";
import { Values } from "../../math/equations/values.js";
import { RationalFunctions } from "../../math/fields/rational-functions.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { irreducibleFactors } from "../../math/polynomials/factor/factor.js";
import { shift } from "../../math/polynomials/sparse/main-variable.js";
import type { Sparse } from "../../math/polynomials/sparse/terms.js";
import { Problem } from "../../problem.js";
import { closedScalars } from "../../syntax/equations/closed-scalars.js";
import type { LinearForm, Scalars } from "../../syntax/equations/linear.js";
import { linearForm } from "../../syntax/equations/linear.js";
import { multipliedNames } from "../../syntax/equations/name-inference.js";
import type { EquationNames, Place } from "../../syntax/equations/names.js";
import type { Expression, Reference } from "../../syntax/equations/tree.js";
import { nodesIn, withChildren } from "../../syntax/equations/tree.js";
import type { Notation } from "../../syntax/notation.js";
import { PLAIN } from "../../syntax/notation.js";
import type { FieldRequest } from "../reading/field.js";
import { readField } from "../reading/field.js";
import type { EquationReader, Statement } from "./statements.js";

/** What the names and points of one request mean. */
export class Setting implements UnknownNames {
  readonly names: EquationNames;
  readonly unknowns: readonly string[];
  readonly values: Values;
  readonly forms: ClosedForms;
  readonly scalars: Scalars<ClosedForm>;
  /** Parameters that only stand as terms of initial values. They are kept as symbols, so that data can constrain them. */
  private readonly symbols: readonly string[];
  tables: readonly Source[] = [];

  /** A series is taken at `center`. Its variables are moved so that this is 0. */
  constructor(
    readonly kernel: Kernel,
    request: FieldRequest,
    readonly reader: EquationReader,
    readonly center: readonly Rational[] = reader.names.variables.map(() => RATIONALS.zero),
  ) {
    const { names } = reader;
    const declared = readField(kernel, request).symbols;
    const expressionsOf = (field: "equations" | "initial"): Expression[] =>
      reader.statements(field).map(({ expression }) => expression);
    const inCoefficients = multipliedNames(expressionsOf("initial"), ({ kind }) =>
      ["variable", "parameter", "reference", "call"].includes(kind),
    );
    for (const { name } of nodesIn("parameter", expressionsOf("equations"))) inCoefficients.add(name);
    const inferred = names.parameters.slice(declared.length);
    const field = readField(
      kernel,
      request,
      inferred.filter((name) => inCoefficients.has(name)),
    );

    this.names = names;
    this.unknowns = names.unknowns;
    this.symbols = inferred.filter((name) => !inCoefficients.has(name));
    this.values = new Values(field, kernel.context, PLAIN);
    this.forms = new ClosedForms(names.kind, new RationalFunctions(kernel, field, names.variables));
    this.scalars = closedScalars(this.forms, center);
  }

  placeAt(point: readonly (number | bigint)[]): Place {
    return point.map((offset, i) => ({ isFree: false, offset, at: this.center[i] }));
  }

  spellPoint(unknown: number, point: readonly (number | bigint)[]): string {
    return this.names.spell(this.unknowns[unknown], this.placeAt(point));
  }

  /** A statement's terms. A symbol is a reference without coordinates. */
  linear(statement: Statement): LinearForm<ClosedForm> {
    const withSymbols = (node: Expression): Expression =>
      node.kind === "parameter" && this.symbols.includes(node.name)
        ? { kind: "reference", name: node.name, coordinates: [], position: 0 }
        : withChildren(node, withSymbols);
    return statement.within((expression) => linearForm(withSymbols(expression), this.names, this.scalars));
  }

  /** The table of this name, or else a sequence of symbols. */
  namedSource(name: string): Source {
    const spell = (point: Point): string => this.names.spell(name, this.placeAt(point));
    return this.tables.find((table) => table.name === name) ?? symbolicSource(name, spell, this.values);
  }

  closedSource(name: string, form: ClosedForm): Source {
    if (this.names.kind === "difference") return new ExponentialSource(name, this.forms, form);
    const pole = form.find(({ factor }) => vanishesAtOrigin(factor.denominator));
    if (pole) throw this.singularAt(pole.factor.denominator, "A divisor");
    return new TaylorSource(name, this.forms, form);
  }

  /** For a polynomial in the moved variables that vanishes at 0. */
  singularAt(polynomial: Sparse, subject: string): Problem {
    const { numerators } = this.forms.functions;
    const [factor] = irreducibleFactors(numerators, polynomial)
      .map((power) => power.polynomial)
      .filter(vanishesAtOrigin);
    const text = this.spellPolynomial(this.forms.functions.overConstants(factor), PLAIN);
    const point = this.names.variables
      .map((name, i) => `${name} = ${PLAIN.coefficient(RATIONALS, this.center[i])}`)
      .join(", ");
    return new Problem(
      "singular-point",
      `${subject} has the factor ${text}, which vanishes at ${point}. Take the series at another "point".`,
      { factor: text },
    );
  }

  /** One over the constants, in the user's variables. */
  spellPolynomial(polynomial: Sparse, notation: Notation): string {
    const { field } = this.values;
    const ring = this.forms.functions.numerators.over(field);
    const offsets = this.center.map((value) =>
      field.negate(this.forms.asConstant(this.scalars.number(value)) as Coefficient),
    );
    const { exponents, coefficients } = offsets.reduce(
      (back: Sparse, offset, i) => shift(ring, back, i, offset),
      polynomial,
    );
    const names = notation.names(this.names.variables);
    return notation.combination(
      field,
      exponents.map((term, i) => ({ coefficient: coefficients[i], factor: notation.monomial(names, term) })),
    );
  }
}

/** The point of a reference whose coordinates are all fixed. */
export function pointInLattice({ names }: Setting, lattice: Lattice, { name, coordinates }: Reference): bigint[] {
  const point = coordinates.map(({ offset }) => offset);
  if (lattice.farExponents(point)) return point;
  const detail = `${names.spell(name, coordinates)} is not in the lattice. Another "lattice", such as "Z", has more points.`;
  throw new Problem("invalid-request", detail);
}
