// AssemblyScript. It runs the kernel's inner loop at its best: on long rows, with all sums in the first-level cache.

import { Block, LANES } from "../../../assembly/matrix/block";
import { Row } from "../../../assembly/matrix/row";
import { Random } from "../../../assembly/support/random";

export { productCount } from "../../../assembly/matrix/block";

const COLUMNS = 128;
const ENTRIES = 1024;

export function addRows(count: i32, prime: u32): void {
  const random = new Random(1);
  const row = Row.owning(ENTRIES);
  for (let entry = 0; entry < ENTRIES; entry++) {
    store<i32>(row.columns + (entry << 2), entry % COLUMNS);
    store<u32>(row.coefficients + (entry << 2), random.below(prime));
  }
  const block = new Block(COLUMNS, LANES, prime, count);
  block.begin(LANES);
  for (let done = 0; done < count; done++) block.addRandomMultiples(row, random, false);
}
