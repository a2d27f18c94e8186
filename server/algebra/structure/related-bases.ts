import { Basis } from "../basis.js";
import type { Statistics } from "../completion/engine.js";
import { DIVISIONS } from "../divisions/definitions.js";
import { agreedAtTwoPrimes } from "../lifting/agreement.js";
import { plainModule, plainOrder, range } from "../rings/orders.js";
import { WordField } from "../rings/prime-field.js";
import type { Polynomial, Ring } from "../rings/ring.js";
import { monomialAt, rankOf } from "../rings/vectors.js";
import { degreeOf } from "./monomial-ideals.js";

/** The same element in a ring with another order, or with variables added or dropped at the end. Positions move by `offset`. */
export function transferred({ monomials, coefficients }: Polynomial, from: Ring, to: Ring, offset = 0): Polynomial {
  const moved = Array.from(monomials, (monomial) => {
    const exponents = from.exponents(monomial);
    const fitted = to.variables.map((_, variable) => exponents[variable] ?? 0);
    return monomialAt(to, fitted, from.monomials.position(monomial) + offset);
  });
  return { monomials: moved, coefficients };
}

/** In the standard grading, where each unit vector has degree 0. */
export function isHomogeneous({ ring, generators }: Basis): boolean {
  return generators.every(({ monomials }) => {
    const degrees = Array.from(monomials, (monomial) => degreeOf(ring.exponents(monomial)));
    return degrees.every((degree) => degree === degrees[0]);
  });
}

/** The bases that one answer rests on. It is exact only if all of them are. */
export class RelatedBases {
  private readonly helpers: Basis[] = [];
  private usedPrimes = false;

  constructor(readonly given: Basis) {}

  get isExact(): boolean {
    return !this.usedPrimes && [this.given, ...this.helpers].every((basis) => basis.isExact);
  }

  /** Of the first basis that was computed. */
  get statistics(): Readonly<Statistics> {
    const all = [this.given, ...this.helpers].map((basis) => basis.statistics);
    return all.find((counts) => counts.method ?? counts.prolongations) ?? all[0];
  }

  /** Another basis, with the strategy and the certainty of the given one. */
  of(ring: Ring, generators: readonly Polynomial[]): Basis {
    const division = { definition: DIVISIONS.janet, variables: range(ring.variables.length) };
    const basis = new Basis(ring, generators, { ...this.given.options, division });
    this.helpers.push(basis);
    return basis;
  }

  /** The given ideal or submodule under degrevlex, by term and then position. */
  reverseLex(): Basis {
    const { ring, generators } = this.given;
    const { order, module } = ring.definition;
    const target = {
      order: plainOrder("degrevlex", ring.variables.length),
      module: module && plainModule(rankOf(ring), "top"),
    };
    if (JSON.stringify({ order, module }) === JSON.stringify(target)) return this.given;
    return this.movedTo(ring.with(target), generators, ring);
  }

  /** Asks of `reverseLex` what has no coefficients. Over Q, unless the answer must be exact, two primes stand in for it. */
  invariant<T>(question: (basis: Basis) => T): T {
    const basis = this.reverseLex();
    const { ring, generators, options } = basis;
    const mustBeExact = options.certify || options.strategy === "prolongation";
    if (ring.field.characteristic !== 0n || mustBeExact || basis.isMonomial) return question(basis);
    this.usedPrimes = true;
    return agreedAtTwoPrimes(generators, options.primes, (prime, reduced) =>
      question(this.movedTo(ring.with({ field: new WordField(prime) }), reduced, ring)),
    );
  }

  movedTo(ring: Ring, generators: readonly Polynomial[], from: Ring): Basis {
    const moved = generators.map((generator) => transferred(generator, from, ring));
    return this.of(ring, moved);
  }
}
