import type { Rational } from "../arithmetic/fractions.js";
import { clearDenominators } from "../arithmetic/fractions.js";
import type { Univariate } from "../domains/univariate.js";
import type { Kernel } from "../kernel/kernel.js";
import { Coordinate } from "./coordinate.js";
import type { Parametrization } from "./parametrization.js";
import { upperRoots } from "./roots/aberth.js";
import type { Ball } from "./roots/ball.js";
import * as balls from "./roots/ball.js";
import { accuracyOf, excludesZero, imaginaryPart, overlappingRuns, realPart } from "./roots/ball.js";
import { realRoots } from "./roots/descartes.js";
import { Evaluator } from "./roots/evaluator.js";
import { splitRationalRoots } from "./roots/rational.js";
import type { IsolatedRoot } from "./roots/root.js";
import type { Value } from "./solution.js";
import { Solution } from "./solution.js";

/** The solutions of a parametrization over Q. */
export class SolutionSet {
  readonly count: number;
  readonly real: Solution[];
  readonly coordinates: Coordinate[];
  private readonly f: Evaluator;
  private readonly irrational: Evaluator;
  private readonly realRoots: IsolatedRoot[];
  private readonly multiplicityPlace: number | undefined;
  private complex: Solution[] | undefined;
  /** By variable: for each solution that is not real, which parts of the coordinate are zero. */
  private readonly zeroParts = new Map<number, Map<Solution, ZeroPart>>();

  constructor(kernel: Kernel, { polynomial, numerators, multiplicities, eliminants }: Parametrization) {
    const f = new Evaluator(clearDenominators(polynomial as Univariate<Rational>).numerators);
    const all = (multiplicities ? [...numerators, multiplicities] : numerators) as Univariate<Rational>[];
    const { roots, rest } = splitRationalRoots(kernel, f.coefficients);
    this.f = f;
    this.count = f.degree;
    this.coordinates = all.map(
      (g, i) => new Coordinate(kernel, f, g, eliminants?.[i] as Univariate<Rational> | undefined),
    );
    this.multiplicityPlace = multiplicities && numerators.length;
    this.irrational = roots.length > 0 ? new Evaluator(rest) : f;
    this.realRoots = rest.length > 1 ? realRoots(kernel, this.irrational) : [];
    this.real = [...roots, ...this.realRoots].map((root) => new Solution(f, this.coordinates, root));
  }

  all(): Solution[] {
    this.complex ??= (this.real.length === this.count ? [] : upperRoots(this.irrational, this.realRoots)).flatMap(
      (root) => {
        const solution = new Solution(this.f, this.coordinates, root);
        return [solution, solution.conjugate()];
      },
    );
    return [...this.real, ...this.complex];
  }

  multiplicity(solution: Solution): number {
    return this.multiplicityPlace === undefined ? 1 : solution.integer(this.multiplicityPlace);
  }

  /** Each part that is not zero has so many bits right. */
  value(solution: Solution, variable: number, accuracy: number): Value {
    const exact = solution.exact(variable);
    if (exact?.numerator === 0n) return {};
    if (exact || solution.isReal) return { real: solution.ball(variable, accuracy) };
    for (let bits = accuracy + 8; ; bits *= 2) {
      const ball = solution.ball(variable, bits);
      const [real, imaginary] = [realPart(ball), imaginaryPart(ball)];
      const zero = excludesZero(real) && excludesZero(imaginary) ? undefined : this.zeroPart(solution, variable);
      const value = {
        real: zero === "real" ? undefined : real,
        imaginary: zero === "imaginary" ? undefined : imaginary,
      };
      if (Object.values(value).every((part) => !part || accuracyOf(part) >= accuracy)) return value;
    }
  }

  private zeroPart(solution: Solution, variable: number): ZeroPart | undefined {
    const parts = this.zeroParts.get(variable) ?? this.findZeroParts(variable);
    this.zeroParts.set(variable, parts);
    return parts.get(solution);
  }

  /**
   * The values and their opposites are closed under both reflections. Once their balls fall into as many clusters as
   * there are such numbers, each cluster is one number, and a ball that meets an axis meets its own reflection.
   */
  private findZeroParts(variable: number): Map<Solution, ZeroPart> {
    const count = this.coordinates[variable].countWithOpposites();
    const solutions = this.all();
    for (let accuracy = 64; ; accuracy *= 2) {
      const values = solutions.map((solution) => solution.ball(variable, accuracy));
      const reflected = values.flatMap((ball) => [
        ball,
        balls.negated(ball),
        balls.conjugate(ball),
        balls.negated(balls.conjugate(ball)),
      ]);
      if (clusterCount(reflected) < count) continue;
      const parts = new Map<Solution, ZeroPart>();
      for (const [i, ball] of values.entries()) {
        if (!excludesZero(realPart(ball))) parts.set(solutions[i], "real");
        if (!excludesZero(imaginaryPart(ball))) parts.set(solutions[i], "imaginary");
      }
      return parts;
    }
  }
}

type ZeroPart = "real" | "imaginary";

/** Balls in different clusters do not meet. */
function clusterCount(members: readonly Ball[]): number {
  return overlappingRuns(members, realPart).flatMap((column) => overlappingRuns(column, imaginaryPart)).length;
}
