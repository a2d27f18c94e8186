import { onFunctions } from "../../math/algebras/operators.js";
import { quote } from "../../math/base/errors.js";
import { largest } from "../../math/base/lists.js";
import type { Coefficient, Field } from "../../math/domains/field.js";
import { moved } from "../../math/equations/lattices/lattice.js";
import type { OperatorTerm } from "../../math/equations/operator-system.js";
import type { RationalFunction, RationalFunctions } from "../../math/fields/rational-functions.js";
import { Problem } from "../../problem.js";
import type { Scalars } from "../../syntax/equations/linear.js";
import { offsetsOf } from "../../syntax/equations/linear.js";
import type { EquationNames } from "../../syntax/equations/names.js";
import { symbolScalars } from "../../syntax/equations/scalars.js";
import { suggestion } from "../../syntax/names.js";
import type { Statement } from "./statements.js";

/** Reads linear expressions as operators. The position after the unknowns and the functions stands for the number 1. */
export class OperatorReader {
  private readonly scalars: Scalars<Coefficient>;
  private readonly positions: readonly string[];
  private hasOne = false;

  constructor(
    private readonly names: EquationNames,
    private readonly field: Field,
  ) {
    this.scalars = symbolScalars(field, names.variables);
    this.positions = [...names.unknowns, ...names.functions];
  }

  /** One with a backward shift is moved forwards. */
  equation(statement: Statement): OperatorTerm[] {
    const terms = this.termsOf(statement);
    const steps = this.names.variables.map((_, i) => largest(terms.map(({ offsets }) => -offsets[i])));
    const move = (functions: RationalFunctions, f: RationalFunction): RationalFunction =>
      steps.reduce((shifted, step, i) => functions.shifted(shifted, i, step), f);
    if (!steps.some(Boolean)) return terms;
    return terms.map(({ position, offsets, coefficient }) => ({
      position,
      offsets: moved(offsets, steps),
      coefficient: onFunctions(this.field, coefficient, move),
    }));
  }

  expression(statement: Statement): OperatorTerm[] {
    const terms = this.termsOf(statement);
    if (terms.every(({ offsets }) => offsets.every((offset) => offset >= 0))) return terms;
    const detail = "A basis reduces forward shifts only. Move the whole expression forwards.";
    throw new Problem("invalid-request", detail, { pointer: statement.source.pointer });
  }

  /** Its derivatives vanish, and its shifts are itself. Call it after all texts are read. */
  equationsOfOne(): OperatorTerm[][] {
    const { field, names } = this;
    const one = this.termOfOne(field.negate(field.one));
    return (this.hasOne ? names.variables : []).map((_, i) => {
      const moved = { ...one, offsets: one.offsets.with(i, 1), coefficient: field.one };
      return names.kind === "difference" ? [moved, one] : [moved];
    });
  }

  /** Whether an element with this leading term is one of those. */
  isAboutOne({ position, offsets }: OperatorTerm): boolean {
    return position === this.positions.length && offsets.some(Boolean);
  }

  private termOfOne(coefficient: Coefficient): OperatorTerm {
    return { position: this.positions.length, offsets: this.names.variables.map(() => 0), coefficient };
  }

  private termsOf(statement: Statement): OperatorTerm[] {
    const { terms, rest } = statement.linear(this.scalars);
    const operators = statement.within(() =>
      terms.map(({ reference, coefficient }) => {
        const position = this.positions.indexOf(reference.name);
        if (position >= 0) return { position, offsets: offsetsOf(reference, this.names), coefficient };
        const detail = `${quote(reference.name)} is in none of the equations.${suggestion(reference.name, this.positions)}`;
        throw new Problem("unknown-variable", detail, { position: reference.position });
      }),
    );
    this.hasOne ||= !this.field.isZero(rest);
    return this.field.isZero(rest) ? operators : [...operators, this.termOfOne(rest)];
  }
}
