import { seededVectors } from "../dense/random.js";
import { apply, norm, normalized, times, type Vector } from "../dense/rows.js";
import type { Space, System } from "../system.js";
import { Newton } from "./newton.js";

const SEARCHES = 40;
const MARGIN = 10;
/** Noise ε moves an m-fold solution by ε^(1/m). This allows for an m of 5. */
const MULTIPLE_ROOT_POWER = 0.2;

/** Real solutions that Newton's method finds from seeded starts. They need not be all, but no answer may lose one. */
export class Witnesses {
  private readonly solutions: { point: Vector; uncertainty: number }[] = [];

  constructor(private readonly system: System) {
    const { monomials, tolerance } = system;
    const newton = new Newton(system);
    const random = seededVectors();
    // Noise can put solutions beyond this radius that the true system lacks.
    const radius = 1 / Math.sqrt(tolerance);
    for (let count = 0; count < SEARCHES; count++) {
      const start = times(random(monomials.variableCount), radius ** ((count / SEARCHES) ** 3));
      const point = newton.solveFrom(start, radius);
      if (!point) continue;
      const uncertainty = Math.min(MARGIN * tolerance * newton.condition(point), tolerance ** MULTIPLE_ROOT_POWER);
      this.solutions.push({ point, uncertainty });
    }
  }

  /** Whether the equations of a space, which are known to a tolerance, vanish at all of them. */
  satisfy({ basis, degree }: Space, tolerance: number): boolean {
    return this.solutions.every(({ point, uncertainty }) => {
      const functional = normalized(this.system.monomials.valuesAt(point, degree));
      return norm(apply(basis, functional)) <= uncertainty + MARGIN * tolerance;
    });
  }
}
