import { leadOf } from "../kernel/images.js";
import { JanetCones } from "../kernel/janet.js";
import type { Monomial } from "../kernel/monomials.js";
import { LIMITS, limitExceeded } from "../limits.js";
import { MatrixEngine, type Statistics } from "./completion/matrix-engine.js";
import type { PrimeSource } from "./lifting/primes.js";
import { isZero, type Polynomial, type Ring } from "./rings/ring.js";

export interface InvolutiveElement {
  readonly polynomial: Polynomial;
  /** Places in the ring's variables, ascending. */
  readonly multiplicative: readonly number[];
}

/** The basis of an ideal, as a value that answers questions. Each part is computed when it is first asked for. */
export class Basis {
  private readonly engine: MatrixEngine;
  private groebnerBasis: readonly Polynomial[] | undefined;
  private involutiveBasis: readonly InvolutiveElement[] | undefined;
  private completed: { readonly leads: readonly Monomial[]; readonly cones: JanetCones } | undefined;

  constructor(
    readonly ring: Ring,
    generators: readonly Polynomial[],
    primes?: PrimeSource,
  ) {
    const nonZero = generators.filter((generator) => !isZero(generator));
    this.engine = new MatrixEngine(ring, nonZero, primes);
  }

  /** Of all the answers given so far. */
  get verification(): "exact" | "probabilistic" {
    return this.engine.isExact ? "exact" : "probabilistic";
  }

  get statistics(): Readonly<Statistics> {
    return this.engine.statistics;
  }

  /** The reduced Gröbner basis, ascending. It comes free after `involutive`. */
  groebner(): readonly Polynomial[] {
    this.groebnerBasis ??= this.engine.answer(({ basis }) => basis);
    return this.groebnerBasis;
  }

  /** The minimal Janet basis, monic and ascending, with reduced tails. */
  involutive(): readonly InvolutiveElement[] {
    if (this.involutiveBasis) return this.involutiveBasis;
    let leads: Monomial[] = [];
    const polynomials = this.engine.answer(({ run, basis }) => {
      leads = basis.map((element) => leadOf(run.kernel, element));
      return this.conesOf(leads).basis(run, basis);
    });
    const cones = this.conesOf(leads);
    const minimal = new Set(leads);
    this.groebnerBasis = polynomials.filter(({ monomials }) => minimal.has(monomials[0]));
    this.involutiveBasis = polynomials.map((polynomial) => ({
      polynomial,
      multiplicative: cones.multiplicative(polynomial.monomials[0]),
    }));
    return this.involutiveBasis;
  }

  normalForms(polynomials: readonly Polynomial[]): Polynomial[] {
    return this.engine.answer(
      ({ run, basis }, inputs) => run.normalForms(this.ring.monomials, basis, inputs),
      polynomials,
    );
  }

  /** Over Q several primes ask, and all but unlucky ones have the same leads. */
  private conesOf(leads: readonly Monomial[]): JanetCones {
    if (this.completed?.leads.join() === leads.join()) return this.completed.cones;
    const table = this.ring.monomials;
    const mostByExponents = Math.floor(LIMITS.basisExponents / table.width);
    const cones = JanetCones.complete(table, leads, Math.min(LIMITS.basisElements, mostByExponents));
    if (!cones) {
      const limit = mostByExponents < LIMITS.basisElements ? "basisExponents" : "basisElements";
      const advice = 'With "include": ["groebner"], it is not built.';
      throw limitExceeded(limit, "The involutive basis is too large.", advice);
    }
    this.completed = { leads, cones };
    return cones;
  }
}
