import type { Static } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { range } from "../../math/base/lists.js";
import { DIVISIONS, type Division, type DivisionName } from "../../math/monomials/divisions.js";
import { type BlockOrder, plainOrder, type TermOrder } from "../../math/monomials/orders.js";
import { blaming, Problem } from "../../problem.js";
import { orderNamed } from "../../syntax/ring-names.js";
import type { ORDER } from "../common/schemas.js";
import { readPermutation, type Source, sourcesOf } from "./variables.js";

type OrderRequest = Static<typeof ORDER>;

/** The names that a block order lists, one block after another. */
export function blockVariables(order: OrderRequest | undefined): Source[] | undefined {
  if (typeof order !== "object" || !("blocks" in order)) return undefined;
  return order.blocks.flatMap((block, index) => sourcesOf(`/order/blocks/${index}/variables`, block.variables));
}

export function readOrder(order: OrderRequest | undefined, variables: readonly string[]): TermOrder {
  if (typeof order !== "object" || !("blocks" in order)) {
    return plainOrder(readBlockOrder(order, variables.length, "/order"), variables.length);
  }
  const places = readPermutation(variables, blockVariables(order) ?? [], "/order/blocks");
  return order.blocks.map((block, index) => ({
    variables: places.splice(0, block.variables.length),
    order: readBlockOrder(block.order, block.variables.length, `/order/blocks/${index}/order`),
  }));
}

/** The order in the contract's own spelling. */
export function describeOrder(order: TermOrder, variables: readonly string[]): OrderRequest {
  const spell = (blockOrder: BlockOrder): string | { weights: number[] } =>
    typeof blockOrder === "string" ? blockOrder : { weights: [...blockOrder.weights] };
  const isPlain = order.length === 1 && order[0].variables.every((variable, place) => variable === place);
  if (isPlain) return spell(order[0].order);
  return {
    blocks: order.map((block) => ({ variables: block.variables.map((v) => variables[v]), order: spell(block.order) })),
  };
}

function readBlockOrder(
  order: string | { weights: number[] } | undefined,
  variableCount: number,
  pointer: string,
): BlockOrder {
  if (typeof order !== "object") return blaming(pointer, () => orderNamed(order ?? "degrevlex"));
  checkWeights(order.weights, variableCount, `${pointer}/weights`);
  return { weights: order.weights };
}

export function checkWeights(weights: readonly number[], variableCount: number, pointer: string): void {
  if (weights.length !== variableCount) {
    const detail = `There are ${weights.length} weights for ${variableCount} variables. Give one for each.`;
    throw new Problem("invalid-request", detail, { pointer });
  }
  const heavy = weights.findIndex((weight) => weight > LIMITS.weight);
  if (heavy >= 0) throw limitExceeded("weight", "A weight is too large.").at({ pointer: `${pointer}/${heavy}` });
}

export interface DivisionRequest {
  readonly division?: DivisionName;
  readonly divisionOrder?: readonly string[];
}

export function readDivision(
  { division = "janet", divisionOrder }: DivisionRequest,
  variables: readonly string[],
): Division {
  const pointer = "/divisionOrder";
  return {
    definition: DIVISIONS[division],
    variables: divisionOrder
      ? readPermutation(variables, sourcesOf(pointer, divisionOrder), pointer)
      : range(variables.length),
  };
}
