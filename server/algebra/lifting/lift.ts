import { type Image, monomialsOfImage, newImage, readImage } from "../../kernel/images.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Residues } from "../../kernel/residues.js";
import { Run } from "../../kernel/run.js";
import type { Rational } from "../rings/field.js";
import { WordField } from "../rings/prime-field.js";
import type { Polynomial } from "../rings/ring.js";
import { Layout } from "./layout.js";
import { Leader } from "./leader.js";
import { type PrimeSource, reduceAtNextPrime } from "./primes.js";
import { Replayer, setInputs, UnluckyPrime } from "./replayer.js";

/** A computation whose results are unique, so that all but finitely many primes give the images of those over Q. */
export type ModularComputation = (
  newRun: () => Run,
  inputs: readonly Image[],
) => { readonly run: Run; readonly results: readonly Image[] };

export interface Lifted {
  readonly results: Polynomial<Rational>[];
  /** How many primes the coefficients were lifted from. */
  readonly primes: number;
  /** How often a lift was begun again, because an unlucky prime had guided or checked it. */
  readonly restarts: number;
}

/** Does a computation over Q: records it at one prime, replays it at others, and checks the lift against a fresh one. */
export function liftToRationals(
  kernel: Kernel,
  inputs: readonly Polynomial<Rational>[],
  computation: ModularComputation,
  primes: PrimeSource,
): Lifted {
  for (let restarts = 0; ; restarts++) {
    try {
      return { ...attempt(kernel, inputs, computation, primes), restarts };
    } catch (error) {
      if (!(error instanceof UnluckyPrime)) throw error;
    }
  }
}

function attempt(
  kernel: Kernel,
  polynomials: readonly Polynomial<Rational>[],
  computation: ModularComputation,
  primes: PrimeSource,
): Omit<Lifted, "restarts"> {
  const startedAt = performance.now();
  const first = reduceAtNextPrime(polynomials, primes);
  // The check uses nothing that was recorded, and its prime takes no part in the lift.
  const check = reduceAtNextPrime(polynomials, primes);
  const images = polynomials.map(({ monomials }, index) => newImage(kernel, monomials, first.residues[index]));
  const inputs = { polynomials, images };

  const recorded = computation(() => new Run(kernel, first.prime, "recording"), images);
  const replayer = new Replayer(
    Residues.of(recorded.run, recorded.results),
    inputs,
    [first.prime],
    check.prime,
    primes,
  );
  replayer.addPrimes();
  const shapes = recorded.results.map((image) => monomialsOfImage(kernel, image));
  const layout = new Layout(shapes, replayer.residues.mergeRepeats());

  const leader = new Leader(replayer, layout.bounds, startedAt);
  try {
    leader.seekHelp();
    setInputs(kernel, inputs, check.residues);
    const fresh = computation(() => new Run(kernel, check.prime, "fast"), images);
    const expected = layout.residuesIn(fresh.results.map((image) => readImage(kernel, image)));
    if (!expected) throw new UnluckyPrime();
    const values = checkedValues(leader, layout, expected, new WordField(check.prime));
    return { results: layout.results(values), primes: replayer.remainders.primes.length };
  } finally {
    leader.dismiss();
  }
}

/** Whichever thread lifted a value, it must have the expected residue. */
function checkedValues(leader: Leader, layout: Layout, expected: Int32Array, field: WordField): Rational[] {
  const values = new Array<Rational>(layout.valueCount);
  for (const { piece, fractions } of leader.pieces()) {
    let value = layout.bounds[piece];
    for (const fraction of fractions) {
      const denominator = field.fromInteger(fraction.denominator);
      const agrees = field.multiply(expected[value], denominator) === field.fromInteger(fraction.numerator);
      if (denominator === 0 || !agrees) throw new UnluckyPrime();
      values[value++] = fraction;
    }
  }
  return values;
}
