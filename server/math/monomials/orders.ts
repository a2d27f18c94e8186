import { range } from "../base/lists.js";
import type { Criterion, MonomialOrder } from "../kernel/monomials.js";

export type OrderName = "degrevlex" | "deglex" | "lex";

/** One weight for each variable of the block. Ties go by reverse lex, or by degrevlex if a weight is zero. */
export type BlockOrder = OrderName | { readonly weights: readonly number[] };

export interface Block {
  /** Places in the ring's variables, largest first. */
  readonly variables: readonly number[];
  readonly order: BlockOrder;
}

/** Earlier blocks decide first. A plain order is one block of all variables. */
export type TermOrder = readonly Block[];

/** A free module. Terms rank by priority, then by the term order, and then an earlier position is larger. */
export interface ModuleLayout {
  readonly priorities: readonly number[];
  /** The degree of each position's unit vector. It steers a completion, and has no part in the order. */
  readonly shifts: readonly number[];
}

export function plainOrder(order: BlockOrder, variableCount: number): TermOrder {
  return [{ variables: range(variableCount), order }];
}

export function plainModule(rank: number, moduleOrder: "top" | "pot"): ModuleLayout {
  const priorities = range(rank).map((position) => (moduleOrder === "pot" ? rank - position : 0));
  return { priorities, shifts: priorities.map(() => 0) };
}

/**
 * The words that follow the exponents in a module's monomial. The first two sum to the rank,
 * so that one monomial divides another only at the same position.
 */
export function positionWords({ priorities, shifts }: ModuleLayout, position: number): number[] {
  return [position, priorities.length - position, priorities[position], shifts[position]];
}

export const POSITION_WORDS = 4;
const PRIORITY_WORD = 2;
const POSITION_GRADING = [0, 0, 0, 1];

/** What fixes the order of a ring's or module's monomials, and their degrees. */
export interface Ordering {
  readonly variables: readonly string[];
  /** A variable that is in no block only breaks ties, after the position, as one that homogenises must. */
  readonly order: TermOrder;
  readonly module?: ModuleLayout;
}

export function monomialOrder({ variables, order, module }: Ordering): MonomialOrder {
  const variableCount = variables.length;
  const grading = range(variableCount).map(() => 1);
  const weights = positiveWeights(order);
  for (const [place, weight] of weights?.entries() ?? []) grading[order[0].variables[place]] = weight;
  const ordered = new Set(order.flatMap((block) => block.variables));
  const others = range(variableCount).filter((variable) => !ordered.has(variable));
  const tieBreakers = others.length > 0 ? blockCriteria({ variables: others, order: "degrevlex" }) : [];
  const criteria = order.flatMap(blockCriteria);
  if (!module) return { criteria: [...criteria, ...tieBreakers], grading };
  return {
    criteria: [single(variableCount + PRIORITY_WORD, 1), ...criteria, single(variableCount, -1), ...tieBreakers],
    grading: [...grading, ...POSITION_GRADING],
    positionWord: variableCount,
  };
}

function positiveWeights(blocks: TermOrder): readonly number[] | undefined {
  const order = blocks.length === 1 && blocks[0].order;
  return typeof order === "object" && !order.weights.includes(0) ? order.weights : undefined;
}

/** Whether the order is by the grading and then reverse lex, under which a completion is cheapest. */
export function isReverseGraded({ variables, order, module }: Ordering): boolean {
  const isFlat = !module || [...module.priorities, ...module.shifts].every((value) => value === 0);
  // One variable that only breaks ties homogenises, or generates an extension, and neither lets the degrees grow.
  const isWhole = order.length === 1 && order[0].variables.length >= variables.length - 1;
  return isFlat && isWhole && (order[0].order === "degrevlex" || positiveWeights(order) !== undefined);
}

/** Such an order for the same grading. */
export function reverseGradedOrder({ grading, positionWord }: MonomialOrder): MonomialOrder {
  const degree: Criterion = grading.map((weight, word) => [word, weight]);
  const reverseLex = range(positionWord ?? grading.length).map((variable) => single(variable, -1));
  const position = positionWord === undefined ? [] : [single(positionWord, -1)];
  return { criteria: [degree, ...reverseLex.reverse(), ...position], grading, positionWord };
}

/** For homogeneous polynomials with one more word: their terms compare as they do without it. */
export function homogenisedOrder({ criteria, grading, positionWord }: MonomialOrder): MonomialOrder {
  return { criteria: [...criteria, single(grading.length, 1)], grading: [...grading, 1], positionWord };
}

function single(word: number, sign: 1 | -1): Criterion {
  return [[word, sign]];
}

function blockCriteria({ variables, order }: Block): Criterion[] {
  const lex = variables.map((variable) => single(variable, 1));
  if (order === "lex") return lex;
  const degree: Criterion = variables.map((variable, place) => [
    variable,
    typeof order === "object" ? order.weights[place] : 1,
  ]);
  if (typeof order === "object" && order.weights.includes(0))
    return [degree, ...blockCriteria({ variables, order: "degrevlex" })];
  const ties = order === "deglex" ? lex : variables.map((variable) => single(variable, -1)).reverse();
  // The degree and the other exponents determine the last one.
  return [degree, ...ties.slice(0, -1)];
}

/** Each group of variables that is not empty as a block. */
export function degrevlexBlocks(groups: readonly (readonly number[])[]): TermOrder {
  return groups.filter((variables) => variables.length > 0).map((variables) => ({ variables, order: "degrevlex" }));
}
