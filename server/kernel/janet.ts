import type { Address, Image } from "./exports.js";
import type { Monomial, MonomialTable } from "./monomials.js";
import type { Run } from "./run.js";

/** The minimal Janet completion of a monomial ideal, in a Janet tree. */
export class JanetCones {
  private constructor(
    private readonly table: MonomialTable,
    private readonly address: Address<"cones">,
  ) {}

  /** From the minimal generators. Undefined, before anything is built, if there would be more than `limit` cones. */
  static complete(table: MonomialTable, generators: readonly Monomial[], limit: number): JanetCones | undefined {
    const { kernel } = table;
    const address = kernel.withList(generators, (list) => kernel.exports.newJanetCones(table.address, list, limit));
    return address === 0 ? undefined : new JanetCones(table, address);
  }

  /** The multiplicative variables of one of the cones' monomials, ascending. */
  multiplicative(monomial: Monomial): number[] {
    const { kernel, width } = this.table;
    const start = kernel.exports.janetMultiplicative(this.address, monomial) >>> 2;
    const { heap } = kernel;
    const variables: number[] = [];
    for (let variable = 0; variable < width; variable++) {
      if (heap[start + variable]) variables.push(variable);
    }
    return variables;
  }

  /** The Janet basis, ascending, from the reduced Gröbner basis whose leads are the generators. */
  basis(run: Run, groebner: readonly Image[]): Image[] {
    return run.derive(groebner, (list) => run.kernel.exports.janetBasis(run.address, this.address, list));
  }
}
