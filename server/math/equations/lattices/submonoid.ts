import { range } from "../../base/lists.js";
import { WordField } from "../../domains/prime-fields.js";
import { Ideal } from "../../ideals/ideal.js";
import type { Kernel } from "../../kernel/kernel.js";
import { DIVISIONS } from "../../monomials/divisions.js";
import type { OrderName } from "../../monomials/orders.js";
import { plainOrder, type TermOrder } from "../../monomials/orders.js";
import { Ring } from "../../polynomials/ring.js";
import type { Lattice, Point } from "./lattice.js";

type Binomial = readonly [readonly number[], readonly number[]];

/**
 * The points that some steps reach. Each step's variable equals a Laurent monomial, written with one more variable for
 * the inverse of all others. Eliminating those gives the relations, and a point's normal form its least exponents.
 */
export class Submonoid implements Lattice {
  readonly origin: Point;
  readonly stepNames: string[];
  readonly order: TermOrder;
  readonly relations: Binomial[];
  /** A Gröbner basis, as a lead and what it becomes. The steps' variables come first. */
  private readonly rewritings: (readonly bigint[])[][];

  constructor(
    kernel: Kernel,
    readonly steps: readonly Point[],
    order: OrderName,
  ) {
    this.origin = steps[0].map(() => 0);
    this.stepNames = steps.map((step) => `(${step})`);
    this.order = plainOrder(order, steps.length);
    const variables = range(steps.length + steps[0].length + 1);
    const laurentVariables = variables.slice(steps.length);
    // Differences of two monomials have the same basis over every field.
    const ring = new Ring(kernel, {
      variables: variables.map(String),
      field: new WordField(3),
      order: [{ variables: laurentVariables, order: "degrevlex" }, ...this.order],
    });
    const definitions = steps.map(
      (step, variable): Binomial => [
        variables.map((other) => Number(other === variable)),
        this.laurentExponents(step.map(BigInt)).map(Number),
      ],
    );
    const inverse: Binomial = [variables.map((variable) => Number(variable >= steps.length)), []];
    const generators = [...definitions, inverse].map((pair) => ({
      monomials: pair.map((exponents) => ring.monomials.intern(exponents)),
      coefficients: [1, 2],
    }));
    const basis = new Ideal(ring, generators, { division: { definition: DIVISIONS.janet, variables }, certify: true });
    const binomials = basis
      .groebner()
      .map(({ monomials }) => Array.from(monomials, (monomial) => ring.exponents(monomial)));
    this.rewritings = binomials.map((pair) => pair.map((exponents) => exponents.map(BigInt)));
    const amongSteps = binomials.filter(([lead]) => laurentVariables.every((variable) => lead[variable] === 0));
    this.relations = amongSteps.map(([lead, tail]) => [lead.slice(0, steps.length), tail.slice(0, steps.length)]);
  }

  exponents(point: Point): readonly number[] | undefined {
    return this.farExponents(point.map(BigInt))?.map(Number);
  }

  farExponents(point: readonly bigint[]): bigint[] | undefined {
    let exponents = this.laurentExponents(point);
    for (let isReduced = false; !isReduced; ) {
      isReduced = true;
      for (const [lead, tail] of this.rewritings) {
        const times = timesApplicable(lead, tail, exponents);
        if (times === 0n) continue;
        exponents = exponents.map((exponent, i) => exponent + times * (tail[i] - lead[i]));
        isReduced = false;
      }
    }
    const isReached = exponents.slice(this.steps.length).every((exponent) => exponent === 0n);
    return isReached ? exponents.slice(0, this.steps.length) : undefined;
  }

  private laurentExponents(point: readonly bigint[]): bigint[] {
    const inverses = point.reduce((most, coordinate) => (-coordinate > most ? -coordinate : most), 0n);
    return [...this.steps.map(() => 0n), ...point.map((coordinate) => coordinate + inverses), inverses];
  }
}

/** How often in a row `lead` can be replaced by `tail` in a monomial. */
function timesApplicable(lead: readonly bigint[], tail: readonly bigint[], exponents: readonly bigint[]): bigint {
  if (lead.some((exponent, i) => exponent > exponents[i])) return 0n;
  const bounds = lead.flatMap((exponent, i) =>
    exponent > tail[i] ? [1n + (exponents[i] - exponent) / (exponent - tail[i])] : [],
  );
  return bounds.reduce((least, bound) => (bound < least ? bound : least));
}
