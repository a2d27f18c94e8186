import { suggestion } from "../../algebra/syntax/names.js";
import { type Lattice, moved, type Point } from "../../equations/lattices/lattice.js";
import { countedFromOne, type InitialItem, type UnknownNames } from "../../equations/solving/initial-data.js";
import { extentOf, type Source, symbolicSource } from "../../equations/sources/source.js";
import { placeAt } from "../../equations/spelling.js";
import type { ClosedForm } from "../../equations/syntax/closed-forms.js";
import { type Coordinate, type Dialect, type Reference, readExpression } from "../../equations/syntax/expressions.js";
import type { Equation, ShiftTerm } from "../../equations/system.js";
import type { Value, Values } from "../../equations/values.js";
import { LIMITS, limitExceeded } from "../../limits.js";
import { blaming, Problem, quote } from "../../problem.js";
import type { Source as Text } from "../reading/variables.js";

/** What one kind of equations means by its names and points. */
export interface Setting {
  readonly dialect: Dialect;
  readonly values: Values;
  /** Under any order: only its points are used. */
  readonly lattice: Lattice;
  /** The indices along which an equation with backward shifts starts later. */
  readonly startsLater: readonly boolean[];
  readonly tables: readonly Source[];
  closedSource(name: string, form: ClosedForm): Source;
}

/** Reads the equations and initial values of a request. */
export class EquationReader implements UnknownNames {
  /** Those that the equations name, in the order of their positions. */
  readonly sources: Source[] = [];
  private readonly named = new Map<string, number>();
  readonly unknowns: readonly string[];

  constructor(readonly setting: Setting) {
    this.unknowns = setting.dialect.unknowns;
  }

  spellPoint(unknown: number, point: readonly (number | bigint)[]): string {
    return this.setting.dialect.spell(this.unknowns[unknown], placeAt(point));
  }

  nameOf(position: number): string {
    const { unknowns } = this.setting.dialect;
    return unknowns[position] ?? this.sources[position - unknowns.length].name;
  }

  equation({ pointer, text }: Text, index: number): Equation {
    return blaming(pointer, () => {
      const { dialect, lattice, startsLater } = this.setting;
      const { field } = dialect.forms.ring;
      const { references, closed } = readExpression(dialect, text);
      const terms = references.map((reference) => this.shiftTerm(reference));
      if (closed.length > 0) {
        const rightSide = dialect.forms.product(closed, dialect.forms.constant(field.negate(field.one)));
        const position =
          dialect.unknowns.length + this.sources.push(this.setting.closedSource(`rhs${index + 1}`, rightSide)) - 1;
        terms.push({ position, shift: startsLater.map(() => 0), coefficient: field.negate(field.one) });
      }
      const start = startsLater.map((isBounded, i) =>
        isBounded ? terms.reduce((most, { shift }) => Math.max(most, -shift[i]), 0) : 0,
      );
      const shifted = terms.map((term) => ({ ...term, shift: moved(term.shift, start) }));
      const outside = shifted.findIndex(({ shift }) => !lattice.exponents(shift));
      if (outside >= 0)
        throw new Problem("invalid-request", `The shift in ${references[outside].text} is not in the lattice.`);
      return shifted;
    });
  }

  initialItems(texts: readonly Text[]): readonly InitialItem[] {
    const items = texts.map((text) => this.initialItem(text));
    return this.setting.dialect.hasPoints ? countedFromOne(items, this.setting.startsLater) : items;
  }

  private initialItem({ pointer, text }: Text): InitialItem {
    return blaming(pointer, () => {
      const { dialect, values } = this.setting;
      const { references, closed } = readExpression(dialect, text);
      const [target, ...surplus] = references.filter(({ name }) => dialect.unknowns.includes(name));
      if (!target || surplus.length > 0 || !text.includes("=") || values.field.isZero(target.coefficient)) {
        throw new Problem(
          "invalid-request",
          `An initial value must be an equation for one of the unknowns: ${dialect.unknowns.join(", ")}.`,
        );
      }
      const coordinates = target.coordinates as readonly Coordinate[];
      const [origin, isFree] = [coordinates.map(({ offset }) => offset), coordinates.map((c) => c.isFree)];
      if (!isFree.includes(true)) this.requireInLattice(target);

      const others = references.filter((reference) => reference !== target);
      const factor = values.field.negate(values.field.invert(target.coefficient));
      const factors = [factor, ...others.map(({ coefficient }) => values.field.multiply(coefficient, factor))];
      const source = this.setting.closedSource("", closed);
      const named = others.map(({ name }) => this.namedSource(name));
      const fixedIndex = ({ offset }: Coordinate): number => (this.setting.dialect.hasPoints ? Number(offset) : 0);
      const at = (point: Point): Value | undefined => {
        const index = coordinates.map((c, i) => (c.isFree ? point[i] - Number(c.offset) : fixedIndex(c)));
        const operands = others.map((reference, i) => this.valueOf(reference, named[i], index));
        if (
          operands.includes(undefined) ||
          index.some((value, i) => isFree[i] && value < 0 && this.setting.startsLater[i])
        )
          return undefined;
        return values.combination(factors, [source.at(index), ...(operands as Value[])]);
      };
      const reach = (source.order ?? 0) + named.reduce((sum, { support }) => sum + 1 + extentOf(support), 0);
      if (!isFree.includes(true) && at(origin.map(Number)) === undefined) {
        throw new Problem("invalid-request", "This initial value names a point outside the lattice.");
      }
      return {
        unknown: dialect.unknowns.indexOf(target.name),
        text: text.split("=")[0].trim(),
        pointer,
        origin,
        isFree,
        at,
        reach,
      };
    });
  }

  /** One value of an unknown, such as F(10). */
  point({ pointer, text }: Text): { unknown: number; point: bigint[] } {
    return blaming(pointer, () => {
      const { dialect, values } = this.setting;
      const { references, closed } = readExpression(dialect, text);
      const [reference] = references;
      const isPlain =
        references.length === 1 &&
        closed.length === 0 &&
        values.isZero(values.difference(reference.coefficient, values.field.one));
      if (
        !isPlain ||
        !dialect.unknowns.includes(reference.name) ||
        reference.coordinates?.some(({ isFree }) => isFree)
      ) {
        throw new Problem(
          "invalid-request",
          `This must be an unknown at a point, such as ${this.spellPoint(
            0,
            dialect.indices.map(() => 5),
          )}.`,
        );
      }
      return { unknown: dialect.unknowns.indexOf(reference.name), point: this.requireInLattice(reference) };
    });
  }

  private requireInLattice({ coordinates = [], text }: Reference): bigint[] {
    const point = coordinates.map(({ offset }) => offset);
    if (this.setting.lattice.farExponents(point)) return point;
    throw new Problem(
      "invalid-request",
      `${text} is not in the lattice. Another "lattice", such as "Z", has more points.`,
    );
  }

  private valueOf({ name, coordinates }: Reference, source: Source, index: Point): Value | undefined {
    if (!coordinates) return this.setting.values.symbol({ text: name, name });
    const point = coordinates.map(({ isFree, offset }, i) => Number(offset) + (isFree ? index[i] : 0));
    return this.setting.lattice.exponents(point) && source.at(point);
  }

  private shiftTerm({ name, coordinates, text, coefficient }: Reference): ShiftTerm {
    const { dialect } = this.setting;
    if (!coordinates) {
      const detail = `${quote(name)} is neither an index nor a sequence.${suggestion(name, dialect.indices)} Coefficients must be numbers.`;
      throw new Problem("unknown-variable", detail);
    }
    if (coordinates.some(({ isFree }) => !isFree)) {
      throw new Problem(
        "not-constant-coefficient",
        `${text} has a fixed argument. Values at fixed places belong in "initial".`,
      );
    }
    const shift = coordinates.map(({ offset }) => Number(offset));
    if (extentOf([shift]) > LIMITS.exponent / 2) throw limitExceeded("exponent", `The shift in ${text} is too large.`);
    return { position: this.positionOf(name), shift, coefficient };
  }

  private positionOf(name: string): number {
    const { unknowns } = this.setting.dialect;
    if (unknowns.includes(name)) return unknowns.indexOf(name);
    if (!this.named.has(name)) this.named.set(name, unknowns.length + this.sources.push(this.namedSource(name)) - 1);
    return this.named.get(name) as number;
  }

  private namedSource(name: string): Source {
    const { dialect, tables, values } = this.setting;
    return (
      tables.find((table) => table.name === name) ??
      symbolicSource(name, (point) => dialect.spell(name, placeAt(point)), values)
    );
  }
}
