import { OperatorAlgebra } from "../algebras/operators.js";
import { fallingFactorials } from "../arithmetic/integers.js";
import { range } from "../base/lists.js";
import type { Coefficient, Field } from "../domains/field.js";
import type { RationalFunction, RationalFunctions } from "../fields/rational-functions.js";
import { Ideal } from "../ideals/ideal.js";
import type { Kernel } from "../kernel/kernel.js";
import { janetDivision } from "../monomials/divisions.js";
import type { Exponents } from "../monomials/exponents.js";
import { divides } from "../monomials/exponents.js";
import { monomialAt } from "../monomials/space.js";
import { coneList } from "../monomials/stanley.js";
import { sum, term } from "../polynomials/arithmetic.js";
import type { Polynomial } from "../polynomials/ring.js";
import { leadOf, Ring } from "../polynomials/ring.js";
import type { Sparse } from "../polynomials/sparse/terms.js";
import type { Lattice, Point } from "./lattices/lattice.js";
import { exponentsOfShift, moved, pointOf, shiftOf } from "./lattices/lattice.js";
import type { Rule, RuleBook } from "./solving/sweep.js";
import { ruleFrom } from "./solving/sweep.js";
import type { Source } from "./sources/source.js";

/** coefficient * f(x + shift), or that derivative. Positions number the unknowns and then the sources. */
export interface ShiftTerm {
  readonly position: number;
  readonly shift: Point;
  readonly coefficient: Coefficient;
  /** In a differential equation whose coefficients vary, the term also has this power of the variables. */
  readonly power?: Exponents;
}

/** Its terms sum to zero at every x of the lattice. */
export type Equation = readonly ShiftTerm[];

export interface Equations {
  readonly field: Field;
  readonly unknownCount: number;
  readonly sources: readonly Source[];
  /** All shifts lie in the lattice. */
  readonly equations: readonly Equation[];
  /** Where coefficients vary, they lie in this field and not in `field`. */
  readonly functions?: RationalFunctions;
  readonly certify?: boolean;
}

/** The points that the free steps reach from one point. */
export interface InitialCone {
  readonly unknown: number;
  readonly at: Point;
  readonly steps: readonly number[];
}

/** What an equation says at one point. For a differential one, that is its derivative of those orders at 0. */
export function termsAt(field: Field, equation: Equation, point: Point): Equation {
  return equation.flatMap((term) => {
    const { power, shift, coefficient } = term;
    if (!power) return [term];
    if (!divides(power, point)) return [];
    return [
      {
        ...term,
        shift: moved(shift, power, -1),
        coefficient: field.multiply(coefficient, field.fromInteger(fallingFactorials(point, power))),
      },
    ];
  });
}

/** An element of the basis that leads with an unknown. Its first term has the coefficient 1, and no power. */
interface Pattern {
  readonly lead: Exponents;
  readonly terms: Equation;
  /** Where no coefficient varies. */
  readonly rule?: Rule;
}

/**
 * The equations as a submodule, completed under an order that ranks the unknowns above the sources.
 * Elements that lead with an unknown are rules, and the others are the conditions on the sources.
 */
export class CompletedSystem implements RuleBook {
  readonly ring: Ring;
  readonly basis: Ideal;
  /** By unknown. */
  readonly patterns: Pattern[][];
  readonly conditions: Equation[] = [];
  /** The leading coefficients that vanish at 0. */
  readonly singularities: Sparse[] = [];

  /** The unknowns in `raised` rank above all others. */
  constructor(
    kernel: Kernel,
    readonly given: Equations,
    readonly lattice: Lattice,
    raised: readonly number[] = [],
  ) {
    const { unknownCount, sources, equations, functions, certify } = given;
    const field: Field = functions ?? given.field;
    const positions = range(unknownCount + sources.length);
    const module = {
      priorities: positions.map((position) => Number(position < unknownCount) + Number(raised.includes(position))),
      shifts: positions.map(() => 0),
    };
    const algebra = functions && new OperatorAlgebra("differential");
    const ring = new Ring(kernel, { variables: lattice.stepNames, field, order: lattice.order, module, algebra });
    const termAt = (exponents: readonly number[], position: number, coefficient: Coefficient): Polynomial =>
      term(ring, coefficient, monomialAt(ring, exponents, position));

    const rows = equations.map((terms) =>
      sum(
        ring,
        terms.map(({ position, shift, coefficient }) =>
          termAt(exponentsOfShift(lattice, shift) as number[], position, coefficient),
        ),
      ),
    );
    const relations = positions.flatMap((position) =>
      lattice.relations.map(([a, b]) =>
        sum(ring, [termAt(a, position, field.one), termAt(b, position, field.negate(field.one))]),
      ),
    );
    this.ring = ring;
    this.basis = new Ideal(ring, [...rows, ...relations], { division: janetDivision(lattice.steps.length), certify });
    this.patterns = range(unknownCount).map(() => []);
    for (const element of this.basis.groebner()) this.classify(element);
  }

  ruleAt(unknown: number, point: Point): Rule | undefined {
    const exponents = this.lattice.exponents(point) as readonly number[];
    for (const { lead, terms, rule } of this.patterns[unknown]) {
      if (divides(lead, exponents))
        return rule ?? this.ruleOf(termsAt(this.given.field, terms, moved(point, lead, -1)));
    }
    return undefined;
  }

  /** The points that no rule gives, as disjoint cones, ascending. */
  initialSet(): InitialCone[] {
    return coneList(this.ring, this.basis.leads(), this.given.unknownCount).map(({ position, exponents, free }) => ({
      unknown: position,
      at: pointOf(this.lattice, exponents),
      steps: free,
    }));
  }

  termsOf({ monomials, coefficients }: Polynomial): ShiftTerm[] {
    return Array.from(monomials, (monomial, i) => ({
      position: this.ring.monomials.position(monomial),
      shift: shiftOf(this.lattice, this.ring.exponents(monomial)),
      coefficient: coefficients[i],
    }));
  }

  private classify(element: Polynomial): void {
    const { functions, unknownCount } = this.given;
    const lead = this.ring.exponents(leadOf(element));
    const written = this.termsOf(element);
    const [{ position, shift }] = written;
    // A lead that is not its point's least exponents only says that the lattice has a relation.
    if (exponentsOfShift(this.lattice, shift)?.join() !== lead.join()) return;
    const terms = functions ? this.byPowers(functions, written) : written;
    if (position >= unknownCount) this.conditions.push(terms);
    else this.patterns[position].push({ lead, terms, rule: functions ? undefined : this.ruleOf(terms) });
  }

  /** Without denominators, and with each coefficient's constant term first. */
  private byPowers(functions: RationalFunctions, terms: Equation): Equation {
    const numerators = functions.clearDenominators(terms.map(({ coefficient }) => coefficient as RationalFunction));
    if (terms[0].position < this.given.unknownCount && vanishesAtOrigin(numerators[0]))
      this.singularities.push(numerators[0]);
    return numerators.flatMap((numerator, k) => {
      const { exponents, coefficients } = functions.overConstants(numerator);
      return exponents.map((power, i) => ({ ...terms[k], power, coefficient: coefficients[i] })).reverse();
    });
  }

  private ruleOf(terms: Equation): Rule {
    return ruleFrom(this.given.field, terms, 0);
  }
}

export function vanishesAtOrigin({ exponents }: Sparse): boolean {
  return exponents.at(-1)?.some(Boolean) ?? true;
}
