import type { Address, Image, List } from "./exports.js";
import type { Kernel } from "./kernel.js";
import type { MonomialTable } from "./monomials.js";

/** `Mode` in `assembly/run.ts` explains them. */
const RUN_MODES = ["certain", "fast", "recording", "learning"] as const;
export type RunMode = (typeof RUN_MODES)[number];

/** Drawn many at a time, since a call to the system's source costs as much as a small matrix. */
const seeds = new BigInt64Array(256);
let seedsLeft = 0;

function nextSeed(): bigint {
  if (seedsLeft === 0) seedsLeft = crypto.getRandomValues(seeds).length;
  return seeds[--seedsLeft];
}

/** One computation modulo one prime below 2^31. */
export class Run {
  readonly address: Address<"run">;

  /** A completion calls `onStep` before each of its matrices. */
  constructor(
    readonly kernel: Kernel,
    readonly prime: number,
    mode: RunMode,
    readonly onStep?: () => void,
  ) {
    this.address = kernel.exports.newRun(prime, RUN_MODES.indexOf(mode), nextSeed());
  }

  /** Effort so far, in matrix entries handled. */
  get work(): number {
    return this.kernel.exports.runWork(this.address);
  }

  get matrixCount(): number {
    return this.kernel.exports.runMatrixCount(this.address);
  }

  /** How many it has recorded. */
  get stepCount(): number {
    return this.kernel.exports.runStepCount(this.address);
  }

  /** How many ranks rest on random combinations. */
  get chancesTaken(): number {
    return this.kernel.exports.runChancesTaken(this.address);
  }

  /** Takes over the counts of work that was done in another kernel. */
  resumeAfter(matrixCount: number, chancesTaken: number): void {
    this.kernel.exports.runResumeAfter(this.address, matrixCount, chancesTaken);
  }

  /** Recomputes the results of a record in place, from its inputs' present residues. False if they change shape. */
  replay(record: Run, firstStep = 0): boolean {
    return this.kernel.exports.runReplay(this.address, record.address, firstStep) === 1;
  }

  /** For a run that recorded nothing. */
  dispose(): void {
    this.kernel.exports.freeRun(this.address);
  }

  /** The reduced Gröbner basis, ascending, from any monic one. */
  reducedBasis(table: MonomialTable, basis: readonly Image[]): Image[] {
    return this.derive(basis, (list) => this.kernel.exports.reducedBasis(this.address, table.address, list));
  }

  normalForms(table: MonomialTable, basis: readonly Image[], polynomials: readonly Image[]): Image[] {
    const { kernel } = this;
    return kernel.withList(basis, (reducers) =>
      this.derive(polynomials, (list) => kernel.exports.reduceAll(this.address, table.address, reducers, list)),
    );
  }

  /** The reduced basis of a zero-dimensional ideal under another order, by linear algebra. */
  convertOrder(basis: readonly Image[], from: MonomialTable, to: MonomialTable): Image[] {
    return this.derive(basis, (list) => this.kernel.exports.convertOrder(this.address, list, from.address, to.address));
  }

  /** Calls a kernel function from a list of images to a new one. */
  derive(images: readonly Image[], call: (list: List) => List): Image[] {
    return this.kernel.takeList<Image>(this.kernel.withList(images, call));
  }
}
