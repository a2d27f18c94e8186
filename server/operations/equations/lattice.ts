import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import type { Lattice } from "../../math/equations/lattices/lattice.js";
import type { Axis } from "../../math/equations/lattices/product.js";
import { ProductLattice } from "../../math/equations/lattices/product.js";
import { Submonoid } from "../../math/equations/lattices/submonoid.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import type { TermOrder } from "../../math/monomials/orders.js";
import { plainOrder } from "../../math/monomials/orders.js";
import { Problem } from "../../problem.js";
import { CLOSED, oneOf } from "../common/schemas.js";

const END = Type.Integer({ minimum: -(10 ** 15), maximum: 10 ** 15 });
export const RANGE = Type.Array(END, { minItems: 2, maxItems: 2 });
const NAMED_AXIS = oneOf(["N", "Z"]);
const STEP = Type.Array(Type.Integer({ minimum: -1_000_000, maximum: 1_000_000 }));

export const LATTICE = Type.Union(
  [
    NAMED_AXIS,
    Type.Array(Type.Union([NAMED_AXIS, RANGE])),
    RANGE,
    Type.Object({ generators: Type.Array(STEP, { minItems: 1 }) }, CLOSED),
  ],
  {
    description:
      '"N" (the default), "Z" or two ends such as [0, 20], for all indices or for each. Or the generators of a submonoid.',
  },
);

export interface LatticeChoice {
  /** The order that the request or the lattice fixes. */
  readonly order: TermOrder | undefined;
  /** Under some order. Only its points are to be used. */
  readonly lattice: Lattice;
  latticeUnder(order: TermOrder): Lattice;
  /** Which indices have a least value. */
  readonly hasStart: boolean[];
  /** Whether some index has a greatest one. */
  readonly hasEnd: boolean;
}

export function readLattice(
  kernel: Kernel,
  lattice: Static<typeof LATTICE> | Axis[],
  indices: readonly string[],
  order?: TermOrder,
): LatticeChoice {
  const requireLength = (list: readonly unknown[], pointer: string): void => {
    if (list.length === indices.length) return;
    throw new Problem("invalid-request", `This needs one entry for each index: ${indices.join(", ")}.`, { pointer });
  };
  const anyOrder = plainOrder("degrevlex", indices.length);
  if (typeof lattice === "string" || Array.isArray(lattice)) {
    const isShared = typeof lattice === "string" || typeof lattice[0] === "number";
    const axes = ((isShared ? indices.map(() => lattice) : lattice) as AxisRequest[]).map(readAxis);
    requireLength(axes, "/lattice");
    const latticeUnder = (under: TermOrder): Lattice => new ProductLattice(axes, indices, under);
    const hasStart = axes.map(({ low }) => Number.isFinite(low));
    return {
      order,
      lattice: latticeUnder(anyOrder),
      latticeUnder,
      hasStart,
      hasEnd: axes.some(({ high }) => Number.isFinite(high)),
    };
  }

  for (const [index, step] of lattice.generators.entries()) {
    const pointer = `/lattice/generators/${index}`;
    requireLength(step, pointer);
    if (step.every((value) => value === 0))
      throw new Problem("invalid-request", "A generator must not be zero.", { pointer });
  }
  const [{ order: name }, ...moreBlocks] = order ?? anyOrder;
  if (typeof name !== "string" || moreBlocks.length > 0) {
    throw new Problem(
      "invalid-request",
      'On a submonoid the order is "degrevlex", "deglex" or "lex", in its generators.',
      { pointer: "/order" },
    );
  }
  const submonoid = new Submonoid(kernel, lattice.generators, name);
  return {
    order: plainOrder(name, indices.length),
    lattice: submonoid,
    latticeUnder: () => submonoid,
    hasStart: indices.map(() => false),
    hasEnd: false,
  };
}

type AxisRequest = "N" | "Z" | number[] | Axis;

function readAxis(axis: AxisRequest): Axis {
  if (typeof axis === "string")
    return { low: axis === "N" ? 0 : Number.NEGATIVE_INFINITY, high: Number.POSITIVE_INFINITY };
  if (!Array.isArray(axis)) return axis;
  if (axis[0] <= axis[1]) return { low: axis[0], high: axis[1] };
  throw new Problem("invalid-request", "The two ends of an index are [first, last].", { pointer: "/lattice" });
}
