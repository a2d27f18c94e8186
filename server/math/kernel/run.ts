import type { Address, Image, KernelExports, List } from "./exports.js";
import type { Kernel } from "./kernel.js";
import type { Monomial, MonomialTable } from "./monomials.js";

/** `Mode` in `assembly/run.ts` explains them. */
const RUN_MODES = ["certain", "fast", "recording", "recording-all-rows"] as const;
export type RunMode = (typeof RUN_MODES)[number];

export interface VariablePair {
  readonly earlier: number;
  readonly later: number;
}

/** One computation modulo one prime, which is below 2^31 except in a `WideRun`. */
export class Run {
  readonly address: Address<"run">;

  /** A completion calls `onStep` before each of its matrices. */
  constructor(
    readonly kernel: Kernel,
    readonly prime: number,
    mode: RunMode,
    readonly onStep?: () => void,
  ) {
    const seed = (BigInt(kernel.context.randomWord()) << 32n) | BigInt(kernel.context.randomWord());
    this.address = kernel.exports.newRun(prime, RUN_MODES.indexOf(mode), seed);
  }

  /** Makes the table's variables those of a solvable algebra, with one product later * earlier for each pair. */
  useRelations(table: MonomialTable, pairs: readonly VariablePair[], products: readonly Image[]): void {
    const { kernel } = this;
    const variables = kernel.newList(pairs.flatMap(({ earlier, later }) => [earlier, later]));
    kernel.exports.runUseRelations(
      this.address,
      table.address,
      table.variableCount,
      variables,
      kernel.newList(products),
    );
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

  /** Whether a recording run still has the rows that vanished, too. */
  get hasWholeRecord(): boolean {
    return this.kernel.exports.runHasWholeRecord(this.address) === 1;
  }

  /** A replay with those rows. If it fits, it is a completion in its own right. */
  replayWhole(record: Run): boolean {
    return this.kernel.exports.runReplayWhole(this.address, record.address) === 1;
  }

  dropWholeRecord(): void {
    this.kernel.exports.runDropWholeRecord(this.address);
  }

  /** Forgets the recorded steps from this one on. */
  truncate(stepCount: number): void {
    this.kernel.exports.runTruncate(this.address, stepCount);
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

  /** m - NF(m), for monomials m in the leading ideal. */
  elementsLeadingWith(table: MonomialTable, basis: readonly Image[], leads: readonly Monomial[]): Image[] {
    const { kernel } = this;
    return kernel.withList(leads, (monomials) =>
      this.derive(basis, (list) => kernel.exports.elementsLeadingWith(this.address, table.address, list, monomials)),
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

/** A Gröbner basis in the making, which advances one matrix at a time. */
export class Completion {
  private readonly address: Address<"completion">;
  private readonly exports: KernelExports;

  constructor(
    readonly run: Run,
    readonly table: MonomialTable,
    generators: readonly Image[],
  ) {
    this.exports = run.kernel.exports;
    this.address = run.kernel.withList(generators, (list) =>
      this.exports.newCompletion(run.address, table.address, list),
    );
  }

  /** The degree of the next matrix: infinite once the basis is complete. */
  get nextDegree(): number {
    return this.exports.completionDegree(this.address);
  }

  /** Reduces the next matrix, unless building it takes more work than `budget`. */
  step(budget: number): boolean {
    this.run.onStep?.();
    const { onProgress } = this.run.kernel.context;
    onProgress?.("degree", this.nextDegree);
    const isReduced = this.exports.completionStep(this.address, budget) === 1;
    onProgress?.("matrixRows", this.exports.runMatrixRows(this.run.address));
    onProgress?.("matrixColumns", this.exports.runMatrixColumns(this.run.address));
    onProgress?.("basisSize", this.elements().length);
    return isReduced;
  }

  /** Passes over the next matrix, which the caller knows to yield nothing. */
  skip(): void {
    this.exports.completionSkip(this.address);
  }

  /** The monic elements so far whose leads no other one divides. */
  elements(): Image[] {
    return this.run.kernel.takeList<Image>(this.exports.completionElements(this.address));
  }
}
