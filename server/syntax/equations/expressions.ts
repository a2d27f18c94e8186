import type { Rational } from "../../math/arithmetic/fractions.js";
import type { Coefficient } from "../../math/domains/field.js";
import type { Point } from "../../math/equations/lattices/lattice.js";
import type { InitialItem } from "../../math/equations/solving/initial-data.js";
import { Problem } from "../../problem.js";
import type { Notation } from "../notation.js";
import { exponentOf } from "../numerals.js";
import { type FunctionSemantics, parse, type Semantics } from "../parser.js";
import type { Factor, Vocabulary } from "../vocabulary.js";
import { ARGUMENTS, type Argument, constantOf, namesIn } from "./arguments.js";
import type { ClosedForm, ClosedForms } from "./closed-forms.js";
import type { Signatures } from "./signatures.js";
import type { Place } from "./spelling.js";

/** One coordinate of a reference: an integer, or its own index plus that. */
export interface Coordinate {
  readonly isFree: boolean;
  readonly offset: bigint;
}

export const FIXED_AT_ZERO: Coordinate = { isFree: false, offset: 0n };

/** A value of an unknown or a named sequence. A symbol such as `a` has no coordinates. */
export interface Reference {
  readonly name: string;
  readonly coordinates: readonly Coordinate[] | undefined;
  readonly text: string;
  readonly coefficient: Coefficient;
}

/** A text that is linear in its references. They are not collected, so it shows every point that it names. */
export interface Expression {
  readonly references: readonly Reference[];
  readonly closed: ClosedForm;
}

/** What differs between difference and differential equations. */
export interface Dialect {
  readonly indices: readonly string[];
  readonly unknowns: readonly string[];
  readonly signatures: Signatures;
  readonly forms: ClosedForms;
  /** A function at a place, by default in plain text. */
  spell(name: string, place: Place, notation?: Notation): string;
  call(name: string, args: readonly Argument[] | undefined): Expression;
  /** A constant to a power that is not constant. */
  exponential(base: Coefficient, exponent: Argument): ClosedForm;
  /** Where the right side of an initial value for `target` is read, to give it at a point. */
  indexAt(target: readonly Coordinate[], point: Point): Point;
  /** Whether a reference on that side adds nothing there. */
  vanishes(coordinates: readonly Coordinate[], index: Point): boolean;
  /** The initial values, under any convention that they show together. `isBounded` marks the indices that run over N. */
  asMeant(items: readonly InitialItem[], isBounded: readonly boolean[]): readonly InitialItem[];
}

export function notLinear(cause: string): Problem {
  return new Problem("not-linear", `${cause} The method needs equations that are linear in the unknowns.`);
}

function notLinearInSymbols(cause: string): Problem {
  return new Problem(
    "not-linear",
    `${cause} Symbols and named functions can only be added, and multiplied by numbers.`,
  );
}

export function notConstant(cause: string): Problem {
  return new Problem("not-constant-coefficient", `${cause} The method needs coefficients that are fixed numbers.`);
}

export function notClosed(cause: string): Problem {
  return new Problem(
    "syntax-error",
    `${cause} A right side is a sum of polynomials times exponentials, and of named sequences.`,
  );
}

/** Refuses an argument or exponent that holds an unknown. */
export function requireNoUnknown({ unknowns }: Dialect, args: readonly Argument[], place: string): void {
  const unknown = args
    .flatMap(namesIn)
    .find((name) => unknowns.includes(name.replace(/_.*|['′]+$/, "")) || unknowns.includes(name));
  if (unknown) throw notLinear(`${unknown} stands in ${place}.`);
}

/** An equation as its left side less its right. */
export function readExpression(dialect: Dialect, text: string): Expression {
  return parse(text, vocabularyOf(dialect.indices), new ExpressionSemantics(dialect));
}

/** Every word but an index is a function. */
function vocabularyOf(indices: readonly string[]): Vocabulary {
  const factors = (word: string): Factor[] => [{ variable: indices.indexOf(word) }];
  return {
    isFunction: (word) => !indices.includes(word),
    indexed: () => undefined,
    claimsExponent: (word) => indices.includes(word),
    factors,
    factorsBeforeBracket: factors,
  };
}

class ExpressionSemantics implements Semantics<Expression> {
  private readonly forms: ClosedForms;
  readonly functions: FunctionSemantics<Expression, Argument> = {
    argument: ARGUMENTS,
    call: (name, args) => this.dialect.call(name, args),
    power: (base, exponent) => this.generalPower(base, exponent),
  };

  constructor(private readonly dialect: Dialect) {
    this.forms = dialect.forms;
  }

  number(value: Rational): Expression {
    return { references: [], closed: this.forms.of(this.forms.polynomials.number(value)) };
  }

  variable(variable: number): Expression {
    return { references: [], closed: this.forms.of(this.forms.polynomials.variable(variable)) };
  }

  sum(terms: readonly Expression[]): Expression {
    return {
      references: terms.flatMap(({ references }) => references),
      closed: this.forms.sum(terms.flatMap(({ closed }) => closed)),
    };
  }

  negate(value: Expression): Expression {
    const { field } = this.forms.ring;
    return this.scale(value, this.forms.constant(field.negate(field.one)));
  }

  multiply(left: Expression, right: Expression): Expression {
    if (right.references.length === 0) return this.scale(left, right.closed);
    if (left.references.length === 0) return this.scale(right, left.closed);
    const [a, b] = [this.mainReference(left), this.mainReference(right)];
    const cause = `${a.text} is multiplied by ${b.text}.`;
    if (this.isUnknown(a) !== this.isUnknown(b)) throw notConstant(cause);
    throw this.isUnknown(a) ? notLinear(cause) : notLinearInSymbols(cause);
  }

  divide(dividend: Expression, divisor: Expression): Expression {
    if (divisor.references.length > 0) {
      const reference = this.mainReference(divisor);
      const cause = `${reference.text} stands in a divisor.`;
      throw this.isUnknown(reference) ? notLinear(cause) : notConstant(cause);
    }
    if (divisor.closed.length === 0)
      throw new Problem("division-by-zero", `This divisor is zero in ${this.forms.ring.field.name}.`);
    const inverse = this.forms.inverse(divisor.closed);
    if (inverse) return this.scale(dividend, inverse);
    throw dividend.references.length > 0
      ? this.varyingCoefficient(dividend)
      : notClosed("This divisor is not constant.");
  }

  power(base: Expression, exponent: number): Expression {
    if (exponent === 1) return base;
    if (base.references.length === 0) return { references: [], closed: this.forms.power(base.closed, exponent) };
    const reference = this.mainReference(base);
    const cause = `${reference.text} is raised to a power.`;
    throw this.isUnknown(reference) ? notLinear(cause) : notLinearInSymbols(cause);
  }

  private generalPower(base: Expression, exponent: Argument): Expression {
    requireNoUnknown(this.dialect, [exponent], "an exponent");
    const value = constantOf(exponent);
    if (!value && this.isEulersNumber(base)) return this.dialect.call("exp", [exponent]);
    if (base.references.length > 0 && !(value?.numerator === 1n && value.denominator === 1n))
      return this.power(base, 2);
    if (value && value.numerator >= 0n) return this.power(base, exponentOf(value));
    if (value) {
      const one = { references: [], closed: this.forms.constant(this.forms.ring.field.one) };
      return this.divide(one, this.power(base, exponentOf({ ...value, numerator: -value.numerator })));
    }
    const constant = this.forms.asConstant(base.closed);
    if (constant === undefined) throw notClosed("The base of this power is not constant.");
    return { references: [], closed: this.dialect.exponential(constant, exponent) };
  }

  private scale(value: Expression, factor: ClosedForm): Expression {
    const closed = this.forms.product(value.closed, factor);
    if (value.references.length === 0) return { references: [], closed };
    const constant = this.forms.asConstant(factor);
    if (constant === undefined) throw this.varyingCoefficient(value);
    const { field } = this.forms.ring;
    return {
      references: value.references.map((r) => ({ ...r, coefficient: field.multiply(r.coefficient, constant) })),
      closed,
    };
  }

  private varyingCoefficient(value: Expression): Problem {
    return notConstant(`The coefficient of ${this.mainReference(value).text} varies.`);
  }

  private isEulersNumber({ references: [first, ...others], closed }: Expression): boolean {
    const isAlone = others.length === 0 && closed.length === 0;
    return isAlone && first?.text === "e" && first.coefficient === this.forms.ring.field.one && !this.isUnknown(first);
  }

  private isUnknown({ name }: Reference): boolean {
    return this.dialect.unknowns.includes(name);
  }

  private mainReference({ references }: Expression): Reference {
    return references.find((reference) => this.isUnknown(reference)) ?? references[0];
  }
}
