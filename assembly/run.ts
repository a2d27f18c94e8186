import { List } from "./support/list";
import { Random } from "./support/random";

/** The random combinations of one run err with a chance below 2^-ERROR_BITS in all. */
const ERROR_BITS: f64 = 41;

/** A piece of arithmetic that can be done again modulo another prime. */
export interface Step {
  /** Overwrites the step's results. False if they have another shape at this prime. */
  replay(prime: u32): bool;
}

/** One computation modulo one prime. */
@unmanaged
export class Run {
  readonly random: Random;
  /** What a recording run has done. */
  readonly steps: List<Step> = new List<Step>();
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
    readonly recording: bool,
    /** Whether it may reduce random combinations of rows. A recording run may not, since it must learn which rows matter. */
    readonly takesChances: bool,
    seed: u64,
  ) {
    this.random = new Random(seed);
  }

  /**
   * How many combinations in a row must vanish in the next matrix. With z of them it errs with a chance
   * below 2 / prime^z, and the k-th chance taken gets the share 1 / (k (k + 1)) of the run's allowance.
   */
  get zerosNeeded(): i32 {
    const k = <f64>this.chancesTaken + 1;
    return <i32>Math.ceil((ERROR_BITS + 1 + Math.log2(k * (k + 1))) / Math.log2(this.prime));
  }

  /** Repeats the recorded arithmetic, once the inputs hold their coefficients modulo `prime`. */
  replay(prime: u32): bool {
    for (let i = 0; i < this.steps.length; i++) {
      if (!this.steps[i].replay(prime)) return false;
    }
    return true;
  }
}
