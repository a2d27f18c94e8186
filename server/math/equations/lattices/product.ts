import type { Block, TermOrder } from "../../monomials/orders.js";
import type { Lattice, Point } from "./lattice.js";

/** The values of one index. An end may be infinite. */
export interface Axis {
  readonly low: number;
  readonly high: number;
}

/** A range for each index. An index without a start has a second step, backwards. */
export class ProductLattice implements Lattice {
  readonly steps: Point[];
  readonly origin: Point;
  private readonly isPlain: boolean;
  readonly stepNames: string[];
  readonly order: TermOrder;
  readonly relations: [number[], number[]][];
  private readonly directions: { readonly index: number; readonly sign: number }[];

  /** `order` is on the indices. */
  constructor(
    readonly axes: readonly Axis[],
    indices: readonly string[],
    order: TermOrder,
  ) {
    const directions = axes.flatMap((axis, index) =>
      (Number.isFinite(axis.low) ? [1] : [1, -1]).map((sign) => ({ index, sign })),
    );
    this.directions = directions;
    this.origin = axes.map(({ low }) => (Number.isFinite(low) ? low : 0));
    this.isPlain = axes.every(({ low }) => low === 0);
    this.steps = directions.map(({ index, sign }) => axes.map((_, i) => (i === index ? sign : 0)));
    this.stepNames = directions.map(({ index, sign }) => `${sign < 0 ? "-" : ""}${indices[index]}`);
    this.order = order.map((block) => this.onSteps(block));
    const backwards = directions.filter(({ sign }) => sign < 0);
    this.relations = backwards.map(({ index }) => [
      directions.map((step) => Number(step.index === index)),
      directions.map(() => 0),
    ]);
  }

  /** With `offset`, of the point that is moved by it. */
  has(point: Point, offset?: Point): boolean {
    for (let index = 0; index < point.length; index++) {
      const coordinate = offset ? point[index] + offset[index] : point[index];
      if (coordinate < this.axes[index].low || coordinate > this.axes[index].high) return false;
    }
    return true;
  }

  exponents(point: Point): readonly number[] | undefined {
    if (!this.has(point)) return undefined;
    return this.isPlain
      ? point
      : this.directions.map(({ index, sign }) => Math.max(0, sign * (point[index] - this.origin[index])));
  }

  farExponents(point: readonly bigint[]): bigint[] | undefined {
    if (!this.has(point.map(Number))) return undefined;
    const signed = this.directions.map(({ index, sign }) => BigInt(sign) * (point[index] - BigInt(this.origin[index])));
    return signed.map((exponent) => (exponent > 0n ? exponent : 0n));
  }

  private onSteps({ variables: indices, order }: Block): Block {
    const variables = indices.flatMap((index) =>
      this.directions.flatMap((step, variable) => (step.index === index ? [variable] : [])),
    );
    if (typeof order === "string") return { variables, order };
    const weights = variables.map((variable) => order.weights[indices.indexOf(this.directions[variable].index)]);
    return { variables, order: { weights } };
  }
}
