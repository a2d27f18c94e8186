import type { Point } from "./lattice.js";

type Level = unknown[];

/** Values by position and point, in nested arrays, so that neighbours lie together and no key is built. */
export class PointMap<V> {
  private readonly root: Level = [];

  /** At `point`, moved by `offset` if there is one. */
  get(position: number, point: Point, offset?: Point): V | undefined {
    let level = this.root[position];
    for (let index = 0; index < point.length && level !== undefined; index++) {
      level = (level as Level)[slot(offset ? point[index] + offset[index] : point[index])];
    }
    return level as V | undefined;
  }

  set(position: number, point: Point, value: V): void {
    let level = this.root;
    let key = position;
    for (let index = 0; index < point.length; index++) {
      level[key] ??= [];
      level = level[key] as Level;
      key = slot(point[index]);
    }
    level[key] = value;
  }
}

/** Interleaves the negative numbers with the others. */
function slot(coordinate: number): number {
  return coordinate >= 0 ? 2 * coordinate : -2 * coordinate - 1;
}
