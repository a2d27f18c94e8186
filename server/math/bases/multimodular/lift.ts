// The multimodular method (Arnold; Traverso): a trace is replayed at many primes, and the coefficients come from their
// residues by Chinese remainders and rational reconstruction.

import type { Rational } from "../../arithmetic/fractions.js";
import type { PrimeSource } from "../../arithmetic/primes.js";
import { Unlucky } from "../../base/luck.js";
import { monomialsOfImage } from "../../kernel/images.js";
import { Residues } from "../../kernel/residues.js";
import { imageModulo, nextImage } from "../../polynomials/modular-image.js";
import type { Polynomial } from "../../polynomials/ring.js";
import type { F4 } from "../f4/f4.js";
import type { Question } from "../f4/trace.js";
import { Trace } from "../f4/trace.js";
import { Check, Layout } from "./check.js";
import { FreshBasis } from "./fresh-basis.js";
import { ParallelLift } from "./parallel.js";
import { Replayer } from "./replayer.js";

export interface Lifted {
  readonly results: Polynomial<Rational>[];
  /** How many primes the coefficients were lifted from. */
  readonly primes: number;
  /** How often a lift was begun again, because an unlucky prime had guided or checked it. */
  readonly restarts: number;
}

/** A completion at one prime, and for a check an independent one at a prime that takes no part in any lift. */
interface Completions {
  readonly trace: Trace;
  readonly fresh: FreshBasis;
}

/** Answers questions about generators over Q. All of them share one completion, unless its prime turns out unlucky. */
export class MultimodularLift {
  private completions: Completions | undefined;

  constructor(
    private readonly f4: F4,
    private readonly generators: readonly Polynomial<Rational>[],
    private readonly primes: PrimeSource,
  ) {}

  answer(question: Question, inputs: readonly Polynomial<Rational>[]): Lifted {
    for (let restarts = 0; ; restarts++) {
      const startedAt = performance.now();
      let fresh: FreshBasis | undefined;
      try {
        this.completions ??= this.complete(inputs);
        fresh = this.completions.fresh;
        return { ...this.lift(this.completions, question, inputs, startedAt), restarts };
      } catch (error) {
        if (!(error instanceof Unlucky)) throw error;
        this.completions = undefined;
      } finally {
        fresh?.dismiss();
      }
    }
  }

  /** At primes that the inputs of the first question have images at, too. */
  private complete(inputs: readonly Polynomial<Rational>[]): Completions {
    const { f4, generators, primes } = this;
    const [first, checking] = [0, 1].map(() => nextImage([...generators, ...inputs], primes));
    const fresh = new FreshBasis(f4, checking.polynomials.slice(0, generators.length), checking.field.prime);
    const recorded = first.polynomials.slice(0, generators.length);
    try {
      const trace = new Trace(f4, first.field.prime, recorded, "recording", () => fresh.seekHelp());
      fresh.follow(trace);
      return { trace, fresh };
    } catch (error) {
      fresh.dismiss();
      throw error;
    }
  }

  private lift(
    { trace, fresh }: Completions,
    question: Question,
    inputs: readonly Polynomial<Rational>[],
    startedAt: number,
  ): Omit<Lifted, "restarts"> {
    const [recorded, checking] = [imageModulo(inputs, trace.prime), imageModulo(inputs, fresh.prime)];
    if (!recorded || !checking) throw new Unlucky();
    trace.derive(question, recorded.polynomials);
    const residues = Residues.of(trace.outcome.run, trace.results);
    const replayed = { polynomials: [...this.generators, ...inputs], images: trace.inputs };
    const replayer = new Replayer(residues, replayed, [trace.prime], fresh.prime, this.primes);
    replayer.addPrimes();
    const shapes = trace.results.map((image) => monomialsOfImage(trace.kernel, image));
    const layout = new Layout(shapes, residues.mergeRepeats());

    const lift = new ParallelLift(replayer, layout.bounds, startedAt);
    try {
      lift.seekHelp();
      const check = new Check(trace, layout, fresh, checking.polynomials);
      for (const piece of lift.pieces()) check.add(piece);
      return { results: layout.results(check.checkedValues()), primes: replayer.remainders.primes.length };
    } finally {
      lift.dismiss();
    }
  }
}
