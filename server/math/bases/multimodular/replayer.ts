import { ChineseRemainders } from "../../arithmetic/chinese-remainders.js";
import type { Rational } from "../../arithmetic/fractions.js";
import type { PrimeSource } from "../../arithmetic/primes.js";
import { PRIME_GROWTH } from "../../arithmetic/rational-reconstruction.js";
import { Unlucky } from "../../base/luck.js";
import type { Image } from "../../kernel/exports.js";
import { setResidues } from "../../kernel/images.js";
import type { Residues } from "../../kernel/residues.js";
import { nextImage } from "../../polynomials/modular-image.js";
import type { Polynomial } from "../../polynomials/ring.js";
import { coefficientsOf } from "../f4/trace.js";

/** When so many primes in a row do not follow the recorded one, that one was the unlucky one. */
const FAILURES_BEFORE_RESTART = 3;

/** The inputs of a recorded run, over Q and in the kernel. */
export interface Inputs {
  readonly polynomials: readonly Polynomial<Rational>[];
  readonly images: readonly Image[];
}

/** What one replay gave. */
export interface Replay {
  readonly prime: number;
  readonly residues: Int32Array;
}

/** The other threads that replay the same record. */
export interface ReplayExchange {
  take(): Replay | undefined;
  give(prime: number, residues: Residues): void;
}

/** Supplies the primes of a lift. */
export class Replayer {
  readonly remainders: ChineseRemainders;
  /** Other threads draw primes too, and none may count twice or be the one that checks. */
  private readonly taken: Set<number>;

  /** `primes` are those that the residues already have. */
  constructor(
    readonly residues: Residues,
    readonly inputs: Inputs,
    primes: readonly number[],
    readonly checkPrime: number,
    private readonly source: PrimeSource,
  ) {
    this.remainders = new ChineseRemainders(residues);
    this.taken = new Set([checkPrime]);
    for (const prime of primes) this.count(prime);
  }

  addPrimes(exchange?: ReplayExchange): void {
    const { primes } = this.remainders;
    const wanted = Math.ceil(primes.length * (1 + PRIME_GROWTH));
    while (primes.length < wanted) {
      const given = exchange?.take();
      if (!given) {
        const prime = this.replay();
        exchange?.give(prime, this.residues);
        this.count(prime);
      } else if (!this.taken.has(given.prime)) {
        this.residues.add(given.residues);
        this.count(given.prime);
      }
    }
  }

  private replay(): number {
    for (let failures = 0; failures < FAILURES_BEFORE_RESTART; ) {
      const { field, polynomials } = nextImage(this.inputs.polynomials, () => this.source(true));
      const { prime } = field;
      if (this.taken.has(prime)) continue;
      setResidues(this.residues.kernel, this.inputs.images, coefficientsOf(polynomials));
      if (this.residues.replay(prime)) return prime;
      failures++;
    }
    throw new Unlucky();
  }

  private count(prime: number): void {
    this.taken.add(prime);
    this.remainders.addPrime(prime);
    this.residues.kernel.context.onProgress?.("primes", this.remainders.primes.length);
  }
}
