import { descending, product, scaled, sum } from "../polynomials/arithmetic.js";
import type { Polynomial, Ring } from "../polynomials/ring.js";
import { isConstant, isZero } from "../polynomials/ring.js";
import type { Resolution } from "./maps.js";

/**
 * Cancels each pair of generators that a constant entry joins, until no such entry is left. A homogeneous resolution is
 * then minimal. Another one may still have a summand that is exact.
 */
export function withoutConstantEntries(ring: Ring, resolution: Resolution): Resolution {
  const kept = resolution.kept.map((indices) => [...indices]);
  const maps = resolution.maps.map((rows) => rows.map((row) => [...row]));
  const isUnit = (entry: Polynomial): boolean => !isZero(entry) && isConstant(ring, entry);

  for (const [step, rows] of maps.entries()) {
    for (;;) {
      const source = rows.findIndex((row) => row.some(isUnit));
      if (source < 0) break;
      const [pivot] = rows.splice(source, 1);
      const target = pivot.findIndex(isUnit);
      const inverse = ring.field.negate(ring.field.invert(pivot[target].coefficients[0]));
      for (const row of rows) {
        const factor = scaled(ring, row[target], inverse);
        for (const [place, entry] of isZero(factor) ? [] : pivot.entries()) {
          row[place] = descending(ring, sum(ring, [row[place], product(ring, factor, entry)]));
        }
        row.splice(target, 1);
      }
      for (const row of maps[step + 1] ?? []) row.splice(source, 1);
      maps[step - 1]?.splice(target, 1);
      kept[step].splice(target, 1);
      kept[step + 1].splice(source, 1);
    }
  }
  while (kept.at(-1)?.length === 0) kept.pop();
  return { kept, maps: maps.slice(0, Math.max(0, kept.length - 1)) };
}
