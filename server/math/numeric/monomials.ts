import type { Context } from "../base/context.js";
import { degreeOf, monomialCount } from "../monomials/exponents.js";
import type { Vector } from "./dense/rows.js";

export type Exponents = readonly number[];

/** Numbers the monomials ascending in degrevlex, so that those up to a degree are the first columns of any matrix. */
export class Monomials {
  readonly exponents: Exponents[] = [];
  private readonly places = new Map<string, number>();
  /** Each monomial after 1, as a variable times an earlier one. */
  private readonly factors: { variable: number; rest: number }[] = [];
  private listedDegree = -1;

  constructor(
    readonly context: Context,
    readonly variableCount: number,
  ) {}

  /** The number of monomials up to a degree. They are listed from then on, if the limit allows it. */
  count(degree: number): number {
    const count = monomialCount(this.variableCount, degree);
    if (count > this.context.limits.numericColumns) {
      const cause = `The computation needs a column for each monomial up to degree ${degree}, which is too many.`;
      throw this.context.exceeded("numericColumns", cause, "Fewer variables or a lower degree need less.");
    }
    while (this.exponents.length < count) {
      for (const exponents of ofDegree(this.variableCount, ++this.listedDegree)) {
        this.places.set(exponents.join(), this.exponents.length);
        this.exponents.push(exponents);
        const variable = exponents.findIndex((exponent) => exponent > 0);
        if (variable < 0) continue;
        this.factors.push({ variable, rest: this.placeOf(exponents.with(variable, exponents[variable] - 1)) });
      }
    }
    return count;
  }

  placeOf(exponents: Exponents): number {
    const place = this.places.get(exponents.join());
    if (place === undefined) throw new Error("A monomial is used before its degree is counted.");
    return place;
  }

  variable(index: number): Exponents {
    return Array.from({ length: this.variableCount }, (_, other) => Number(other === index));
  }

  /** Where each monomial up to a degree goes when it is multiplied. */
  shifted(multiplier: Exponents, degree: number): number[] {
    this.count(degree + degreeOf(multiplier));
    const factors = this.exponents.slice(0, this.count(degree));
    return factors.map((factor) => this.placeOf(factor.map((exponent, i) => exponent + multiplier[i])));
  }

  /** The values at a point of the monomials up to a degree. */
  valuesAt(point: ArrayLike<number>, degree: number): Vector {
    const values = new Float64Array(this.count(degree)).fill(1);
    for (let place = 1; place < values.length; place++) {
      const { variable, rest } = this.factors[place - 1];
      values[place] = values[rest] * point[variable];
    }
    return values;
  }
}

function ofDegree(variableCount: number, degree: number): number[][] {
  if (degree === 0) return [new Array<number>(variableCount).fill(0)];
  if (variableCount === 1) return [[degree]];
  const monomials: number[][] = [];
  for (let last = degree; last >= 0; last--) {
    for (const others of ofDegree(variableCount - 1, degree - last)) monomials.push([...others, last]);
  }
  return monomials;
}
