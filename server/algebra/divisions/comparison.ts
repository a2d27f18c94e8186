import type { Monomial } from "../../kernel/monomials.js";
import { seededRandom } from "../numbers/seeded-random.js";
import type { Ring } from "../rings/ring.js";
import { complete } from "./completion.js";
import { DIVISIONS, type Division } from "./definitions.js";
import { obstructions } from "./quasi-stability.js";

export type Cost =
  | { readonly outcome: "finite"; readonly size: number; readonly nonMultiplicativeCount: number }
  | { readonly outcome: "infinite" | "too-large" };

/** What it takes to complete some minimal generators under a division. */
export function costOf(ring: Ring, generators: readonly Monomial[], division: Division, limit: number): Cost {
  if (division.definition === DIVISIONS.pommaret) {
    const [obstruction] = obstructions(ring, generators, division.variables);
    if (obstruction) return { outcome: "infinite" };
  }
  const set = complete(ring, generators, division, limit);
  if (!set) return { outcome: "too-large" };
  const cost = {
    outcome: "finite",
    size: set.members.size,
    nonMultiplicativeCount: set.nonMultiplicativeCount(),
  } as const;
  set.forest.clear();
  return cost;
}

/** `count` distinct orders of the variables, or all if there are fewer: the given one, then others at random from a fixed seed. */
export function somePermutations(given: readonly number[], count: number): (readonly number[])[] {
  const all = given.reduce((product, _, place) => Math.min(product * (place + 1), count), 1);
  const random = seededRandom();
  const chosen = new Map([[given.join(), given]]);
  while (chosen.size < all) {
    const left = [...given];
    const shuffled = given.map(() => left.splice(random(left.length), 1)[0]);
    chosen.set(shuffled.join(), shuffled);
  }
  return [...chosen.values()];
}
