import { range } from "../base/lists.js";
import { subtract } from "../domains/field.js";
import { RATIONALS } from "../domains/rationals.js";
import type { Ball } from "./roots/ball.js";
import * as balls from "./roots/ball.js";
import { exactBall, excludesZero, overlappingRuns, ZERO_BALL } from "./roots/ball.js";
import type { Solution, Value } from "./solution.js";
import type { SolutionSet } from "./solution-set.js";

/** A solution, with a box that holds no other. */
export interface Listed {
  readonly solution: Solution;
  readonly values: readonly Value[];
}

/** Parts that agree in so many more bits than are asked for count as equal in the order. */
const ORDER_BITS = 64;

/** The first `variableCount` coordinates of some solutions, ascending. Their balls are apart. */
export function listSolutions(
  set: SolutionSet,
  solutions: readonly Solution[],
  variableCount: number,
  accuracy: number,
): Listed[] {
  const at = (solution: Solution, bits: number): Listed => ({
    solution,
    values: range(variableCount).map((variable) => set.value(solution, variable, bits)),
  });
  let listed = solutions.map((solution) => at(solution, accuracy + ORDER_BITS));
  for (let bits = 2 * (accuracy + ORDER_BITS); ; bits *= 2) {
    const crowded = new Set(unseparated(listed, 0));
    if (crowded.size === 0) return listed.sort(compareSolutions);
    listed = listed.map((entry) => (crowded.has(entry) ? at(entry.solution, bits) : entry));
  }
}

/** The real and the imaginary part of each coordinate, in turn. */
function partOf({ values }: Listed, place: number): Ball {
  const { real, imaginary } = values[place >> 1];
  return (place % 2 === 0 ? real : imaginary) ?? ZERO_BALL;
}

/** Those that no gap in the parts from `place` on leaves alone. */
function unseparated(group: readonly Listed[], place: number): readonly Listed[] {
  if (group.length <= 1) return [];
  if (place === 2 * group[0].values.length) return group;
  return overlappingRuns(group, (entry) => partOf(entry, place)).flatMap((run) => unseparated(run, place + 1));
}

function compareSolutions(a: Listed, b: Listed): number {
  for (let place = 0; place < 2 * a.values.length; place++) {
    const [first, second] = [a, b].map(({ solution }) => solution.exact(place >> 1));
    const gap =
      first && second
        ? exactBall(subtract(RATIONALS, first, second).numerator)
        : balls.difference(partOf(a, place), partOf(b, place));
    if (excludesZero(gap)) return gap.re > 0n ? 1 : -1;
  }
  return 0;
}
