import { type Static, Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import type { Lattice, Point } from "../../math/equations/lattices/lattice.js";
import { Problem } from "../../problem.js";
import { Deferred } from "../common/reply.js";
import { RANGE } from "./lattice.js";
import { pointerTo } from "./tables.js";

export const WINDOW = Type.Record(Type.String(), RANGE, {
  description: "For each index, its first and last value.",
});

/** Nested lists, one level for each index. */
export type Grid<T> = (T | Grid<T>)[];

export class Window {
  private readonly ranges: (readonly number[])[];

  constructor(window: Static<typeof WINDOW>, indices: readonly string[], unknownCount: number) {
    const stranger = Object.keys(window).find((key) => !indices.includes(key));
    if (stranger !== undefined) {
      throw new Problem("unknown-variable", `${quote(stranger)} is not among the indices: ${indices.join(", ")}.`, {
        pointer: pointerTo("window", stranger),
      });
    }
    this.ranges = indices.map((index) => {
      const range = Object.hasOwn(window, index) ? window[index] : undefined;
      if (range && range[0] <= range[1]) return range;
      throw new Problem("invalid-request", `The window needs a range [first, last] for ${index}.`, {
        pointer: pointerTo("window", index),
      });
    });
    const cells = this.ranges.reduce((count, [first, last]) => count * (last - first + 1), unknownCount);
    if (cells > LIMITS.windowCells)
      throw limitExceeded("windowCells", `The window has ${cells} values.`).at({ pointer: "/window" });
  }

  /** Its lowest and its highest point. */
  corners(): Point[] {
    return [0, 1].map((end) => this.ranges.map((range) => range[end]));
  }

  /** A value at each point, and null outside the lattice. */
  fill<T>(lattice: Lattice, valueAt: (point: Point) => T, prefix: Point = []): Grid<T | null> {
    const [first, last] = this.ranges[prefix.length];
    const isInnermost = prefix.length === this.ranges.length - 1;
    const template = [...prefix, first];
    const row: Grid<T | null> = [];
    for (let coordinate = first; coordinate <= last; coordinate++) {
      const point = template.slice();
      point[prefix.length] = coordinate;
      if (isInnermost) row.push(lattice.exponents(point) ? valueAt(point) : null);
      else row.push(this.fill(lattice, valueAt, point));
    }
    return row;
  }
}

/** The grid as a part of a reply, with each row changed only as it is written. */
export function draftGrid<T>(grid: Grid<T | null>, change: (value: T) => unknown): unknown[] {
  return grid.map((cell) => {
    if (Array.isArray(cell)) return new Deferred(() => draftGrid(cell as Grid<T | null>, change));
    return cell === null ? null : change(cell);
  });
}
