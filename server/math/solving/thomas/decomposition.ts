// The Thomas decomposition of algebraic and differential systems (Bächler, Gerdt, Lange-Hegermann and Robertz 2012).

import type { Rational } from "../../arithmetic/fractions.js";
import { rational } from "../../arithmetic/fractions.js";
import { range } from "../../base/lists.js";
import { RATIONALS } from "../../domains/rationals.js";
import type { Univariate } from "../../domains/univariate.js";
import { UnivariateRing } from "../../domains/univariate.js";
import type { Ranked, RankedRing } from "./ranked.js";
import type { Constraint, ThomasSystem } from "./system.js";

export interface ThomasOptions {
  /** Whether an equation is split by its factors, which keeps the polynomials small. */
  readonly splitsFactors: boolean;
  /** Hears of each polynomial in the symbols alone that is taken not to vanish. */
  readonly onAssumed?: (polynomial: Ranked) => void;
}

/** Simple systems with disjoint solutions. The case in which nothing special vanishes comes first. */
export function* simpleSystems(start: ThomasSystem, options: ThomasOptions): Generator<ThomasSystem> {
  const { context } = start.ring.kernel;
  const pending = [start];
  let count = 0;
  for (let system = pending.pop(); system; system = pending.pop()) {
    if (!new Simplification(system, pending, options).run()) continue;
    context.require("thomasSystems", ++count, "The decomposition has too many systems.");
    context.onProgress?.("systems", count);
    yield system;
  }
}

const equation = (polynomial: Ranked): Constraint => ({ polynomial, isEquation: true });
const inequation = (polynomial: Ranked): Constraint => ({ polynomial, isEquation: false });

/** Makes one system simple, in place. The special cases that it splits off go to `pending`. */
class Simplification {
  private readonly ring: RankedRing;

  constructor(
    private readonly system: ThomasSystem,
    private readonly pending: ThomasSystem[],
    private readonly options: ThomasOptions,
  ) {
    this.ring = system.ring;
  }

  /** False if the system has no solution. */
  run(): boolean {
    const { system, ring } = this;
    do {
      while (system.queue.length > 0) if (!this.takeIn(this.select())) return false;
      const conditions = system.derivations?.integrabilityConditions(system.polynomials(true)) ?? [];
      const remainders = conditions.map((condition) => system.reduce(condition));
      system.queue.push(...remainders.filter((remainder) => !ring.isZero(remainder)).map(equation));
      ring.kernel.context.onProgress?.("basisSize", system.settled.size);
    } while (system.queue.length > 0);
    for (const [leader, constraint] of system.settled) this.settle(leader, constraint);
    return true;
  }

  /** Equations go first, and lower leaders before higher ones. */
  private select(): Constraint {
    const { ring, system } = this;
    const leaderOf = ({ polynomial }: Constraint): number => ring.leader(polynomial) ?? -1;
    const precedence = (a: Constraint, b: Constraint): number =>
      Number(b.isEquation) - Number(a.isEquation) ||
      ring.compare(leaderOf(a), leaderOf(b)) ||
      ring.degree(a.polynomial) - ring.degree(b.polynomial) ||
      a.polynomial.terms.exponents.length - b.polynomial.terms.exponents.length;
    return system.queue.sort(precedence).shift() as Constraint;
  }

  private takeIn({ polynomial: given, isEquation }: Constraint): boolean {
    const { ring, system } = this;
    const polynomial = system.reduce(given);
    if (ring.isZero(polynomial)) return isEquation;
    const factors = this.factorsOf(polynomial, isEquation);
    if (factors.length === 0) return !isEquation;
    if (!isEquation && factors.length > 1) return system.queue.push(...factors.map(inequation)) > 0;
    if (factors.length > 1) {
      const cases = factors.map((factor, i) => [equation(factor), ...factors.slice(0, i).map(inequation)]);
      this.pending.push(
        ...cases
          .slice(1)
          .reverse()
          .map((constraints) => system.with(...constraints)),
      );
      return system.queue.push(...cases[0]) > 0;
    }
    return isEquation ? this.takeEquation(factors[0]) : this.takeInequation(factors[0]);
  }

  /** Those that are not in the symbols alone, from the highest down. */
  private factorsOf(polynomial: Ranked, isEquation: boolean): Ranked[] {
    const { ring, options } = this;
    const all = ring.factors(polynomial);
    for (const factor of all) if (ring.leader(factor) === undefined) options.onAssumed?.(factor);
    const factors = all
      .filter((factor) => ring.leader(factor) !== undefined)
      .sort((a, b) => ring.compare(b.variables[0], a.variables[0]));
    return isEquation && !options.splitsFactors && factors.length > 1 ? [ring.product(...factors)] : factors;
  }

  private takeEquation(polynomial: Ranked): boolean {
    const { ring, system } = this;
    const [leader] = polynomial.variables;
    const constraint = equation(polynomial);
    const earlier = system.settled.get(leader);
    if (earlier?.isEquation) {
      const { gcd, condition } = this.firstGcd(earlier.polynomial, polynomial);
      // Without a common root there is no solution, so the resultant must vanish.
      if (ring.degree(gcd, leader) === 0) return system.queue.push(equation(condition), constraint) > 0;
      this.splitOff(condition, constraint);
      return this.settle(leader, equation(gcd));
    }

    const isDisplaced = (other: number): boolean =>
      other === leader || (system.derivations?.isDerivative(other, leader) ?? false);
    const simple = this.withSimpleRoots(constraint);
    for (const [other, displaced] of [...system.settled].filter(([key]) => isDisplaced(key))) {
      system.settled.delete(other);
      system.queue.push(displaced);
    }
    if (!this.settle(leader, equation(simple))) return false;
    // A waiting inequation may show at once that nothing is left.
    return system.queue.every((waiting) => waiting.isEquation || !ring.isZero(system.reduce(waiting.polynomial)));
  }

  private takeInequation(polynomial: Ranked): boolean {
    const { ring, system } = this;
    const [leader] = polynomial.variables;
    const constraint = inequation(polynomial);
    const earlier = system.settled.get(leader);
    if (earlier?.isEquation)
      return this.settle(leader, equation(this.withoutRootsOf(earlier.polynomial, polynomial, constraint)));
    const simple = this.withSimpleRoots(constraint);
    const others = earlier ? this.withoutRootsOf(earlier.polynomial, simple, constraint) : ring.one;
    return this.settle(leader, inequation(ring.product(others, simple)));
  }

  /** In the case that its initial does not vanish, and that it has as many distinct roots as it can. */
  private withSimpleRoots(constraint: Constraint): Ranked {
    const { ring } = this;
    const { polynomial } = constraint;
    this.splitOff(ring.initial(polynomial), constraint);
    if (ring.degree(polynomial) === 1) return polynomial;
    return this.withoutRootsOf(polynomial, ring.derivative(polynomial, polynomial.variables[0]), constraint);
  }

  /** In the case that the two have the fewest common roots. The other cases get `constraint` back. */
  private withoutRootsOf(polynomial: Ranked, other: Ranked, constraint: Constraint): Ranked {
    const { ring } = this;
    const { gcd, condition } = this.firstGcd(polynomial, other);
    this.splitOff(condition, constraint);
    return ring.degree(gcd, polynomial.variables[0]) === 0 ? polynomial : ring.pseudoDivide(polynomial, gcd)[0];
  }

  /** The first subresultant whose initial does not vanish everywhere. Where that does not, it is the gcd. */
  private firstGcd(a: Ranked, b: Ranked): { gcd: Ranked; condition: Ranked } {
    const { ring, system } = this;
    const candidates = ring.subresultants(a, b);
    const conditionOf = (gcd: Ranked): Ranked => system.reduce(ring.initial(gcd, a.variables[0]));
    const gcd = candidates.find((candidate) => !ring.isZero(conditionOf(candidate))) ?? (candidates.at(-1) as Ranked);
    return { gcd, condition: conditionOf(gcd) };
  }

  /** Goes on where a polynomial does not vanish. */
  private splitOff(condition: Ranked, constraint: Constraint): void {
    const { ring, system } = this;
    if (ring.leader(condition) !== undefined) this.pending.push(system.with(equation(condition), constraint));
    system.queue.push(inequation(condition));
  }

  /** Its initial does not vanish. False if it has lost its leader all the same, which leaves no solution. */
  private settle(leader: number, { polynomial, isEquation }: Constraint): boolean {
    const { ring, system } = this;
    const reduced = system.reduce(polynomial, leader);
    if (ring.leader(reduced) !== leader || ring.degree(reduced) < ring.degree(polynomial)) return false;
    system.settled.set(leader, { polynomial: ring.primitivePart(reduced), isEquation });
    return true;
  }
}

/** Of a simple algebraic system in so many variables: the number of its solutions, with q for that of all numbers. */
export function countingPolynomial(system: ThomasSystem, variableCount: number): Univariate<Rational> {
  const line = new UnivariateRing(RATIONALS);
  return line.productOf(
    range(variableCount).map((variable) => {
      const constraint = system.settled.get(variable);
      const degree = BigInt(constraint ? system.ring.degree(constraint.polynomial) : 0);
      return constraint?.isEquation ? [rational(degree)] : [rational(-degree), RATIONALS.one];
    }),
  );
}
