import { Sums } from "../field/sums";
import { List } from "../support/list";
import { Random } from "../support/random";
import { LANES } from "./block";
import { Row } from "./row";

const VECTOR_BYTES: usize = LANES * 4;
const SUMS = memory.data(LANES * 8, 64);
const RESIDUES = memory.data(LANES * 4, 64);

/**
 * Tests rows against 16 random vectors that are orthogonal to all pivots. Each vector gives a *sketch*: a row whose
 * column i holds its product with row i. The sketches' columns depend on each other as the rows do modulo the pivots.
 */
export function sketchRows(rows: List<Row>, pivots: List<Row | null>, prime: u32, random: Random): List<Row> {
  // Column by column, one word for each lane.
  const vectors = new List<u32>(pivots.length * LANES);
  for (let column = pivots.length - 1; column >= 0; column--) {
    const pivot = pivots[column];
    if (pivot) {
      storeNegatedProducts(vectors.address(column * LANES), pivot, vectors.data, prime);
    } else {
      for (let lane = 0; lane < LANES; lane++) vectors[column * LANES + lane] = random.below(prime);
    }
  }

  const sketches = new List<Row>();
  for (let lane = 0; lane < LANES; lane++) sketches.push(Row.owning(rows.length));
  for (let i = 0; i < rows.length; i++) {
    storeNegatedProducts(RESIDUES, rows[i], vectors.data, prime);
    for (let lane = 0; lane < LANES; lane++) sketches[lane].setEntry(i, i, load<u32>(RESIDUES + (lane << 2)));
  }
  vectors.dispose();
  return sketches;
}

/** Minus the product of a row's entries with each of the vectors. */
function storeNegatedProducts(target: usize, row: Row, vectors: usize, prime: u32): void {
  const correction = Sums.correction(prime);
  for (let entry = 0; entry < row.length; entry++) {
    const words = vectors + <usize>row.column(entry) * VECTOR_BYTES;
    const coefficient = i32x4.splat(row.coefficient(entry));
    Sums.addProducts(SUMS, 0, v128.load(words), coefficient, true, correction);
    Sums.addProducts(SUMS, 32, v128.load(words, 16), coefficient, true, correction);
    Sums.addProducts(SUMS, 64, v128.load(words, 32), coefficient, true, correction);
    Sums.addProducts(SUMS, 96, v128.load(words, 48), coefficient, true, correction);
  }
  const primes = i32x4.splat(prime);
  const reciprocal = f64x2.splat(1 / <f64>prime);
  for (let at: usize = 0; at < VECTOR_BYTES; at += 16) {
    v128.store(target + at, Sums.negated(Sums.residues(SUMS + 2 * at, primes, reciprocal), primes));
    Sums.clear(SUMS + 2 * at);
  }
}
