import { Sums } from "../field/sums";
import { ColumnSet } from "../matrix/column-set";
import { Matrix } from "../matrix/matrix";
import { Row } from "../matrix/row";
import { List, lengthOfTable } from "../support/list";

/** As in `server/math/kernel/exact-reduction.ts`. */
export enum Verdict {
  Vanishes,
  LeavesRemainder,
  /** Some multiplier, times the scale, is not a small integer. */
  Undecided,
}

const LIMB_BITS = 24;
const LIMB_MASK = (1 << LIMB_BITS) - 1;
/** The lowest limbs of a sum of weights take up their rounding errors. */
const GUARD_LIMBS = 2;

/**
 * Reduces the rows of a matrix over Q modulo many primes at once, and sees that each multiplier stands for a small
 * fraction. The matrix's coefficients are numbers of rationals. `server/math/bases/vanishing.ts` has the argument.
 * Primes come in groups of four, and are so small that no sum needs a correction.
 */
@unmanaged
export class ExactReduction {
  /** The first row that has not been seen to vanish. */
  nextRow: i32 = 0;
  /** The residues of the last multiplier. */
  readonly multiplier: List<u32> = new List<u32>();
  private primes: List<u32> = new List<u32>();
  private reciprocals: List<f64> = new List<f64>();
  /** Coefficient by coefficient, and column by column: one for each prime. */
  private residues: List<u32> = new List<u32>();
  private sums: List<u64> = new List<u64>();
  private pending: ColumnSet;
  private weights: List<u32> = new List<u32>();
  private weightSums: List<u64> = new List<u64>();

  /** Coefficient i is a common unit times an integer, which has the limbs from `starts[i]` on, the lowest first. */
  constructor(
    private matrix: Matrix,
    private limbs: List<u32>,
    private starts: List<i32>,
    private signs: List<i32>,
  ) {
    this.pending = new ColumnSet(matrix.columnCount);
  }

  /** `powers` has, limb by limb, the residues of the unit times that limb's power of two. */
  setPrimes(primes: List<u32>, powers: List<u32>): void {
    const count = primes.length;
    this.primes.assign(primes);
    this.multiplier.resize(count);
    this.reciprocals.resize(count);
    for (let j = 0; j < count; j++) this.reciprocals[j] = 1 / <f64>primes[j];
    this.sums.resize(lengthOfTable(max(1, this.matrix.columnCount), count));
    this.residues.resize(lengthOfTable(this.signs.length, count));
    for (let i = 0; i < this.signs.length; i++) {
      for (let limb = this.starts[i]; limb < this.starts[i + 1]; limb++) {
        addScaled(this.sums.data, powers.address((limb - this.starts[i]) * count), count, this.limbs[limb]);
      }
      this.takeResidues(this.sums.data, this.residues.address(i * count), this.signs[i] < 0);
    }
  }

  /** For each prime, some limbs after the point: the part that a residue of 1 adds to a scaled value over the modulus. */
  setWeights(weights: List<u32>): void {
    this.weights.assign(weights);
    this.weightSums.resize(weights.length / this.primes.length);
  }

  /** Goes on until a row is not seen to vanish. */
  run(): Verdict {
    for (; this.nextRow < this.matrix.rows.length; this.nextRow++) {
      const verdict = this.reduce(this.matrix.rows[this.nextRow]);
      if (verdict !== Verdict.Vanishes) return verdict;
    }
    return Verdict.Vanishes;
  }

  dispose(): void {
    this.residues.dispose();
    this.sums.dispose();
    this.matrix.dispose();
  }

  private reduce(row: Row): Verdict {
    const count = this.primes.length;
    const reducers = this.matrix.reducers;
    for (let j = 0; j < count; j++) this.multiplier[j] = 1;
    this.addMultiple(row);
    for (let column = this.pending.takeFirst(); column >= 0; column = this.pending.takeFirst()) {
      if (!this.takeResidues(this.sums.address(column * count), this.multiplier.data, true)) continue;
      if (column >= reducers.length) return this.abandon(Verdict.LeavesRemainder);
      if (!this.isMultiplierSmall()) return this.abandon(Verdict.Undecided);
      this.addMultiple(reducers[column]);
    }
    return Verdict.Vanishes;
  }

  private abandon(verdict: Verdict): Verdict {
    const count = this.primes.length;
    for (let column = this.pending.takeFirst(); column >= 0; column = this.pending.takeFirst()) {
      memory.fill(this.sums.address(column * count), 0, count << 3);
    }
    return verdict;
  }

  private addMultiple(row: Row): void {
    const bytes = (<usize>this.primes.length) << 2;
    const multiplier = this.multiplier.data;
    for (let entry = 0; entry < row.length; entry++) {
      const column = row.column(entry);
      const residues = this.residues.data + <usize>row.coefficient(entry) * bytes;
      const sums = this.sums.data + <usize>column * 2 * bytes;
      this.pending.add(column);
      for (let at: usize = 0; at < bytes; at += 16) {
        const factors = v128.load(multiplier + at);
        Sums.addProducts(sums, 2 * at, v128.load(residues + at), factors, false, factors);
      }
    }
  }

  /** Clears the sums, and says whether any of their residues is not zero. */
  private takeResidues(sums: usize, target: usize, negates: bool): bool {
    let any = i32x4.splat(0);
    for (let at: usize = 0, bytes = (<usize>this.primes.length) << 2; at < bytes; at += 16) {
      const primes = v128.load(this.primes.data + at);
      const reciprocals = this.reciprocals.data + 2 * at;
      const group = sums + 2 * at;
      const residues = Sums.residuesOf(
        v128.load(group),
        v128.load(group, 16),
        primes,
        v128.load(reciprocals),
        v128.load(reciprocals, 16),
      );
      Sums.clear(group);
      v128.store(target + at, negates ? Sums.negated(residues, primes) : residues);
      any = v128.or(any, residues);
    }
    return v128.any_true(any);
  }

  /** Whether the weighted sum of its residues is all but whole: the limbs after the point are all zeros, or all ones. */
  private isMultiplierSmall(): bool {
    const sums = this.weightSums;
    for (let j = 0; j < this.primes.length; j++) {
      addScaled(sums.data, this.weights.address(j * sums.length), sums.length, this.multiplier[j]);
    }
    let carry: u64 = 0;
    let some: u64 = 0;
    let every: u64 = LIMB_MASK;
    for (let limb = 0; limb < sums.length; limb++, carry >>= LIMB_BITS) {
      carry += sums[limb];
      sums[limb] = 0;
      if (limb < GUARD_LIMBS) continue;
      some |= carry & LIMB_MASK;
      every &= carry;
    }
    return some === 0 || every === LIMB_MASK;
  }
}

/** Adds a multiple of `count` words, a multiple of four, to as many sums. */
function addScaled(sums: usize, words: usize, count: i32, factor: u32): void {
  const factors = i32x4.splat(factor);
  for (let at: usize = 0, bytes = (<usize>count) << 2; at < bytes; at += 16) {
    Sums.addProducts(sums, 2 * at, v128.load(words + at), factors, false, factors);
  }
}
