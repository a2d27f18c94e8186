import { seededRandom } from "../../base/context.js";
import { type Vector, vectorOf } from "./rows.js";

const STEPS = 1_000_003;

/** Vectors of normal deviates (Box and Muller), the same ones each time. Their directions are uniform. */
export function seededVectors(): (length: number) => Vector {
  const random = seededRandom();
  const uniform = (): number => (random(STEPS) + 0.5) / STEPS;
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return (length) => vectorOf(length, normal);
}
