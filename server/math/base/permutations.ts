import { seededRandom } from "./context.js";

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
