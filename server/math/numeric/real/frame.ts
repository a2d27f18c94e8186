import { normalized, type Rows, times, type Vector, vectorOf } from "../dense/rows.js";
import { withoutNoise } from "../generators.js";
import type { Monomials } from "../monomials.js";
import type { ScaledSystem } from "../scaling.js";
import type { Equation } from "../system.js";

/** The coordinates u with x = center + size·u. The moments of a small set far from the origin are nearly singular. */
export class Frame {
  private readonly center: Vector;
  private readonly size: number;

  /** Puts the bulk of some points at a distance near 1 from the origin. */
  constructor(
    private readonly system: ScaledSystem,
    points: Rows,
  ) {
    this.center = vectorOf(system.monomials.variableCount, (i) => median(points.map((point) => point[i])));
    const spread = median(points.map((point) => Math.hypot(...point.map((x, i) => x - this.center[i]))));
    // Points that all but coincide are one singular solution, and show no size.
    this.size = spread > system.tolerance ** 0.25 ? spread : 1;
  }

  movedSystem(): ScaledSystem {
    const { monomials } = this.system;
    const equations = this.system.equations.map((equation) =>
      movedEquation(monomials, equation, this.center, this.size),
    );
    return { ...this.system, equations };
  }

  pointFrom(moved: Vector): Vector {
    return moved.map((u, i) => this.center[i] + this.size * u);
  }

  /** The substitution keeps leading monomials, and keeps standard ones standard: an echelon form stays one. */
  generatorFrom(moved: Vector, tolerance: number): Vector {
    const polynomial = substituted(this.system.monomials, moved, times(this.center, -1 / this.size), 1 / this.size);
    return withoutNoise(times(polynomial, 1 / polynomial[polynomial.length - 1]), tolerance);
  }
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function movedEquation(monomials: Monomials, equation: Equation, offset: Vector, factor: number): Equation {
  return { ...equation, coefficients: normalized(substituted(monomials, equation.coefficients, offset, factor)) };
}

/** p(offset + factor·x), by the binomial theorem in one variable after another. */
export function substituted(monomials: Monomials, polynomial: Vector, offset: Vector, factor: number): Vector {
  let current = polynomial;
  for (const [variable, shift] of offset.entries()) {
    const next = new Float64Array(current.length);
    for (const [place, coefficient] of current.entries()) {
      const exponents = monomials.exponents[place];
      const exponent = exponents[variable];
      let binomial = 1;
      for (let power = 0; power <= exponent; power++) {
        const weight = binomial * factor ** power * shift ** (exponent - power);
        next[monomials.placeOf(exponents.with(variable, power))] += coefficient * weight;
        binomial *= (exponent - power) / (power + 1);
      }
    }
    current = next;
  }
  return current;
}
