import { Sums } from "../field/sums";
import { List } from "../support/list";

/** Dense vectors are padded with zeros to whole groups of four. */
export function padded(length: i32): i32 {
  return (length + 3) & ~3;
}

/** A dense vector that takes multiples of others. Here the SIMD lanes run along the vector. */
@unmanaged
export class DenseSum {
  private sums: List<u64>;

  constructor(
    length: i32,
    private prime: u32,
  ) {
    this.sums = new List<u64>(padded(length));
  }

  at(index: i32): u32 {
    return <u32>(this.sums[index] % <u64>this.prime);
  }

  addAt(index: i32, value: u32): void {
    this.sums[index] = this.at(index) + value;
  }

  /** The entries of `vector` before `start` must be zero. */
  addMultiple(vector: List<u32>, factor: u32, start: i32): void {
    const factors = i32x4.splat(factor);
    const correction = Sums.correction(this.prime);
    const end = vector.address(vector.length);
    let sums = this.sums.address(start & ~3);
    for (let at = vector.address(start & ~3); at < end; at += 16, sums += 32) {
      Sums.addProducts(sums, 0, v128.load(at), factors, true, correction);
    }
  }

  /** The residues, leaving the sum at zero. The entries from `length` on must be zero. */
  take(length: i32): List<u32> {
    const primes = i32x4.splat(this.prime);
    const reciprocal = f64x2.splat(1 / <f64>this.prime);
    const vector = new List<u32>(padded(length));
    for (let i = 0; i < vector.length; i += 4) {
      v128.store(vector.address(i), Sums.residues(this.sums.address(i), primes, reciprocal));
      Sums.clear(this.sums.address(i));
    }
    return vector;
  }

  dispose(): void {
    this.sums.dispose();
    heap.free(changetype<usize>(this));
  }
}

export function disposeVectors(vectors: List<List<u32>>): void {
  for (let i = 0; i < vectors.length; i++) vectors[i].dispose();
  vectors.dispose();
}
