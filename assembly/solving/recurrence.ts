// The algorithm of Berlekamp and Massey, for several sequences at once (Schmidt and Sidorenko, 2006).

import { disposeVectors } from "../fglm/dense";
import { invert, multiply } from "../field/prime";
import { List } from "../support/list";
import { addMultiple } from "../univariate/dense";
import { dot } from "./residue-ring";

/**
 * The monic polynomial of least degree that annihilates all the sequences, which are equally long. A degree d takes
 * 2d terms of one sequence, and about d + d/m terms each of m generic ones.
 */
export function leastRecurrence(sequences: List<List<u32>>, prime: u32): List<u32> {
  let current = new List<u32>();
  current.push(1);
  // For each sequence: the polynomial that last failed on it and had to grow, the place where its window then began,
  // and minus the inverse of its discrepancy.
  const failed = new List<List<u32>>();
  const failedAt = new List<i32>(sequences.length);
  const weights = new List<u32>(sequences.length);
  for (let i = 0; i < sequences.length; i++) {
    failed.push(new List<u32>());
    failedAt[i] = -1;
  }

  for (let end = 1; end <= sequences[0].length; end++) {
    for (let i = 0; i < sequences.length && current.length <= end; i++) {
      const start = end - current.length;
      const discrepancy = dot(current.data, sequences[i].address(start), current.length, prime);
      if (discrepancy === 0) continue;
      const earlier = failed[i];
      const factor = multiply(discrepancy, weights[i], prime);
      const lag = failedAt[i] - start;
      if (lag >= 0) {
        addMultiple(current.address(lag), earlier.data, earlier.length, factor, prime);
        continue;
      }
      const grown = new List<u32>(current.length - lag);
      memory.copy(grown.address(-lag), current.data, (<usize>current.length) << 2);
      addMultiple(grown.data, earlier.data, earlier.length, factor, prime);
      earlier.dispose();
      failed[i] = current;
      failedAt[i] = start;
      weights[i] = prime - invert(discrepancy, prime);
      current = grown;
    }
  }
  disposeVectors(failed);
  failedAt.dispose();
  weights.dispose();
  return current;
}
