import type { Coefficient } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import { compareLex, degreeOf, divides, type Exponents } from "../monomials/exponents.js";
import { monomialAt, rankOf } from "../monomials/space.js";
import { term, ZERO } from "../polynomials/arithmetic.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { Workspace } from "../polynomials/workspace.js";
import { type FrameGenerator, frameGenerator, schreyerFrame } from "./frame.js";

/**
 * A free module of a resolution, with its map to the one before. The term m·e_i is stored as m times the `total` of
 * generator i, at position i, which turns Schreyer's order into an ordinary one.
 */
export interface Step {
  readonly generators: readonly FrameGenerator[];
  readonly ring: Ring;
  /** Monic and descending, in the ring of the step before. It is computed when first asked for. */
  image(index: number): Polynomial;
}

/** Ranks the leads at one position. A syzygy of two elements leads at the earlier one. */
export type LeadRanking = (a: Exponents, b: Exponents) => number;

/** For a reduced Gröbner basis. It gives a stable ideal its minimal resolution. */
export const BY_FALLING_DEGREE: LeadRanking = (a, b) => degreeOf(b) - degreeOf(a) || compareLex(a, b);

/** The Schreyer resolution that begins with a monic Gröbner basis. Step 0 is the ring's own free module, and has no images. */
export function schreyerResolution(ring: Ring, basis: readonly Polynomial[], ranking: LeadRanking): Step[] {
  const leads = basis.map((element) => {
    const lead = leadOf(element);
    return { element, ...frameGenerator(ring, ring.monomials.position(lead), ring.exponents(lead)) };
  });
  leads.sort((a, b) => a.parent - b.parent || ranking(a.total, b.total));
  const one = ring.variables.map(() => 0);
  const units = Array.from({ length: rankOf(ring) }, () => frameGenerator(ring, 0, one));

  const steps: Step[] = [{ generators: units, ring, image: () => ZERO }];
  for (const generators of schreyerFrame(ring, units, leads).slice(1)) {
    const previous = steps[steps.length - 1];
    const syzygies = steps.length > 1 ? new Syzygies(steps[steps.length - 2].ring, previous) : undefined;
    const images: Polynomial[] = syzygies ? new Array(generators.length) : leads.map(({ element }) => element);
    const image = (index: number): Polynomial => {
      images[index] ??= (syzygies as Syzygies).leadingWith(generators[index]);
      return images[index];
    };
    steps.push({ generators, ring: moduleAfter(previous.ring, generators), image });
  }
  return steps;
}

function moduleAfter(ring: Ring, generators: readonly FrameGenerator[]): Ring {
  const priorities = generators.map(({ parent }) => ring.definition.module?.priorities[parent] ?? 0);
  return ring.with({ module: { priorities, shifts: priorities.map(() => 0) } });
}

/** A term of a step, and the tail of its image. */
interface Preimage {
  readonly monomial: Monomial;
  readonly tail: Polynomial;
}

const NO_DIVISOR = -1;

/** Finds the relations among the images of a step, which lie in `ring`. */
class Syzygies {
  private readonly workspace: Workspace;
  /** By position, the last generator that leads there. */
  private readonly lastAt = new Map<number, number>();
  /** By monomial. */
  private readonly divisors: number[] = [];
  private readonly preimages: (Preimage | undefined)[] = [];

  constructor(
    private readonly ring: Ring,
    private readonly step: Step,
  ) {
    this.workspace = new Workspace(ring);
    for (const [index, { parent }] of step.generators.entries()) this.lastAt.set(parent, index);
  }

  leadingWith({ parent, total }: FrameGenerator): Polynomial {
    const { workspace, ring } = this;
    const { field } = ring;
    const lead = monomialAt(ring, total, this.step.generators[parent].parent);
    const first = this.preimage(lead, parent);
    const monomials = [first.monomial];
    const coefficients = [field.one];
    workspace.add(term(ring, field.one, lead), field.one);
    workspace.add(first.tail, field.one);
    for (let top = workspace.takeLargest(); top; top = workspace.takeLargest()) {
      const divisor = this.divisorOf(top.monomial);
      this.preimages[top.monomial] ??= this.preimage(top.monomial, divisor);
      const { monomial, tail } = this.preimages[top.monomial] as Preimage;
      const factor = field.negate(top.coefficient);
      workspace.add(tail, factor);
      monomials.push(monomial);
      coefficients.push(factor);
    }
    return { monomials, coefficients };
  }

  /** The remainder is known to be zero, so the terms that no lead divides must cancel, and are left out. */
  private preimage(lead: Monomial, index: number): Preimage {
    const table = this.ring.monomials;
    const image = this.step.image(index);
    const products = table.products(image.monomials, table.quotient(lead, leadOf(image)));
    const monomials: Monomial[] = [];
    const coefficients: Coefficient[] = [];
    for (let i = 1; i < products.length; i++) {
      if (this.divisorOf(products[i]) === NO_DIVISOR) continue;
      monomials.push(products[i]);
      coefficients.push(image.coefficients[i]);
    }
    const monomial = monomialAt(this.step.ring, this.ring.exponents(lead), index);
    return { monomial, tail: { monomials, coefficients } };
  }

  /** The last generator whose lead divides a monomial. In a Janet basis that is its involutive divisor. */
  private divisorOf(monomial: Monomial): number {
    const { divisors, preimages } = this;
    // Growing one by one keeps the arrays dense.
    while (divisors.length <= monomial) {
      divisors.push(this.findDivisor(divisors.length));
      preimages.push(undefined);
    }
    return divisors[monomial];
  }

  private findDivisor(monomial: Monomial): number {
    const { generators } = this.step;
    const position = this.ring.monomials.position(monomial);
    const last = this.lastAt.get(position);
    if (last === undefined) return NO_DIVISOR;
    const exponents = this.ring.exponents(monomial);
    for (let index = last; index >= 0 && generators[index].parent === position; index--) {
      if (divides(generators[index].total, exponents)) return index;
    }
    return NO_DIVISOR;
  }
}
