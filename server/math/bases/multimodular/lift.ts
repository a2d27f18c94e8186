import { type PrimeSource, type Reduction, reduceAtNextPrime } from "../../arithmetic/primes.js";
import type { Rational } from "../../domains/field.js";
import type { Image } from "../../kernel/exports.js";
import { monomialsOfImage, newImage } from "../../kernel/images.js";
import { Residues } from "../../kernel/residues.js";
import { Run } from "../../kernel/run.js";
import type { Polynomial } from "../../polynomials/ring.js";
import type { GroebnerFinder, Outcome } from "../f4/f4.js";
import { Check, Layout, type Recording } from "./check.js";
import { FreshBasis } from "./fresh-basis.js";
import { Leader } from "./parallel.js";
import { Replayer, UnluckyPrime } from "./replayer.js";

/**
 * Derives polynomials from a reduced Gröbner basis and some further inputs, all modulo one prime, by remainders alone.
 * They must be unique, so that all but finitely many primes give the images of those over Q.
 */
export type Question = (outcome: Outcome, inputs: readonly Image[]) => readonly Image[];

export interface RationalComputation {
  readonly finder: GroebnerFinder;
  readonly generators: readonly Polynomial<Rational>[];
  readonly question: Question;
  readonly inputs: readonly Polynomial<Rational>[];
}

export interface Lifted {
  readonly results: Polynomial<Rational>[];
  /** How many primes the coefficients were lifted from. */
  readonly primes: number;
  /** How often a lift was begun again, because an unlucky prime had guided or checked it. */
  readonly restarts: number;
}

/** Does a computation over Q: records it at one prime, replays it at others, and checks the lift against a fresh one. */
export function liftToRationals(computation: RationalComputation, primes: PrimeSource): Lifted {
  for (let restarts = 0; ; restarts++) {
    try {
      return { ...attempt(computation, primes), restarts };
    } catch (error) {
      if (!(error instanceof UnluckyPrime)) throw error;
    }
  }
}

function attempt(computation: RationalComputation, primes: PrimeSource): Omit<Lifted, "restarts"> {
  const { finder, generators, inputs } = computation;
  const startedAt = performance.now();
  const first = reduceAtNextPrime([...generators, ...inputs], primes);
  // This prime takes no part in the lift.
  const checking = reduceAtNextPrime([...generators, ...inputs], primes);
  const freshGenerators = generators.map(({ monomials }, index) => ({
    monomials: Int32Array.from(monomials),
    coefficients: Int32Array.from(checking.residues[index]),
  }));
  const fresh = new FreshBasis(finder, freshGenerators, checking.prime);
  let leader: Leader | undefined;
  try {
    const recording = record(computation, first, () => fresh.seekHelp());
    const residues = Residues.of(recording.run, recording.results);
    const replayer = new Replayer(residues, recording.inputs, [first.prime], checking.prime, primes);
    replayer.addPrimes();
    const shapes = recording.results.map((image) => monomialsOfImage(residues.kernel, image));
    const layout = new Layout(shapes, residues.mergeRepeats());

    leader = new Leader(replayer, layout.bounds, startedAt);
    leader.seekHelp();
    const check = new Check(recording, layout, fresh, checking.residues);
    for (const piece of leader.pieces()) check.add(piece);
    return { results: layout.results(check.checkedValues()), primes: replayer.remainders.primes.length };
  } finally {
    fresh.dismiss();
    leader?.dismiss();
  }
}

function record(computation: RationalComputation, { prime, residues }: Reduction, onStep: () => void): Recording {
  const { finder, generators, question } = computation;
  const { kernel } = finder.target;
  const polynomials = [...generators, ...computation.inputs];
  const images = polynomials.map(({ monomials }, index) => newImage(kernel, monomials, residues[index]));
  const outcome = finder.find(() => new Run(kernel, prime, "recording", onStep), images.slice(0, generators.length));
  const firstDerivingStep = outcome.run.stepCount;
  const results = question(outcome, images.slice(generators.length));
  return { ...outcome, inputs: { polynomials, images }, firstDerivingStep, results };
}
