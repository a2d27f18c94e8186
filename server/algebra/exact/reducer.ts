import type { Monomial } from "../../kernel/monomials.js";
import { divisorIndex } from "../divisions/divisibility.js";
import { leftMultiple, negated } from "../rings/arithmetic.js";
import type { Coefficient } from "../rings/field.js";
import { leadOf, type Polynomial, type Ring } from "../rings/ring.js";
import { type Workspace, workspaceFor } from "./workspace.js";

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

/** Division with remainder in exact arithmetic, over any field and from the left in any solvable algebra. */
export class Reducer {
  private readonly workspace: Workspace<Coefficient>;
  /** By leading monomial. The same multiples are needed again and again. */
  private readonly multiples = new Map<Monomial, Multiple>();
  private rememberedTerms = 0;

  /** `divisorOf` picks, for a reducible monomial, a monic element whose lead divides it. */
  constructor(
    private readonly ring: Ring,
    private readonly divisorOf: (monomial: Monomial) => Polynomial | undefined,
  ) {
    this.workspace = workspaceFor(ring);
  }

  /** Reduces by any divisor among monic elements with distinct leads. */
  static by(ring: Ring, elements: readonly Polynomial[]): Reducer {
    const byLead = new Map(elements.map((element) => [leadOf(element), element]));
    const index = divisorIndex(ring.monomials, byLead.keys());
    return new Reducer(ring, (monomial) => byLead.get(index.divisor(monomial) as Monomial));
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
      const element = this.divisorOf(term.monomial);
      if (!element) {
        monomials.push(term.monomial);
        coefficients.push(term.coefficient);
        continue;
      }
      const { polynomial, quotient, leadInverse } = this.multipleOf(element, term.monomial);
      const factor = field.multiply(term.coefficient, leadInverse);
      this.workspace.add(polynomial, field.negate(factor), term.monomial);
      onStep?.(element, quotient, factor);
    }
    return { monomials, coefficients };
  }

  private multipleOf(element: Polynomial, lead: Monomial): Multiple {
    const known = this.multiples.get(lead);
    if (known?.element === element) return known;

    const { ring } = this;
    const quotient = ring.monomials.quotient(lead, leadOf(element));
    const polynomial = leftMultiple(ring, quotient, element);
    const leadInverse = ring.algebra
      ? ring.field.invert(polynomial.coefficients[Array.from(polynomial.monomials).indexOf(lead)])
      : ring.field.one;
    // Each multiple has an overhead of some dozens of terms.
    this.rememberedTerms += polynomial.monomials.length + 32;
    if (this.rememberedTerms > REMEMBERED_TERMS) {
      this.multiples.clear();
      this.rememberedTerms = 0;
    }
    const multiple = { element, quotient, polynomial, leadInverse };
    this.multiples.set(lead, multiple);
    return multiple;
  }
}
