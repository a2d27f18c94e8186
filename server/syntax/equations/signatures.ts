import { quote } from "../../math/base/errors.js";
import { range } from "../../math/base/lists.js";
import { Problem } from "../../problem.js";

/**
 * Which indices each function takes: all, except for those such as `f(x)` in the initial value `u(0,x) = f(x)`.
 * The values of these are kept where the other indices are 0.
 */
export class Signatures {
  private readonly all: readonly number[];

  constructor(
    private readonly indices: readonly string[],
    private readonly partial: ReadonlyMap<string, readonly number[]>,
  ) {
    this.all = range(indices.length);
  }

  /** The index of each argument. */
  axesOf(name: string): readonly number[] {
    return this.partial.get(name) ?? this.all;
  }

  /** Of one item for each index, those that are the function's arguments. */
  select<T>(name: string, items: readonly T[]): T[] {
    return this.axesOf(name).map((axis) => items[axis]);
  }

  /** One item for each index: what `read` makes of the argument at a place, or else `absent`. */
  spread<T>(name: string, read: (place: number, index: number) => T, absent: T): T[] {
    const axes = this.axesOf(name);
    return this.all.map((index) => (axes.includes(index) ? read(axes.indexOf(index), index) : absent));
  }

  wrongCount(name: string, noun: "index" | "variable"): Problem {
    const example = `${name}(${this.select(name, this.indices)})`;
    return new Problem("syntax-error", `${quote(name)} needs one argument for each ${noun}, as in ${example}.`);
  }
}
