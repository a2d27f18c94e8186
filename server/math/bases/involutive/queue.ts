import TinyQueue from "tinyqueue";
import type { Prolongation } from "../../kernel/forest.js";
import type { Monomial } from "../../kernel/monomials.js";
import { descending, leftMultiple } from "../../polynomials/arithmetic.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { isZero, leadOf } from "../../polynomials/ring.js";
import type { Element, PartialBasis } from "./partial-basis.js";

/** Where a polynomial in the queue came from. */
export type Origin =
  | { readonly kind: "generator"; readonly generator: number }
  | { readonly kind: "prolongation"; readonly element: number; readonly variable: number; readonly power: number }
  | { readonly kind: "returned"; readonly element: number };

export interface Candidate {
  readonly lead: Monomial;
  readonly ancestor: Monomial;
  readonly origin: Origin;
  /** For a prolongation, its element. */
  readonly parent?: Element;
  /** Most prolongations fall to a criterion, and are never multiplied out. */
  polynomial(): Polynomial;
}

interface Entry {
  readonly candidate: Candidate;
  readonly arrival: number;
}

/** The set Q of a completion: generators, prolongations and former elements that are still to be reduced. */
export class CandidateQueue {
  private readonly heap: TinyQueue<Entry>;
  private arrivals = 0;

  constructor(
    private readonly basis: PartialBasis,
    generators: readonly Polynomial[],
  ) {
    const table = basis.ring.monomials;
    this.heap = new TinyQueue<Entry>(
      [],
      (a, b) => table.compare(a.candidate.lead, b.candidate.lead) || a.arrival - b.arrival,
    );
    for (const [generator, given] of generators.entries()) {
      if (isZero(given)) continue;
      const polynomial = descending(basis.ring, given);
      const lead = leadOf(polynomial);
      this.push({ lead, ancestor: lead, origin: { kind: "generator", generator }, polynomial: () => polynomial });
    }
  }

  get isEmpty(): boolean {
    return this.heap.length === 0;
  }

  /** Until it is empty. A prolongation is dropped if its element has left, or has got that variable back. */
  *smallestFirst(): Generator<Candidate> {
    const { elements, set } = this.basis;
    for (let next = this.heap.pop(); next; next = this.heap.pop()) {
      const { origin, parent } = next.candidate;
      if (parent && origin.kind === "prolongation") {
        parent.prolongations.delete(next.candidate.lead);
        const lead = leadOf(parent.polynomial);
        if (elements.get(lead) !== parent || set.forest.multiplicative(lead).includes(origin.variable)) continue;
        if (set.table.product(lead, set.multiplier(lead, origin.variable)) !== next.candidate.lead) continue;
      }
      yield next.candidate;
    }
  }

  takeBack(elements: readonly Element[]): void {
    for (const { number, polynomial, ancestor } of elements) {
      const origin = { kind: "returned", element: number } as const;
      this.push({ lead: leadOf(polynomial), ancestor, origin, polynomial: () => polynomial });
    }
  }

  /** Those that neither wait already, nor were settled against the element whose cone holds them now. */
  addProlongations(prolongations: Iterable<Prolongation>): void {
    const { basis } = this;
    const table = basis.ring.monomials;
    for (const [member, variable] of prolongations) {
      const parent = basis.elements.get(member);
      if (!parent) continue;
      const multiplier = basis.set.multiplier(member, variable);
      const lead = table.product(member, multiplier);
      const state = parent.prolongations.get(lead);
      if (state === "queued" || (state && state === basis.divisorOf(lead))) continue;
      parent.prolongations.set(lead, "queued");
      const origin = {
        kind: "prolongation",
        element: parent.number,
        variable,
        power: table.exponent(multiplier, variable),
      } as const;
      const polynomial = (): Polynomial => leftMultiple(basis.ring, multiplier, parent.polynomial);
      this.push({ lead, ancestor: parent.ancestor, origin, parent, polynomial });
    }
  }

  private push(candidate: Candidate): void {
    this.heap.push({ candidate, arrival: this.arrivals++ });
  }
}
