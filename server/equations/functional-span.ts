import { addMultiple, Echelon, type SparseVector } from "../algebra/linear/echelon.js";
import type { Coefficient } from "../algebra/rings/field.js";
import type { Ring } from "../algebra/rings/ring.js";

/** A functional, as its values on the standard monomials, by their places. */
export type Functional = SparseVector;

/** A space of functionals that is closed under the variables. */
export class Span {
  private readonly echelon: Echelon;

  /** `actions` holds, for each variable, what it makes of each functional of the dual basis. */
  constructor(
    private readonly ring: Ring,
    private readonly actions: readonly (readonly Functional[])[],
    members: Iterable<Functional>,
  ) {
    this.echelon = new Echelon(ring.field);
    for (const member of members) this.echelon.insert(member);
  }

  has(functional: Functional): boolean {
    return this.echelon.reduce(functional).size === 0;
  }

  /** Takes in a functional and all its multiples. */
  close(functional: Functional): void {
    const queue = [functional];
    for (const next of queue) {
      const isNew = this.echelon.insert(next) === undefined;
      if (isNew) queue.push(...this.actions.map((action) => this.apply(action, next)));
    }
  }

  with(functional: Functional): Span {
    const larger = new Span(this.ring, this.actions, this.echelon.rows.values());
    larger.close(functional);
    return larger;
  }

  /**
   * Modulo this space: a multiple f * other, not zero, for which f * functional is zero. It lies in the components that
   * `functional` misses. The search runs over multiples of the pair, with `other` at negative keys, where no pivot is.
   */
  partOutside(functional: Functional, other: Functional): Functional | undefined {
    const pairs = new Echelon(this.ring.field);
    const queue = [[functional, other]];
    for (const pair of queue) {
      const [first, second] = pair.map((part) => this.echelon.reduce(part));
      const rest = pairs.insert(new Map([...first, ...flipped(second)]));
      if (rest?.size) return flipped(rest);
      if (!rest) queue.push(...this.actions.map((action) => [this.apply(action, first), this.apply(action, second)]));
    }
    return undefined;
  }

  private apply(action: readonly Functional[], functional: Functional): Functional {
    const image = new Map<number, Coefficient>();
    for (const [place, value] of functional) addMultiple(this.ring.field, image, action[place], value);
    return image;
  }
}

function flipped(vector: SparseVector): SparseVector {
  return new Map([...vector].map(([key, value]) => [-1 - key, value]));
}
