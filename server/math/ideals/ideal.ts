import type { Cones, Engine, Statistics } from "../bases/engine.js";
import { agreedAtTwoPrimes } from "../bases/matrix-engine.js";
import { type CompletionOptions, engineFor } from "../bases/strategies.js";
import type { Coefficient } from "../domains/field.js";
import { WordField } from "../domains/prime-fields.js";
import type { Monomial } from "../kernel/monomials.js";
import { complete, sizeLimit, tooManyElements } from "../monomials/completion.js";
import { DIVISIONS } from "../monomials/divisions.js";
import { degreeOf } from "../monomials/exponents.js";
import { plainModule, plainOrder, range } from "../monomials/orders.js";
import { minimalGenerators } from "../monomials/space.js";
import { Reducer } from "../polynomials/reducer.js";
import { leadOf, monomialAt, type Polynomial, type Ring, rankOf } from "../polynomials/ring.js";

export interface InvolutiveElement {
  readonly polynomial: Polynomial;
  /** Places in the ring's variables, ascending. */
  readonly multiplicative: readonly number[];
}

/** The basis of an ideal or submodule, as a value that answers questions. Each part is computed when first asked for. */
export class Basis {
  private readonly engine: Engine;
  private minimalLeads: readonly Monomial[] | undefined;
  private groebnerBasis: readonly Polynomial[] | undefined;
  private involutiveBasis: readonly InvolutiveElement[] | undefined;
  private completed: { readonly leads: readonly Monomial[]; readonly cones: Cones } | undefined;

  constructor(
    readonly ring: Ring,
    readonly generators: readonly Polynomial[],
    readonly options: CompletionOptions,
  ) {
    this.engine = engineFor(ring, generators, options);
  }

  /** Whether all the answers given so far are proved. */
  get isExact(): boolean {
    return this.engine.isExact;
  }

  get statistics(): Readonly<Statistics> {
    return this.engine.statistics;
  }

  /** Whether the generators are commuting monomials, and so a Gröbner basis as they stand. */
  get isMonomial(): boolean {
    return !this.ring.algebra && this.generators.every(({ monomials }) => monomials.length <= 1);
  }

  /** The minimal generators of the leading ideal, ascending. They cost less than any basis. */
  leads(): readonly Monomial[] {
    this.minimalLeads ??= this.isMonomial
      ? minimalGenerators(
          this.ring.monomials,
          this.generators.flatMap(({ monomials }) => Array.from(monomials)),
        )
      : (this.groebnerBasis?.map(leadOf) ?? this.engine.leads());
    return this.minimalLeads;
  }

  /** The reduced Gröbner basis, ascending. It comes free after `involutive`. */
  groebner(): readonly Polynomial[] {
    this.groebnerBasis ??= this.engine.groebner();
    return this.groebnerBasis;
  }

  /** The minimal involutive basis, monic and ascending, with reduced tails. */
  involutive(): readonly InvolutiveElement[] {
    if (this.involutiveBasis) return this.involutiveBasis;
    const polynomials = this.engine.involutive((leads) => this.conesOf(leads));
    const { leads, cones } = this.lastCompletion();
    const minimal = new Set(leads);
    this.groebnerBasis = polynomials.filter((polynomial) => minimal.has(leadOf(polynomial)));
    this.involutiveBasis = polynomials.map((polynomial) => ({
      polynomial,
      multiplicative: cones.forest.multiplicative(leadOf(polynomial)),
    }));
    return this.involutiveBasis;
  }

  normalForms(polynomials: readonly Polynomial[]): readonly Polynomial[] {
    return this.engine.normalForms(polynomials);
  }

  /** For each polynomial, its normal form and its one set of cofactors over `involutive` in multiplicative variables. */
  involutiveDivisions(polynomials: readonly Polynomial[]): { normalForm: Polynomial; cofactors: Polynomial[] }[] {
    const elements = this.involutive().map(({ polynomial }) => polynomial);
    const places = new Map(elements.map((element, place) => [leadOf(element), place]));
    const { forest } = this.lastCompletion().cones;
    const reducer = new Reducer(this.ring, (monomial) => {
      const divisor = forest.divisor(monomial);
      return divisor === undefined ? undefined : elements[places.get(divisor) as number];
    });
    return polynomials.map((polynomial) => {
      const cofactors = elements.map(() => ({ monomials: [] as Monomial[], coefficients: [] as Coefficient[] }));
      const normalForm = reducer.normalForm(polynomial, (element, quotient, coefficient) => {
        const cofactor = cofactors[places.get(leadOf(element)) as number];
        cofactor.monomials.push(quotient);
        cofactor.coefficients.push(coefficient);
      });
      return { normalForm, cofactors };
    });
  }

  /** Over Q several primes ask. The last is the one that the answer was checked at. */
  private conesOf(leads: readonly Monomial[]): Cones {
    if (this.completed?.leads.join() === leads.join()) return this.completed.cones;
    const table = this.ring.monomials;
    const set = complete(this.ring, leads, this.options.division, sizeLimit(table));
    if (!set)
      throw tooManyElements(table, 'With "include": ["groebner"], it is not built. Another "division" may need less.');
    this.completed = { leads, cones: { monomials: table.ascending([...set.members]), forest: set.forest } };
    return this.completed.cones;
  }

  private lastCompletion(): NonNullable<Basis["completed"]> {
    if (!this.completed) throw new Error("The engine gave an involutive basis without cones.");
    return this.completed;
  }
}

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
