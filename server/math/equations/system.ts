import { LIMITS, limitExceeded } from "../../limits.js";
import { range } from "../base/lists.js";
import type { Coefficient, Field } from "../domains/field.js";
import { Ideal } from "../ideals/ideal.js";
import type { Kernel } from "../kernel/kernel.js";
import { DIVISIONS } from "../monomials/divisions.js";
import { monomialAt } from "../monomials/space.js";
import { stanleyCones } from "../monomials/stanley.js";
import { sum, term } from "../polynomials/arithmetic.js";
import { leadOf, type Polynomial, Ring } from "../polynomials/ring.js";
import { type Lattice, moved, type Point, pointOf } from "./lattices/lattice.js";
import type { Source } from "./sources/source.js";

/** coefficient * f(x + shift), where positions number the unknowns and then the sources. */
export interface ShiftTerm {
  readonly position: number;
  readonly shift: Point;
  readonly coefficient: Coefficient;
}

/** Its terms sum to zero at every x of the lattice. */
export type Equation = readonly ShiftTerm[];

export interface Equations {
  readonly field: Field;
  readonly unknownCount: number;
  readonly sources: readonly Source[];
  /** All shifts lie in the lattice. */
  readonly equations: readonly Equation[];
  readonly certify?: boolean;
}

/** Gives an unknown, wherever `lead` divides a point's exponents, from values that come earlier in the term order. */
export interface Rule {
  readonly lead: readonly number[];
  readonly positions: readonly number[];
  readonly offsets: readonly Point[];
  readonly coefficients: readonly Coefficient[];
}

/** The points that the free steps reach from one point. */
export interface InitialCone {
  readonly unknown: number;
  readonly at: Point;
  readonly steps: readonly number[];
}

/**
 * The equations as a submodule, completed under an order that ranks the unknowns above the sources.
 * Elements that lead with an unknown are rules, and the others are the conditions on the sources.
 */
export class CompletedSystem {
  readonly ring: Ring;
  readonly basis: Ideal;
  /** By unknown. */
  readonly rules: Rule[][];
  readonly conditions: Equation[] = [];

  constructor(
    kernel: Kernel,
    readonly given: Equations,
    readonly lattice: Lattice,
  ) {
    const { field, unknownCount, sources, equations, certify } = given;
    const positions = range(unknownCount + sources.length);
    const module = {
      priorities: positions.map((position) => Number(position < unknownCount)),
      shifts: positions.map(() => 0),
    };
    const ring = new Ring(kernel, { variables: lattice.stepNames, field, order: lattice.order, module });
    const termAt = (exponents: readonly number[], position: number, coefficient: Coefficient): Polynomial =>
      term(ring, coefficient, monomialAt(ring, exponents, position));
    const rows = equations.map((terms) =>
      sum(
        ring,
        terms.map(({ position, shift, coefficient }) =>
          termAt(lattice.exponents(shift) as number[], position, coefficient),
        ),
      ),
    );
    const relations = positions.flatMap((position) =>
      lattice.relations.map(([a, b]) =>
        sum(ring, [termAt(a, position, field.one), termAt(b, position, field.negate(field.one))]),
      ),
    );
    const division = { definition: DIVISIONS.janet, variables: range(lattice.steps.length) };
    this.ring = ring;
    this.basis = new Ideal(ring, [...rows, ...relations], { division, certify });
    this.rules = range(unknownCount).map(() => []);
    for (const element of this.basis.groebner()) this.classify(element);
  }

  ruleAt(unknown: number, point: Point): Rule | undefined {
    const exponents = this.lattice.exponents(point) as readonly number[];
    for (const rule of this.rules[unknown]) {
      let variable = 0;
      while (variable < exponents.length && rule.lead[variable] <= exponents[variable]) variable++;
      if (variable === exponents.length) return rule;
    }
    return undefined;
  }

  /** The points that no rule gives, as disjoint cones, ascending. */
  initialSet(): InitialCone[] {
    const { ring, lattice } = this;
    const cones = new Map<number, InitialCone>();
    for (const { position, exponents, free } of stanleyCones(ring, this.basis.groebner().map(leadOf))) {
      if (position >= this.given.unknownCount) break;
      if (cones.size === LIMITS.initialCones) throw limitExceeded("initialCones", "The initial set is too large.");
      cones.set(monomialAt(ring, exponents, position), {
        unknown: position,
        at: pointOf(lattice, exponents),
        steps: free,
      });
    }
    const ascending = ring.monomials.ascending([...cones.keys()]).map((apex) => cones.get(apex) as InitialCone);
    return ascending.sort((a, b) => a.unknown - b.unknown);
  }

  termsOf({ monomials, coefficients }: Polynomial): ShiftTerm[] {
    return Array.from(monomials, (monomial, i) => ({
      position: this.ring.monomials.position(monomial),
      shift: pointOf(this.lattice, this.ring.exponents(monomial)),
      coefficient: coefficients[i],
    }));
  }

  private classify(element: Polynomial): void {
    const lead = this.ring.exponents(leadOf(element));
    const terms = this.termsOf(element);
    const [first, ...tail] = terms;
    // A lead that is not its point's least exponents only says that the lattice has a relation.
    if (this.lattice.exponents(first.shift)?.join() !== lead.join()) return;
    if (first.position >= this.given.unknownCount) {
      this.conditions.push(terms);
      return;
    }
    this.rules[first.position].push({
      lead,
      positions: tail.map(({ position }) => position),
      offsets: tail.map(({ shift }) => moved(shift, first.shift, -1)),
      coefficients: tail.map(({ coefficient }) => this.ring.field.negate(coefficient)),
    });
  }
}
