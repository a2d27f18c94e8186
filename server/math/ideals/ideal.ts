import { randomPrimes } from "../arithmetic/primes.js";
import type { Cones, Engine, Statistics } from "../bases/engine.js";
import { ExactEngine } from "../bases/exact-engine.js";
import type { PartialGoal } from "../bases/f4/partial.js";
import type { Question } from "../bases/f4/trace.js";
import { MultimodularEngine } from "../bases/matrix-engine.js";
import { QuotientAlgebra } from "../bases/quotient-algebra.js";
import { type CompletionOptions, engineFor } from "../bases/strategies.js";
import type { Coefficient } from "../domains/field.js";
import { functionsIn } from "../fields/algebraic-extension.js";
import type { Monomial } from "../kernel/monomials.js";
import { complete, sizeLimit, tooManyElements } from "../monomials/completion.js";
import { janetDivision } from "../monomials/divisions.js";
import { plainModule, plainOrder } from "../monomials/orders.js";
import { minimalGenerators, rankOf } from "../monomials/space.js";
import { agreedAtTwoPrimes, overRationals } from "../polynomials/modular-image.js";
import { Reducer } from "../polynomials/reducer.js";
import { leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { inclusion } from "../polynomials/ring-map.js";

export interface InvolutiveElement {
  readonly polynomial: Polynomial;
  /** Places in the ring's variables, ascending. */
  readonly multiplicative: readonly number[];
  /** Under Janet-like division. */
  readonly blocked?: number[];
}

/** The ideals that one answer rests on. It is exact only if all that was computed of them is. */
interface Family {
  readonly engines: Engine[];
  usedPrimes: boolean;
}

/** An ideal or submodule, as a value that answers questions. Each part is computed once, when first asked for. */
export class Ideal {
  readonly quotient: QuotientAlgebra;
  private graded: Ideal | undefined;
  private minimalLeads: readonly Monomial[] | undefined;
  private groebnerBasis: readonly Polynomial[] | undefined;
  private involutiveBasis: readonly InvolutiveElement[] | undefined;
  private completed: { readonly leads: readonly Monomial[]; readonly cones: Cones } | undefined;

  constructor(
    readonly ring: Ring,
    readonly generators: readonly Polynomial[],
    readonly options: CompletionOptions,
    private readonly family: Family = { engines: [], usedPrimes: false },
    private readonly engine: Engine = engineFor(ring, generators, options),
  ) {
    this.quotient = new QuotientAlgebra(ring, this);
    family.engines.push(engine);
  }

  /** Whether all the answers given so far, by this ideal and those related to it, are proved. */
  get isExact(): boolean {
    return !this.options.isProbable && !this.family.usedPrimes && this.family.engines.every((engine) => engine.isExact);
  }

  /** Those of the first among the related ideals that was completed. */
  get statistics(): Readonly<Statistics> {
    const all = this.family.engines.map((engine) => engine.statistics);
    return all.find((counts) => (counts.method ?? counts.prolongations) !== undefined) ?? all[0];
  }

  /** Whether the generators are commuting monomials, and so a Gröbner basis as they stand. */
  get isMonomial(): boolean {
    if (this.ring.algebra || functionsIn(this.ring.field)?.assumptions) return false;
    return this.generators.every(({ monomials }) => monomials.length <= 1);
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
      blocked: cones.forest.blocked?.(leadOf(polynomial)),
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

  /** Another ideal that the same answer rests on. It has this one's strategy and certainty, and Janet's division. */
  related(ring: Ring, generators: readonly Polynomial[], goal?: PartialGoal): Ideal {
    const division = janetDivision(ring.variables.length);
    return new Ideal(ring, generators, { ...this.options, division, onStep: undefined, goal }, this.family);
  }

  /** Another one in the same ring, whose reduced basis is at hand. */
  withBasis(groebner: readonly Polynomial[]): Ideal {
    const ideal = new Ideal(this.ring, groebner, this.options, this.family, ExactEngine.of(this.ring, groebner));
    ideal.groebnerBasis = groebner;
    return ideal;
  }

  /** Over Q: the answer to a question that the kernel takes modulo primes. */
  lift(question: Question): Polynomial[] {
    const engine = new MultimodularEngine(this.ring, this.generators, this.options.primes);
    this.family.engines.unshift(engine);
    return engine.answer(question, []);
  }

  /** The same ideal under the ring's grading and then reverse lex, by term and then position. */
  reverseLex(): Ideal {
    const { ring, generators } = this;
    const { order, module, grading } = ring.definition;
    const target = {
      order: plainOrder(grading ? { weights: grading } : "degrevlex", ring.variables.length),
      module: module && plainModule(rankOf(ring), "top"),
    };
    if (JSON.stringify({ order, module }) === JSON.stringify(target)) return this;
    if (!this.graded) {
      const graded = ring.with(target);
      this.graded = this.related(graded, generators.map(inclusion(ring, graded)));
    }
    return this.graded;
  }

  /** Asks of `reverseLex` what has no coefficients. Over Q, unless the answer must be exact, two primes stand in for it. */
  invariant<T>(question: (ideal: Ideal) => T): T {
    const ideal = this.reverseLex();
    const { ring, generators, options } = ideal;
    const mustBeExact = options.certify || options.strategy === "prolongation";
    if (!ring.field.fractions || ring.algebra || mustBeExact || ideal.isMonomial) return question(ideal);
    this.family.usedPrimes = true;
    const primes = options.primes ?? randomPrimes(ring.context);
    return agreedAtTwoPrimes(overRationals(ring, generators), primes, ({ field, polynomials }) =>
      question(this.related(ring.over(field), polynomials)),
    );
  }

  /** Over Q several primes ask. The last is the one that the answer was checked at. */
  private conesOf(leads: readonly Monomial[]): Cones {
    if (this.completed?.leads.join() === leads.join()) return this.completed.cones;
    const table = this.ring.monomials;
    const set = complete(this.ring, leads, this.options.division, sizeLimit(table));
    if (!set)
      throw tooManyElements(
        table,
        'With "include": ["groebner"], it is not built. The "division" "janet-like" may need far less.',
      );
    this.completed = { leads, cones: { monomials: table.ascending([...set.members]), forest: set.forest } };
    return this.completed.cones;
  }

  private lastCompletion(): NonNullable<Ideal["completed"]> {
    if (!this.completed) throw new Error("The engine gave an involutive basis without cones.");
    return this.completed;
  }
}

/** In the ring's grading, where each unit vector has degree 0. */
export function isHomogeneous({ ring, generators }: Ideal): boolean {
  return generators.every(({ monomials }) => {
    const degrees = Array.from(monomials, (monomial) => ring.gradedDegree(ring.exponents(monomial)));
    return degrees.every((degree) => degree === degrees[0]);
  });
}
