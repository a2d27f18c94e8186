import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import { moved } from "../../math/equations/lattices/lattice.js";
import type { UnknownNames } from "../../math/equations/solving/initial-data.js";
import { extentOf, type Source } from "../../math/equations/sources/source.js";
import type { Equation, ShiftTerm } from "../../math/equations/system.js";
import { blaming, Problem } from "../../problem.js";
import { type Reference, readExpression } from "../../syntax/equations/expressions.js";
import { placeAt } from "../../syntax/equations/spelling.js";
import { suggestion } from "../../syntax/names.js";
import type { Source as Text } from "../reading/variables.js";
import { namedSource, pointInLattice, type Setting } from "./setting.js";

/** Reads the equations of a request, and the points that it asks for. */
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
        const example = this.spellPoint(
          0,
          dialect.indices.map(() => 5),
        );
        throw new Problem("invalid-request", `This must be an unknown at a point, such as ${example}.`);
      }
      return { unknown: dialect.unknowns.indexOf(reference.name), point: pointInLattice(this.setting, reference) };
    });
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
    if (/^rhs\d+$/.test(name))
      throw new Problem("invalid-request", `The reply has its own use for the name ${name}. Choose another.`);
    if (!this.named.has(name))
      this.named.set(name, unknowns.length + this.sources.push(namedSource(this.setting, name)) - 1);
    return this.named.get(name) as number;
  }
}
