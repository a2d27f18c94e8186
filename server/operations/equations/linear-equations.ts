import { largest } from "../../math/base/lists.js";
import type { Coefficient } from "../../math/domains/field.js";
import type { Lattice } from "../../math/equations/lattices/lattice.js";
import { exponentsOfShift, moved } from "../../math/equations/lattices/lattice.js";
import type { ClosedForm } from "../../math/equations/sources/closed-form.js";
import type { Source } from "../../math/equations/sources/source.js";
import type { Equation } from "../../math/equations/system.js";
import type { RationalFunction } from "../../math/fields/rational-functions.js";
import { Problem } from "../../problem.js";
import { offsetsOf } from "../../syntax/equations/linear.js";
import type { Reference } from "../../syntax/equations/tree.js";
import { notRational } from "../../syntax/equations/tree.js";
import type { Setting } from "./setting.js";
import type { Statement } from "./statements.js";

/** The equations of a request. Their coefficients are rational functions, and a closed right side is one more source. */
export class LinearEquations {
  /** In the order of their positions. */
  readonly sources: Source[] = [];
  readonly equations: Equation[];
  /** Whether a coefficient varies, or a right side has a divisor that does. */
  varies = false;
  private readonly named = new Map<string, number>();
  private readonly statements: Statement[];

  constructor(private readonly setting: Setting) {
    this.statements = setting.reader.statements("equations");
    this.equations = this.statements.map((statement, index) => statement.within(() => this.read(statement, index)));
  }

  nameOf(position: number): string {
    const { unknowns } = this.setting;
    return unknowns[position] ?? this.sources[position - unknowns.length].name;
  }

  /** With constants as coefficients. One with backward shifts starts later along each index that has a start. */
  constant(lattice: Lattice, hasStart: readonly boolean[]): Equation[] {
    const { functions } = this.setting.forms;
    return this.equations.map((terms, index) => {
      const start = hasStart.map((isBounded, i) => (isBounded ? largest(terms.map(({ shift }) => -shift[i])) : 0));
      return terms.map(({ position, shift, coefficient }) => {
        const later = moved(shift, start);
        if (exponentsOfShift(lattice, later))
          return {
            position,
            shift: later,
            coefficient: functions.constantOf(coefficient as RationalFunction) as Coefficient,
          };
        const detail = `The shift in ${this.setting.names.spellShift(this.nameOf(position), shift)} is not in the lattice.`;
        throw new Problem("invalid-request", detail, { pointer: this.statements[index].source.pointer });
      });
    });
  }

  private read(statement: Statement, index: number): Equation {
    const { setting } = this;
    const { forms, names } = setting;
    const { functions } = forms;
    const { terms: written, rest } = setting.linear(statement);
    // A series needs a right side without denominators. A recurrence holds as it is written.
    const [common] = functions.clearDenominators([functions.one, ...rest.map(({ factor }) => factor)]);
    const multiplier =
      names.kind === "differential" && !functions.numerators.isConstant(common)
        ? functions.fromPolynomial(common)
        : functions.one;
    const terms = written.map(({ reference, coefficient }) => ({
      position: this.positionOf(reference.name),
      shift: offsetsOf(reference, names),
      coefficient: functions.multiply(this.coefficientOf(reference, coefficient), multiplier),
    }));
    this.varies ||=
      !functions.numerators.isConstant(common) || terms.some(({ coefficient }) => !functions.isConstant(coefficient));
    if (rest.length === 0) return terms;
    const source = setting.closedSource(`rhs${index + 1}`, forms.scaled(rest, functions.negate(multiplier)));
    const position = names.unknowns.length + this.sources.push(source) - 1;
    return [...terms, { position, shift: names.variables.map(() => 0), coefficient: functions.negate(functions.one) }];
  }

  private coefficientOf({ name, coordinates, position }: Reference, form: ClosedForm): RationalFunction {
    const { forms, names } = this.setting;
    const coefficient = forms.asFunction(form);
    if (coefficient) return coefficient;
    const wave = form.find(({ exponential }) => exponential.wave)?.exponential.wave;
    const culprit = wave
      ? `${wave.isSine ? "sin" : "cos"}(…)`
      : names.kind === "difference"
        ? "a power whose exponent varies"
        : "exp(…)";
    throw notRational(`The coefficient of ${names.spell(name, coordinates)} has ${culprit}, and so`).at({ position });
  }

  private positionOf(name: string): number {
    const { unknowns } = this.setting;
    if (unknowns.includes(name)) return unknowns.indexOf(name);
    if (/^rhs\d+$/.test(name))
      throw new Problem("invalid-request", `The reply has its own use for the name ${name}. Choose another.`);
    if (!this.named.has(name))
      this.named.set(name, unknowns.length + this.sources.push(this.setting.namedSource(name)) - 1);
    return this.named.get(name) as number;
  }
}
