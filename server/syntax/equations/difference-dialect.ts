import type { Coefficient, Field } from "../../math/domains/field.js";
import type { Point } from "../../math/equations/lattices/lattice.js";
import { countedFromOne, type InitialItem } from "../../math/equations/solving/initial-data.js";
import { exactPower } from "../../math/equations/sources/exponential.js";
import type { Ring } from "../../math/polynomials/ring.js";
import { Problem } from "../../problem.js";
import { type Notation, PLAIN } from "../notation.js";
import { FUNCTION_NAMES } from "../vocabulary.js";
import { type Argument, constantOf, offsetFrom } from "./arguments.js";
import { type ClosedForm, ClosedForms } from "./closed-forms.js";
import {
  type Coordinate,
  type Dialect,
  type Expression,
  FIXED_AT_ZERO,
  notClosed,
  requireNoUnknown,
} from "./expressions.js";
import type { Signatures } from "./signatures.js";
import type { Place } from "./spelling.js";

/** References are values at points, and an exponential is described by its base for each index. */
export class DifferenceDialect implements Dialect {
  readonly indices: readonly string[];
  readonly forms: ClosedForms;
  private readonly field: Field;

  /** The ring's variables are the indices. */
  constructor(
    ring: Ring,
    readonly unknowns: readonly string[],
    readonly signatures: Signatures,
  ) {
    const { field } = ring;
    this.field = field;
    this.indices = ring.variables;
    this.forms = new ClosedForms(ring, {
      unit: ring.variables.map(() => field.one),
      combine: (a, b) => field.multiply(a, b),
      inverse: (a) => exactPower(field, a, -1n),
    });
  }

  spell(name: string, place: Place, notation: Notation = PLAIN): string {
    const args = this.signatures.axesOf(name).map((axis) => {
      const { isFree, offset } = place[axis];
      if (!isFree) return `${offset}`;
      const index = notation.name(this.indices[axis]);
      return offset > 0 ? `${index}+${offset}` : `${index}${offset || ""}`;
    });
    return `${notation.name(name, "function")}(${args})`;
  }

  call(name: string, args: readonly Argument[] | undefined): Expression {
    if (FUNCTION_NAMES.has(name.toLowerCase()) && !this.unknowns.includes(name)) {
      requireNoUnknown(this, args ?? [], `${name}(…)`);
      throw notClosed(`${name}(…) is not known here.`);
    }
    const { signatures } = this;
    if (args ? args.length !== signatures.axesOf(name).length : this.unknowns.includes(name))
      throw signatures.wrongCount(name, "index");
    const coordinates =
      args &&
      signatures.spread(name, (place, index) => this.coordinateOf(name, args[place], place, index), FIXED_AT_ZERO);
    const text = coordinates ? this.spell(name, coordinates) : name;
    return { references: [{ name, coordinates, text, coefficient: this.field.one }], closed: [] };
  }

  exponential(base: Coefficient, exponent: Argument): ClosedForm {
    const isIntegral =
      exponent.kind === "affine" && [exponent.constant, ...exponent.slopes.values()].every((c) => c.denominator === 1n);
    if (!isIntegral) throw notClosed("An exponent must be an integer plus integer multiples of the indices.");
    const bases = this.indices.map((_, index) =>
      exactPower(this.field, base, exponent.slopes.get(index)?.numerator ?? 0n),
    );
    return this.forms.constant(exactPower(this.field, base, exponent.constant.numerator), bases);
  }

  indexAt(target: readonly Coordinate[], point: Point): Point {
    return target.map(({ isFree, offset }, i) => (isFree ? point[i] - Number(offset) : Number(offset)));
  }

  vanishes(): boolean {
    return false;
  }

  asMeant(items: readonly InitialItem[], isBounded: readonly boolean[]): readonly InitialItem[] {
    return countedFromOne(items, isBounded);
  }

  private coordinateOf(name: string, argument: Argument, place: number, index: number): Coordinate {
    requireNoUnknown(this, [argument], `an argument of ${name}`);
    const offset = offsetFrom(index, argument);
    if (offset !== undefined) return { isFree: true, offset };
    const constant = constantOf(argument);
    if (constant?.denominator === 1n) return { isFree: false, offset: constant.numerator };
    const detail = `Argument ${place + 1} of ${name} must be its own index, ${this.indices[index]}, plus an integer.`;
    throw new Problem("not-constant-coefficient", detail);
  }
}
