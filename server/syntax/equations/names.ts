import { quote } from "../../math/base/errors.js";
import { range } from "../../math/base/lists.js";
import { Problem } from "../../problem.js";
import { type Notation, PLAIN } from "../notation.js";
import type { Coordinate } from "./tree.js";

export type EquationKind = "differential" | "difference";

/** Where a function is taken. */
export type Place = readonly (Omit<Coordinate, "offset"> & { readonly offset: number | bigint })[];

/** What the words in the texts of one request stand for. */
export class EquationNames {
  private readonly allAxes: readonly number[];

  constructor(
    readonly kind: EquationKind,
    /** The variables of differential equations, or the indices of difference equations. */
    readonly variables: readonly string[],
    readonly unknowns: readonly string[],
    /** The declared ones, and then the inferred ones. */
    readonly parameters: readonly string[],
    /** The functions that the equations name and that are no unknowns: their right sides. */
    readonly functions: readonly string[],
    /** The variables of a function that takes fewer than all, as `f` in the initial value `u(0,x) = f(x)`. */
    private readonly partial: ReadonlyMap<string, readonly number[]> = new Map(),
  ) {
    this.allAxes = range(variables.length);
  }

  /** The variable of each argument. */
  axesOf(name: string): readonly number[] {
    return this.partial.get(name) ?? this.allAxes;
  }

  /** Of one item for each variable, those that are the function's arguments. */
  select<T>(name: string, items: readonly T[]): T[] {
    return this.axesOf(name).map((axis) => items[axis]);
  }

  /** One item for each variable: what `read` makes of the argument at a place, or else `absent`. */
  spread<T>(name: string, read: (place: number, variable: number) => T, absent: T): T[] {
    const axes = this.axesOf(name);
    return this.allAxes.map((axis) => (axes.includes(axis) ? read(axes.indexOf(axis), axis) : absent));
  }

  wrongCount(name: string): Problem {
    const noun = this.kind === "difference" ? "index" : "variable";
    const example = `${name}(${this.select(name, this.variables)})`;
    return new Problem("syntax-error", `${quote(name)} needs one argument for each ${noun}, as in ${example}.`);
  }

  /** A derivative such as `u_xxy`, or a shift such as `w(i+1,j)`. */
  spellShift(name: string, offsets: ArrayLike<number>, notation: Notation = PLAIN): string {
    const place = Array.from(offsets, (offset) => ({ isFree: true, offset }));
    return this.spell(name, place, notation);
  }

  spell(name: string, place: Place, notation: Notation = PLAIN): string {
    const own = this.select(name, place);
    const variables = notation.names(this.select(name, this.variables));
    if (this.kind === "difference") {
      const args = own.map(({ isFree, offset }, i) => {
        if (!isFree) return `${offset}`;
        return offset > 0 ? `${variables[i]}+${offset}` : `${variables[i]}${offset || ""}`;
      });
      return `${notation.name(name, "function")}(${args})`;
    }
    const fixedAt = own.map(({ isFree, at }) => {
      if (isFree) return undefined;
      return at
        ? notation.number(at.denominator === 1n ? `${at.numerator}` : `${at.numerator}/${at.denominator}`)
        : "0";
    });
    const orders = own.map(({ offset }) => Number(offset));
    return notation.format.derivative({ name: notation.name(name, "function"), variables, orders, fixedAt });
  }
}
