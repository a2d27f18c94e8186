import { SolvableAlgebra } from "./algebra/solvable";
import { WideField } from "./field/wide";
import { WholeRecord } from "./matrix/whole-record";
import { List } from "./support/list";
import { Random } from "./support/random";

/** The random combinations of one run err with a chance below 2^-ERROR_BITS in all. */
const ERROR_BITS: f64 = 41;

/** In the order of `RUN_MODES` in `server/math/kernel/run.ts`. */
export enum Mode {
  /** Reduces every row. */
  Certain,
  /** May reduce random combinations of rows. */
  Fast,
  /** Records the rows that gave pivots. A replay takes on trust that the others vanish, so it needs a check. */
  Recording,
  /** Records all rows. A fast replay that fits is then itself a fast run, with the same guarantee. */
  RecordingAllRows,
}

/** A piece of arithmetic that can be done again with other coefficients. */
export interface Step {
  /** Overwrites the step's results, as a part of `run`. False if they now have another shape. */
  replay(run: Run): bool;
}

/** One computation modulo one prime. */
@unmanaged
export class Run {
  readonly random: Random;
  /** For a prime above 2^31. `prime` is then the number of values that a random multiplier takes. */
  wideField: WideField | null = null;
  /** Where the variables do not commute. */
  algebra: SolvableAlgebra | null = null;
  /** What a recording run has done. */
  readonly steps: List<Step> = new List<Step>();
  readonly whole: WholeRecord;
  /** Effort so far, in matrix entries handled. */
  work: f64 = 0;
  matrixCount: i32 = 0;
  /** The size of the last matrix that sought new elements, with its reducers. */
  matrixRows: i32 = 0;
  matrixColumns: i32 = 0;
  /** How many matrices had their rank decided by random combinations. */
  chancesTaken: i32 = 0;

  constructor(
    readonly prime: u32,
    readonly mode: Mode,
    seed: u64,
  ) {
    this.random = new Random(seed);
    this.whole = new WholeRecord(mode === Mode.Recording);
  }

  record(step: Step): void {
    this.steps.push(step);
    this.whole.add(step);
  }

  get recording(): bool {
    return this.mode === Mode.Recording || this.mode === Mode.RecordingAllRows;
  }

  /**
   * How many combinations in a row must vanish in the next matrix. With z of them it errs with a chance
   * below 2 / prime^z, and the k-th chance taken gets the share 1 / (k (k + 1)) of the run's allowance.
   */
  get zerosNeeded(): i32 {
    const k = <f64>this.chancesTaken + 1;
    return <i32>Math.ceil((ERROR_BITS + 1 + Math.log2(k * (k + 1))) / Math.log2(this.prime));
  }

  /** Does the arithmetic that another run recorded, on the coefficients that its inputs hold now. */
  replay(steps: List<Step>, firstStep: i32): bool {
    for (let i = firstStep; i < steps.length; i++) {
      if (!steps[i].replay(this)) return false;
    }
    return true;
  }

  /** For a run that recorded nothing. */
  dispose(): void {
    this.steps.dispose();
    this.whole.dispose();
    heap.free(changetype<usize>(this.random));
    heap.free(changetype<usize>(this));
  }
}
