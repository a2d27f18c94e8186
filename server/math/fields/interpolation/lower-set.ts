// Newton interpolation in several variables, on the points of a grid that lie below the terms (Werner 1980). A Newton
// coefficient vanishes unless some term is a multiple of its monomial, so the terms are found on the way.

import { groupBy, range } from "../../base/lists.js";
import { WordUnivariateRing } from "../../domains/fast-univariate.js";
import { divide, subtract } from "../../domains/field.js";
import type { WordField } from "../../domains/prime-fields.js";
import type { Univariate } from "../../domains/univariate.js";
import { ResidueVector } from "../../kernel/dense.js";
import type { Kernel } from "../../kernel/kernel.js";
import type { Exponents } from "../../monomials/exponents.js";
import { degreeOf } from "../../monomials/exponents.js";
import { randomUnit } from "../../polynomials/gcd/points.js";

/** One variable's nodes, which are drawn as they are needed. */
class Axis {
  private readonly nodes: number[] = [];
  /** Row k has the weights of the values at the first nodes in the divided difference of order k. */
  readonly differences: number[][] = [];
  /** Polynomial k vanishes at the first k nodes. */
  readonly basis: Univariate<number>[] = [[1]];

  constructor(
    private readonly line: WordUnivariateRing,
    private readonly draw: () => number,
  ) {}

  node(place: number): number {
    const { nodes, line } = this;
    const { field } = line;
    while (nodes.length <= place) {
      const node = this.draw();
      if (nodes.includes(node)) continue;
      const lower = nodes.map((other, j) =>
        divide(field, this.differences[nodes.length - 1][j], subtract(field, other, node)),
      );
      this.differences.push([...lower, field.invert(line.valueAt(this.basis[nodes.length], node))]);
      this.basis.push(line.product(this.basis[nodes.length], [field.negate(node), 1]));
      nodes.push(node);
    }
    return nodes[place];
  }
}

/** The values of some polynomials at a point. */
export type Sampler = (point: readonly number[]) => Int32Array;

/** Interpolates many polynomials at once, modulo one prime. */
export class LowerSetInterpolation {
  private readonly axes: Axis[];
  private readonly line: WordUnivariateRing;

  /** `degrees` has a bound on each polynomial's total degree. They descend. */
  constructor(
    private readonly kernel: Kernel,
    private readonly field: WordField,
    variableCount: number,
    private readonly degrees: readonly number[],
  ) {
    this.line = new WordUnivariateRing(kernel, field);
    this.axes = range(variableCount).map(() => new Axis(this.line, () => this.random()));
  }

  /** The monomials that divide a term, with a row of coefficients for each. A row ends where the degrees forbid more. */
  discover(sample: Sampler): { monomials: Exponents[]; rows: Int32Array[] } {
    const weights = this.degrees.map(() => this.random());
    const mixtures = new Map<string, number>();
    const monomials: Exponents[] = [];
    const vectors: ResidueVector[] = [];
    const accepted = new Set<string>();
    const candidates: Exponents[] = [this.axes.map(() => 0)];
    for (const candidate of candidates) {
      const values = sample(this.pointAt(candidate));
      mixtures.set(candidate.join(), this.dot(values, weights));
      if (this.newtonCoefficient(candidate, mixtures) === 0) continue;
      accepted.add(candidate.join());
      monomials.push(candidate);
      vectors.push(this.vectorAt(candidate, values));
      this.kernel.context.require("parameterTerms", monomials.length, "The answer's coefficients have too many terms.");
      if (degreeOf(candidate) >= this.degrees[0]) continue;
      const isReached = (next: Exponents): boolean =>
        next.every((e, i) => e === 0 || accepted.has(next.with(i, e - 1).join()));
      candidates.push(...candidate.map((exponent, i) => candidate.with(i, exponent + 1)).filter(isReached));
    }
    return { monomials, rows: this.solve(monomials, vectors) };
  }

  /** The rows for monomials that another prime has found. */
  repeat(monomials: readonly Exponents[], sample: Sampler): Int32Array[] {
    const vectors = monomials.map((monomial) => this.vectorAt(monomial, sample(this.pointAt(monomial))));
    return this.solve(monomials, vectors);
  }

  private random(): number {
    return randomUnit(this.kernel, this.field, 0) as number;
  }

  private pointAt(monomial: Exponents): number[] {
    return this.axes.map((axis, i) => axis.node(monomial[i]));
  }

  private vectorAt(monomial: Exponents, values: Int32Array): ResidueVector {
    const degree = degreeOf(monomial);
    const length = 1 + this.degrees.findLastIndex((bound) => bound >= degree);
    return new ResidueVector(this.kernel, this.field.prime, values.subarray(0, length));
  }

  private dot(values: Int32Array, weights: readonly number[]): number {
    const { field } = this;
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum = field.add(sum, field.multiply(values[i], weights[i]));
    return sum;
  }

  /** The divided difference of the values below a monomial, in the variables from `variable` on. */
  private newtonCoefficient(monomial: Exponents, values: ReadonlyMap<string, number>, variable = 0): number {
    if (variable === monomial.length) return values.get(monomial.join()) as number;
    const { field } = this;
    return this.axes[variable].differences[monomial[variable]].reduce((sum, weight, exponent) => {
      const inner = this.newtonCoefficient(monomial.with(variable, exponent), values, variable + 1);
      return field.add(sum, field.multiply(weight, inner));
    }, 0);
  }

  /** From values to Newton coefficients along each axis, and then from those to coefficients of monomials. */
  private solve(monomials: readonly Exponents[], vectors: readonly ResidueVector[]): Int32Array[] {
    // The monomials ascend by degree, and so does each fibre.
    const fibres = this.axes.map((_, variable) => {
      const places = groupBy(monomials.keys(), (place) => monomials[place].with(variable, 0).join());
      return [...places.values()].map((fibre) => fibre.map((place) => vectors[place]));
    });
    for (const [variable, { differences }] of this.axes.entries()) {
      for (const fibre of fibres[variable]) {
        for (let k = fibre.length - 1; k > 0; k--) {
          fibre[k].scale(differences[k][k]);
          for (let j = 0; j < k; j++) fibre[k].addMultiple(fibre[j], differences[k][j]);
        }
      }
    }
    for (const [variable, { basis }] of this.axes.entries()) {
      for (const fibre of fibres[variable]) {
        for (let j = 0; j < fibre.length; j++) {
          for (let k = j + 1; k < fibre.length; k++) fibre[j].addMultiple(fibre[k], basis[k][j]);
        }
      }
    }
    return vectors.map((vector) => vector.take());
  }
}
