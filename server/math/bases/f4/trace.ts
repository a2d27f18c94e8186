// Traverso's Gröbner trace: the matrices of one F4 run, done again with other coefficients.

import { unlucky } from "../../base/luck.js";
import type { Image } from "../../kernel/exports.js";
import type { ImageTerms } from "../../kernel/images.js";
import { imagesOf, monomialsOfImage, readImage, residuesOfImage, setResidues } from "../../kernel/images.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { RunMode } from "../../kernel/run.js";
import { Run } from "../../kernel/run.js";
import type { Polynomial } from "../../polynomials/ring.js";
import type { F4, Outcome } from "./f4.js";

/**
 * Derives polynomials from a reduced Gröbner basis and some further inputs, all modulo one prime, by remainders alone.
 * They must be unique, so that all but finitely many primes give the images of those over Q.
 */
export type Question = (outcome: Outcome, inputs: readonly Image[]) => readonly Image[];

/**
 * The record of a completion, and of what was last derived from its basis. A replay takes other coefficients for the
 * same monomials: those at another prime, at other values of parameters, or of another system. It overwrites `results`.
 */
export class Trace {
  readonly kernel: Kernel;
  readonly outcome: Outcome;
  /** The basis, until something else is derived. */
  results: readonly Image[];
  private readonly generators: readonly Image[];
  private furtherInputs: readonly Image[] = [];
  private readonly completionSteps: number;
  private hasDerived = false;

  constructor(
    f4: F4,
    readonly prime: number,
    private readonly recorded: readonly Polynomial<number>[],
    mode: Extract<RunMode, "recording" | "recording-all-rows">,
    onStep?: () => void,
  ) {
    this.kernel = f4.target.kernel;
    this.generators = imagesOf(this.kernel, recorded);
    this.outcome = f4.find(() => new Run(this.kernel, prime, mode, onStep), this.generators);
    this.results = this.outcome.basis;
    this.completionSteps = this.outcome.run.stepCount;
  }

  /** What a replay reads: the generators, and then the inputs of the question. */
  get inputs(): Image[] {
    return [...this.generators, ...this.furtherInputs];
  }

  /**
   * The basis of other generators, if the matrices were small enough to be kept with all their rows. That spares
   * building them again. It comes before any question, and throws `Unlucky` if the two completions differ in shape.
   */
  completeAlong(prime: number, generators: readonly Polynomial<number>[]): ImageTerms[] | undefined {
    const { kernel } = this;
    const { run: record, basis } = this.outcome;
    if (!record.hasWholeRecord) return undefined;
    const overwritten = [...this.generators, ...basis];
    const own = overwritten.map((image) => residuesOfImage(kernel, image));
    setResidues(kernel, this.generators, coefficientsOf(generators));
    const run = new Run(kernel, prime, "fast");
    const fits = run.replayWhole(record);
    run.dispose();
    if (!fits) unlucky();
    const terms = basis.map((image) => readImage(kernel, image));
    setResidues(kernel, overwritten, own);
    return terms;
  }

  /** Records a question in place of the last one. Its inputs are modulo the trace's own prime. */
  derive(question: Question, inputs: readonly Polynomial<number>[]): void {
    if (this.hasDerived) {
      this.outcome.run.truncate(this.completionSteps);
      this.furtherInputs = [];
      // Replays have left other residues in the basis.
      this.replay(this.prime, coefficientsOf(this.recorded), "certain");
    }
    this.hasDerived = true;
    this.furtherInputs = imagesOf(this.kernel, inputs);
    this.results = question(this.outcome, this.furtherInputs);
  }

  /** With a list of residues for each of `inputs`. Undefined if some matrix then gives other leads or monomials. */
  replay(prime: number, residues: readonly ArrayLike<number>[], mode: "fast" | "certain"): Replayed | undefined {
    setResidues(this.kernel, this.inputs, residues);
    return this.replayFrom(0, new Run(this.kernel, prime, mode));
  }

  /**
   * Replays the question alone, on a basis from elsewhere. Its steps skip no row, so that is as good as a new
   * computation. False if the basis, or what follows from it, has another shape.
   */
  replayQuestion(prime: number, basis: readonly ImageTerms[], inputs: readonly Polynomial<number>[]): boolean {
    const { kernel, outcome } = this;
    if (basis.length !== outcome.basis.length) return false;
    const residues = outcome.basis.map((element, i) => residuesAlong(monomialsOfImage(kernel, element), basis[i]));
    if (!residues.every((list) => list !== undefined)) return false;
    setResidues(kernel, outcome.basis, residues);
    setResidues(kernel, this.furtherInputs, coefficientsOf(inputs));
    return this.replayFrom(this.completionSteps, new Run(kernel, prime, "certain")) !== undefined;
  }

  private replayFrom(firstStep: number, run: Run): Replayed | undefined {
    const fits = run.replay(this.outcome.run, firstStep);
    const { chancesTaken } = run;
    run.dispose();
    return fits ? { chancesTaken } : undefined;
  }
}

export interface Replayed {
  /** How many ranks rest on random combinations. */
  readonly chancesTaken: number;
}

export function coefficientsOf(polynomials: readonly Polynomial<number>[]): ArrayLike<number>[] {
  return polynomials.map(({ coefficients }) => coefficients);
}

/** An element's residue at each monomial of a shape. It may lack a term of the tail, but must have no other. */
function residuesAlong(shape: Int32Array, { monomials, coefficients }: ImageTerms): Int32Array | undefined {
  const residues = new Int32Array(shape.length);
  let taken = 0;
  for (let term = 0; term < shape.length; term++) {
    if (monomials[taken] === shape[term]) residues[term] = coefficients[taken++];
  }
  return monomials[0] === shape[0] && taken === monomials.length ? residues : undefined;
}
