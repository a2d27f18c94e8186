import { type Static, Type } from "@sinclair/typebox";
import type { Lattice } from "../../math/equations/lattices/lattice.js";
import { ProductLattice } from "../../math/equations/lattices/product.js";
import { Submonoid } from "../../math/equations/lattices/submonoid.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { plainOrder, type TermOrder } from "../../math/monomials/orders.js";
import { Problem } from "../../problem.js";
import { CLOSED, oneOf } from "../common/schemas.js";

const AXIS = oneOf(["N", "Z"]);
const STEP = Type.Array(Type.Integer({ minimum: -1_000_000, maximum: 1_000_000 }));

export const LATTICE = Type.Union(
  [AXIS, Type.Array(AXIS), Type.Object({ generators: Type.Array(STEP, { minItems: 1 }) }, CLOSED)],
  {
    description: '"N" (the default), "Z", one of the two for each index, or the generators of a submonoid.',
  },
);

export interface LatticeChoice {
  /** The order that the request or the lattice fixes. */
  readonly order: TermOrder | undefined;
  latticeUnder(order: TermOrder): Lattice;
  /** Which indices run over N. */
  readonly startsLater: boolean[];
}

export function readLattice(
  kernel: Kernel,
  lattice: Static<typeof LATTICE>,
  indices: readonly string[],
  order?: TermOrder,
): LatticeChoice {
  const requireLength = (list: readonly unknown[], pointer: string): void => {
    if (list.length === indices.length) return;
    throw new Problem("invalid-request", `This needs one entry for each index: ${indices.join(", ")}.`, { pointer });
  };
  if (typeof lattice === "string" || Array.isArray(lattice)) {
    const axes = typeof lattice === "string" ? indices.map(() => lattice) : lattice;
    requireLength(axes, "/lattice");
    return {
      order,
      latticeUnder: (under) => new ProductLattice(axes, indices, under),
      startsLater: axes.map((axis) => axis === "N"),
    };
  }

  for (const [index, step] of lattice.generators.entries()) {
    const pointer = `/lattice/generators/${index}`;
    requireLength(step, pointer);
    if (step.every((value) => value === 0))
      throw new Problem("invalid-request", "A generator must not be zero.", { pointer });
  }
  const [{ order: name }, ...moreBlocks] = order ?? plainOrder("degrevlex", indices.length);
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
    latticeUnder: () => submonoid,
    startsLater: indices.map(() => false),
  };
}
