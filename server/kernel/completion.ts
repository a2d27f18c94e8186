import type { Address, Image, KernelExports } from "./exports.js";
import type { MonomialTable } from "./monomials.js";
import type { Run } from "./run.js";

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
    const { onProgress } = this.run.kernel;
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
