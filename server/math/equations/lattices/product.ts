import type { Block, TermOrder } from "../../monomials/orders.js";
import type { Lattice, Point } from "./lattice.js";

export type Axis = "N" | "Z";

/** N or Z for each index. An index in Z has a second step, backwards. */
export class ProductLattice implements Lattice {
  readonly steps: Point[];
  readonly stepNames: string[];
  readonly order: TermOrder;
  readonly relations: [number[], number[]][];
  private readonly directions: { readonly index: number; readonly sign: number }[];

  /** `order` is on the indices. */
  constructor(
    private readonly axes: readonly Axis[],
    indices: readonly string[],
    order: TermOrder,
  ) {
    const directions = axes.flatMap((axis, index) => (axis === "Z" ? [1, -1] : [1]).map((sign) => ({ index, sign })));
    this.directions = directions;
    this.steps = directions.map(({ index, sign }) => axes.map((_, i) => (i === index ? sign : 0)));
    this.stepNames = directions.map(({ index, sign }) => `${sign < 0 ? "-" : ""}${indices[index]}`);
    this.order = order.map((block) => this.onSteps(block));
    const backwards = directions.filter(({ sign }) => sign < 0);
    this.relations = backwards.map(({ index }) => [
      directions.map((step) => Number(step.index === index)),
      directions.map(() => 0),
    ]);
  }

  exponents(point: Point): readonly number[] | undefined {
    for (let index = 0; index < point.length; index++) {
      if (point[index] < 0 && this.axes[index] === "N") return undefined;
    }
    if (this.relations.length === 0) return point;
    return this.directions.map(({ index, sign }) => Math.max(0, sign * point[index]));
  }

  farExponents(point: readonly bigint[]): bigint[] | undefined {
    if (!this.exponents(point.map(Number))) return undefined;
    const signed = this.directions.map(({ index, sign }) => BigInt(sign) * point[index]);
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
