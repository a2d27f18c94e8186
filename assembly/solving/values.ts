// The minimal polynomial of an element of a residue ring, by power projection in baby steps and giant steps (Shoup, 1994).

import { disposeVectors } from "../fglm/dense";
import { List } from "../support/list";
import { leastRecurrence } from "./recurrence";
import { dot, ResidueRing } from "./residue-ring";

/**
 * For the values of g / f' at the roots of a monic f: the monic m that has each as
 * a simple root, and the N for which N / m' counts the roots of f with that value. Empty unless f is square-free.
 */
export function distinctValues(f: List<u32>, g: List<u32>, prime: u32): List<List<u32>> {
  const results = new List<List<u32>>();
  const ring = new ResidueRing(f, prime);
  const derivative = ring.derivative();
  const inverse = ring.inverse(derivative);
  if (inverse) {
    const element = ring.product(g, inverse);
    const sequences = new List<List<u32>>();
    sequences.push(powerSums(ring, element, 2 * ring.degree));
    results.push(leastRecurrence(sequences, prime));
    const values = new ResidueRing(results[0], prime);
    results.push(values.numerator(sequences[0]));
    values.dispose();
    disposeVectors(sequences);
    element.dispose();
    inverse.dispose();
  }
  derivative.dispose();
  ring.dispose();
  return results;
}

/** The traces of the first powers. The functional v ↦ trace(u·v) is the sequence whose numerator is u·f'. */
function powerSums(ring: ResidueRing, element: List<u32>, count: i32): List<u32> {
  const powers = new List<List<u32>>();
  powers.push(new List<u32>(ring.degree));
  powers[0][0] = 1;
  const stride = <i32>Math.ceil(Math.sqrt(count));
  for (let j = 0; j < stride; j++) powers.push(ring.product(powers[j], element));

  const sums = new List<u32>();
  let numerator = ring.derivative();
  while (sums.length < count) {
    const functional = ring.sequence(numerator);
    for (let j = 0; j < stride; j++) sums.push(dot(functional.data, powers[j].data, ring.degree, ring.prime));
    const next = ring.product(numerator, powers[stride]);
    functional.dispose();
    numerator.dispose();
    numerator = next;
  }
  numerator.dispose();
  disposeVectors(powers);
  return sums;
}
