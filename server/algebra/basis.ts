import type { Monomial } from "../kernel/monomials.js";
import type { Cones, Engine, Statistics } from "./completion/engine.js";
import { type CompletionOptions, engineFor } from "./completion/strategies.js";
import { complete, sizeLimit, tooManyElements } from "./divisions/completion.js";
import { minimalGenerators } from "./divisions/divisibility.js";
import { Reducer } from "./exact/reducer.js";
import type { Coefficient } from "./rings/field.js";
import { leadOf, type Polynomial, type Ring } from "./rings/ring.js";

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
