import type { Prolongation } from "../../kernel/forest.js";
import type { Monomial } from "../../kernel/monomials.js";
import { sizeLimit, tooManyElements } from "../../monomials/completion.js";
import type { Division } from "../../monomials/divisions.js";
import { InvolutiveSet } from "../../monomials/involutive-set.js";
import { minimalGenerators } from "../../monomials/space.js";
import { monic } from "../../polynomials/arithmetic.js";
import { Reducer } from "../../polynomials/reducer.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { leadOf, type Ring } from "../../polynomials/ring.js";

/** Gerdt and Blinkov's triple. */
export interface Element {
  /** From 1, in the order of insertion. */
  readonly number: number;
  /** Monic. */
  readonly polynomial: Polynomial;
  /** The lead of the element that this one came from by prolongations that kept their leads. */
  readonly ancestor: Monomial;
  /** By its lead: whether a prolongation waits in the queue, or the element in whose cone it was settled. */
  readonly prolongations: Map<Monomial, "queued" | Element>;
}

/** The set T of a completion: the elements so far, with distinct leads. */
export class PartialBasis {
  readonly set: InvolutiveSet;
  readonly elements = new Map<Monomial, Element>();
  private readonly reducer: Reducer;
  private insertions = 0;

  constructor(
    readonly ring: Ring,
    division: Division,
  ) {
    this.set = new InvolutiveSet(ring.monomials, division);
    this.reducer = new Reducer(ring, (monomial) => this.divisorOf(monomial)?.polynomial);
  }

  /** The element in whose cone a monomial lies. */
  divisorOf(monomial: Monomial): Element | undefined {
    return this.elements.get(this.set.forest.divisor(monomial, true) as Monomial);
  }

  leadingWith(lead: Monomial): Element {
    return this.elements.get(lead) as Element;
  }

  /** The involutive one. */
  normalForm(polynomial: Polynomial, onReducer?: (element: Element) => void): Polynomial {
    return this.reducer.normalForm(
      polynomial,
      onReducer && ((reducer) => onReducer(this.leadingWith(leadOf(reducer)))),
    );
  }

  /** `losses` are the prolongations by the variables that have just become non-multiplicative. */
  insert(remainder: Polynomial, ancestor: Monomial): { element: Element; losses: Prolongation[] } {
    const { ring, set, elements } = this;
    if (elements.size >= sizeLimit(set.table))
      throw tooManyElements(set.table, 'The "division" "janet-like" may need far fewer elements.');
    const polynomial = monic(ring, remainder);
    const element = { number: ++this.insertions, polynomial, ancestor, prolongations: new Map() };
    elements.set(leadOf(polynomial), element);
    set.add(leadOf(polynomial));
    this.reducer.forgetDivisors();
    ring.context.onProgress?.("basisSize", elements.size);
    return { element, losses: set.forest.takeLosses() };
  }

  /** Only a lead that enlarges the ideal removes any, so that this happens finitely often. */
  removeMultiplesOf(lead: Monomial): Element[] {
    const { table, members } = this.set;
    if ([...members].some((member) => table.divides(member, lead))) return [];
    const multiples = [...members].filter((member) => table.divides(lead, member));
    return multiples.map((member) => {
      const element = this.leadingWith(member);
      this.elements.delete(member);
      this.set.remove(member);
      return element;
    });
  }

  reducedGroebnerBasis(): Polynomial[] {
    return minimalGenerators(this.set.table, this.set.members).map((lead) => this.reducer.reducedElement(lead));
  }
}
