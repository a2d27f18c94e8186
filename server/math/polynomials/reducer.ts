import type { Coefficient } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import { divisorIndex } from "../monomials/space.js";
import { leftMultiple, negated } from "./arithmetic.js";
import { leadOf, type Polynomial, type Ring } from "./ring.js";
import { Workspace } from "./workspace.js";

/** Hears that coefficient * quotient * element was subtracted. */
export type StepListener = (element: Polynomial, quotient: Monomial, coefficient: Coefficient) => void;

/** The multiple of an element that leads with some monomial. */
interface Multiple {
  readonly element: Polynomial;
  readonly quotient: Monomial;
  readonly polynomial: Polynomial;
  readonly leadInverse: Coefficient;
}

/** The most terms that the remembered multiples may have together. */
const REMEMBERED_TERMS = 10_000_000;
const MULTIPLE_OVERHEAD_TERMS = 32;

/** Division with remainder in exact arithmetic, over any field and from the left in any solvable algebra. */
export class Reducer {
  private readonly workspace: Workspace;
  /** By leading monomial. The same multiples are needed again and again. */
  private readonly multiples: (Multiple | undefined)[] = [];
  /** By monomial: the epoch in which its multiple was found to be the right one, or minus that if there is none. */
  private readonly verdicts: number[] = [];
  private epoch = 1;
  private rememberedTerms = 0;

  /** `divisorOf` picks, for a reducible monomial, a monic element whose lead divides it. Its picks are remembered. */
  constructor(
    private readonly ring: Ring,
    private readonly divisorOf: (monomial: Monomial) => Polynomial | undefined,
  ) {
    this.workspace = new Workspace(ring);
  }

  /** Reduces by any divisor among monic elements with distinct leads. */
  static by(ring: Ring, elements: readonly Polynomial[]): Reducer {
    const byLead = new Map(elements.map((element) => [leadOf(element), element]));
    const index = divisorIndex(ring.monomials, byLead.keys());
    return new Reducer(ring, (monomial) => byLead.get(index.divisor(monomial) as Monomial));
  }

  /** To be called when `divisorOf` may pick differently. */
  forgetDivisors(): void {
    this.epoch++;
  }

  /** The remainder, with descending terms. */
  normalForm(polynomial: Polynomial, onStep?: StepListener): Polynomial {
    this.workspace.add(polynomial, this.ring.field.one);
    return this.drain(onStep);
  }

  /** The remainder of the difference between the monic multiples of two elements that lead with `lcm`. */
  normalFormOfPair(first: Polynomial, second: Polynomial, lcm: Monomial): Polynomial {
    const [a, b] = [this.multipleOf(first, lcm), this.multipleOf(second, lcm)];
    this.workspace.add(a.polynomial, a.leadInverse, lcm);
    this.workspace.add(b.polynomial, this.ring.field.negate(b.leadInverse), lcm);
    return this.drain();
  }

  /** m - NF(m), for a reducible monomial m. */
  reducedElement(monomial: Monomial): Polynomial {
    const { one } = this.ring.field;
    const tail = negated(this.ring, this.normalForm({ monomials: [monomial], coefficients: [one] }));
    return {
      monomials: [monomial, ...Array.from(tail.monomials)],
      coefficients: [one, ...Array.from(tail.coefficients)],
    };
  }

  private drain(onStep?: StepListener): Polynomial {
    const { field } = this.ring;
    const monomials: Monomial[] = [];
    const coefficients: Coefficient[] = [];
    for (let term = this.workspace.takeLargest(); term; term = this.workspace.takeLargest()) {
      const multiple = this.reducerOf(term.monomial);
      if (!multiple) {
        monomials.push(term.monomial);
        coefficients.push(term.coefficient);
        continue;
      }
      const { element, quotient, polynomial, leadInverse } = multiple;
      const factor = leadInverse === field.one ? term.coefficient : field.multiply(term.coefficient, leadInverse);
      this.workspace.add(polynomial, field.negate(factor), term.monomial);
      onStep?.(element, quotient, factor);
    }
    return { monomials, coefficients };
  }

  private reducerOf(monomial: Monomial): Multiple | undefined {
    const { multiples, verdicts } = this;
    // Growing one by one keeps the arrays dense.
    while (verdicts.length <= monomial) {
      verdicts.push(0);
      multiples.push(undefined);
    }
    if (verdicts[monomial] === -this.epoch) return undefined;
    if (verdicts[monomial] !== this.epoch) {
      const element = this.divisorOf(monomial);
      if (element && multiples[monomial]?.element !== element)
        this.remember(monomial, this.multipleOf(element, monomial));
      verdicts[monomial] = element ? this.epoch : -this.epoch;
      if (!element) return undefined;
    }
    return multiples[monomial];
  }

  private remember(lead: Monomial, multiple: Multiple): void {
    this.rememberedTerms += multiple.polynomial.monomials.length + MULTIPLE_OVERHEAD_TERMS;
    if (this.rememberedTerms > REMEMBERED_TERMS) {
      this.multiples.fill(undefined);
      this.rememberedTerms = 0;
      this.forgetDivisors();
    }
    this.multiples[lead] = multiple;
  }

  private multipleOf(element: Polynomial, lead: Monomial): Multiple {
    const { ring } = this;
    const quotient = ring.monomials.quotient(lead, leadOf(element));
    const polynomial = leftMultiple(ring, quotient, element);
    const leadInverse = ring.algebra
      ? ring.field.invert(polynomial.coefficients[Array.from(polynomial.monomials).indexOf(lead)])
      : ring.field.one;
    return { element, quotient, polynomial, leadInverse };
  }
}
