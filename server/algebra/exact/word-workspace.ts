import type { MonomialTable } from "../../kernel/monomials.js";
import { MonomialQueue } from "../rings/monomial-queue.js";
import type { Polynomial } from "../rings/ring.js";
import type { Term, Workspace } from "./workspace.js";

/** A prime below 2^31, with no division and no call in the inner loop. */
export class WordWorkspace implements Workspace<number> {
  /** By monomial: its residue less the prime, which is negative, or 0 if it is not in the queue. */
  private values = new Int32Array(0);
  private readonly pending: MonomialQueue;

  constructor(
    private readonly table: MonomialTable,
    private readonly prime: number,
  ) {
    this.pending = new MonomialQueue(table, "descending");
  }

  add({ monomials, coefficients }: Polynomial<number>, factor: number, skipped = -1): void {
    let { values } = this;
    const prime = this.prime | 0;
    const ratio = factor / prime;
    for (let i = 0; i < monomials.length; i++) {
      const monomial = monomials[i];
      if (monomial === skipped) continue;
      // With the nearest quotient the remainder fits in 32 bits, where both products are exact.
      const quotient = (coefficients[i] * ratio + 0.5) | 0;
      const remainder = (Math.imul(coefficients[i], factor) - Math.imul(quotient, prime)) | 0;
      if (monomial >= values.length) values = this.grow();
      let earlier = values[monomial];
      if (earlier === 0) {
        this.pending.push(monomial);
        earlier = -prime;
      }
      const sum = (earlier + remainder + (prime & (remainder >> 31))) | 0;
      values[monomial] = sum - (prime & ~(sum >> 31));
    }
  }

  takeLargest(): Term<number> | undefined {
    for (let monomial = this.pending.pop(); monomial !== undefined; monomial = this.pending.pop()) {
      const coefficient = this.values[monomial] + this.prime;
      this.values[monomial] = 0;
      if (coefficient !== 0) return { monomial, coefficient };
    }
    return undefined;
  }

  private grow(): Int32Array<ArrayBuffer> {
    const values = new Int32Array(2 * this.table.size);
    values.set(this.values);
    this.values = values;
    return values;
  }
}
