import TinyQueue from "tinyqueue";
import type { Route } from "../../base/race.js";
import type { Prolongation } from "../../kernel/forest.js";
import type { Monomial } from "../../kernel/monomials.js";
import { sizeLimit, tooManyElements } from "../../monomials/completion.js";
import type { Division } from "../../monomials/divisions.js";
import { InvolutiveSet } from "../../monomials/involutive-set.js";
import { minimalGenerators } from "../../monomials/space.js";
import { descending, leftMultiple, scaled } from "../../polynomials/arithmetic.js";
import { Reducer } from "../../polynomials/reducer.js";
import { isZero, leadOf, type Polynomial, type Ring } from "../../polynomials/ring.js";
import { type CriterionName, criterionFor } from "./criteria.js";
import type { Addition, Origin, TraceStep } from "./STEPS.js";

interface Element {
  readonly number: number;
  readonly polynomial: Polynomial;
  /** The lead of the element that this one came from by prolongations that kept their leads. */
  readonly ancestor: Monomial;
  /** By variable: whether that prolongation waits in the queue, or the element in whose cone it was settled. */
  readonly prolongations: Map<number, "queued" | Element>;
}

interface Candidate {
  readonly lead: Monomial;
  readonly ancestor: Monomial;
  readonly origin: Origin;
  /** For a prolongation, its element's polynomial. */
  readonly polynomial: Polynomial;
  readonly parent?: Element;
  readonly arrival: number;
}

export interface ProlongationCounts {
  prolongations: number;
  zeroReductions: number;
  criteria: Record<CriterionName, number>;
}

/**
 * The classical completion of Gerdt and Blinkov. It ends only when each prolongation has been settled against the
 * element whose cone holds it at the end, which makes the result a Gröbner basis under any division.
 */
export class ProlongationCompletion {
  readonly counts: ProlongationCounts = {
    prolongations: 0,
    zeroReductions: 0,
    criteria: { C1: 0, C2: 0, C3: 0, C4: 0 },
  };
  private readonly set: InvolutiveSet;
  private readonly elements = new Map<Monomial, Element>();
  private readonly queue: TinyQueue<Candidate>;
  private readonly reducer: Reducer;
  /** By lead, for the fourth criterion. */
  private readonly settled = new Map<Monomial, { divisor: Element; ancestors: Monomial[] }>();
  private elementCount = 0;
  private arrivals = 0;

  constructor(
    private readonly ring: Ring,
    division: Division,
    private readonly onStep?: (step: TraceStep) => void,
  ) {
    const table = ring.monomials;
    this.set = new InvolutiveSet(table, division);
    this.queue = new TinyQueue<Candidate>([], (a, b) => table.compare(a.lead, b.lead) || a.arrival - b.arrival);
    this.reducer = new Reducer(ring, (monomial) => this.divisorOf(monomial)?.polynomial);
  }

  /** The reduced Gröbner basis, ascending. It pauses after each polynomial. */
  *complete(generators: readonly Polynomial[]): Route<Polynomial[]> {
    for (const [generator, given] of generators.entries()) {
      if (isZero(given)) continue;
      const polynomial = descending(this.ring, given);
      this.enqueue({
        lead: leadOf(polynomial),
        ancestor: leadOf(polynomial),
        origin: { kind: "generator", generator },
        polynomial,
      });
    }
    while (this.queue.length > 0) {
      for (let candidate = this.queue.pop(); candidate; candidate = this.queue.pop()) {
        this.examine(candidate);
        yield 0;
      }
      this.enqueueUnsettled(this.set.prolongations());
    }
    return minimalGenerators(this.ring.monomials, this.set.members).map((lead) => this.reducer.reducedElement(lead));
  }

  private divisorOf(monomial: Monomial): Element | undefined {
    return this.elements.get(this.set.forest.divisor(monomial, true) as Monomial);
  }

  private enqueue(candidate: Omit<Candidate, "arrival">): void {
    this.queue.push({ ...candidate, arrival: this.arrivals++ });
  }

  private enqueueUnsettled(prolongations: Iterable<Prolongation>): void {
    const table = this.ring.monomials;
    for (const [member, variable] of prolongations) {
      const parent = this.elements.get(member);
      const state = parent?.prolongations.get(variable);
      if (!parent || state === "queued") continue;
      const lead = table.product(member, table.variablePower(variable, 1));
      if (state && state === this.divisorOf(lead)) continue;
      parent.prolongations.set(variable, "queued");
      const origin = { kind: "prolongation", element: parent.number, variable } as const;
      this.enqueue({ lead, ancestor: parent.ancestor, origin, polynomial: parent.polynomial, parent });
    }
  }

  private examine(candidate: Candidate): void {
    const { lead, origin, parent } = candidate;
    if (parent && origin.kind === "prolongation") {
      parent.prolongations.delete(origin.variable);
      const parentLead = leadOf(parent.polynomial);
      const hasLapsed =
        this.elements.get(parentLead) !== parent ||
        this.set.forest.multiplicative(parentLead).includes(origin.variable);
      if (hasLapsed) return;
      this.counts.prolongations++;
    }
    const divisor = this.divisorOf(lead);
    const criterion = divisor && this.criterionFor(candidate, divisor);
    if (criterion) {
      this.counts.criteria[criterion]++;
      this.onStep?.({
        origin,
        polynomial: descending(this.ring, this.polynomialOf(candidate)),
        criterion,
        reducers: [],
      });
    } else {
      this.reduce(candidate);
    }
    this.settle(candidate, divisor ?? (this.elements.get(lead) as Element));
  }

  private criterionFor({ lead, ancestor }: Candidate, divisor: Element): CriterionName | undefined {
    const settled = this.settled.get(lead);
    const settledAncestors = settled?.divisor === divisor ? settled.ancestors : [];
    return criterionFor(
      this.ring,
      { lead, ancestor, divisorAncestor: divisor.ancestor, settledAncestors },
      this.set.members,
    );
  }

  private settle({ lead, ancestor, origin, parent }: Candidate, divisor: Element): void {
    if (origin.kind === "prolongation") parent?.prolongations.set(origin.variable, divisor);
    const settled = this.settled.get(lead);
    if (settled?.divisor === divisor) settled.ancestors.push(ancestor);
    else this.settled.set(lead, { divisor, ancestors: [ancestor] });
  }

  private polynomialOf({ origin, polynomial }: Candidate): Polynomial {
    if (origin.kind !== "prolongation") return polynomial;
    return leftMultiple(this.ring, this.ring.monomials.variablePower(origin.variable, 1), polynomial);
  }

  private reduce(candidate: Candidate): void {
    const { ring, onStep } = this;
    const polynomial = this.polynomialOf(candidate);
    const reducers = new Set<number>();
    const noteReducer = (reducer: Polynomial): unknown =>
      reducers.add((this.elements.get(leadOf(reducer)) as Element).number);
    const remainder = this.reducer.normalForm(polynomial, onStep && noteReducer);
    let addition: Addition | undefined;
    if (isZero(remainder)) {
      this.counts.zeroReductions++;
    } else {
      const ancestor = leadOf(remainder) === candidate.lead ? candidate.ancestor : leadOf(remainder);
      addition = this.insert(scaled(ring, remainder, ring.field.invert(remainder.coefficients[0])), ancestor);
    }
    onStep?.({ origin: candidate.origin, polynomial: descending(ring, polynomial), reducers: [...reducers], addition });
  }

  private insert(polynomial: Polynomial, ancestor: Monomial): Addition {
    const { set, elements } = this;
    const lead = leadOf(polynomial);
    if (elements.size >= sizeLimit(set.table))
      throw tooManyElements(set.table, 'Another "division" may need fewer elements.');
    const returned = ancestor === lead ? this.returnMultiplesOf(lead) : [];
    const element = { number: ++this.elementCount, polynomial, ancestor, prolongations: new Map() };
    elements.set(lead, element);
    set.add(lead);
    this.reducer.forgetDivisors();
    this.ring.kernel.onProgress?.("basisSize", elements.size);

    const losses = set.forest.takeLosses();
    const lost = losses.flatMap(([member, variable]) => {
      const older = elements.get(member);
      return older && older !== element && !older.prolongations.has(variable)
        ? [{ element: older.number, variable }]
        : [];
    });
    this.enqueueUnsettled(losses);
    return { element: element.number, polynomial, multiplicative: set.forest.multiplicative(lead), returned, lost };
  }

  /** Only a lead that enlarges the ideal sends elements back, so that this happens finitely often. */
  private returnMultiplesOf(lead: Monomial): number[] {
    const { table, members } = this.set;
    if ([...members].some((member) => table.divides(member, lead))) return [];
    const multiples = [...members].filter((member) => table.divides(lead, member));
    return multiples.map((member) => {
      const { number, polynomial, ancestor } = this.elements.get(member) as Element;
      this.elements.delete(member);
      this.set.remove(member);
      this.enqueue({ lead: member, ancestor, origin: { kind: "returned", element: number }, polynomial });
      return number;
    });
  }
}
