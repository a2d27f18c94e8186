import type { Rational } from "../../arithmetic/fractions.js";
import { Unlucky } from "../../base/luck.js";
import { WordField } from "../../domains/prime-fields.js";
import { type ImageTerms, residuesOfImage } from "../../kernel/images.js";
import type { Polynomial } from "../../polynomials/ring.js";
import type { Trace } from "../f4/trace.js";
import type { FreshBasis } from "./fresh-basis.js";

/** The values of one polynomial. */
export interface Piece {
  readonly piece: number;
  readonly fractions: readonly Rational[];
}

/** Collects the values of a lift. Whichever thread lifted one, it must have the right residue at a fresh prime. */
export class Check {
  private readonly field: WordField;
  private readonly values: Rational[];
  private readonly unchecked: Piece[] = [];
  private expected: Int32Array | undefined;

  /** `inputs` are those of the trace's question, modulo the fresh prime. */
  constructor(
    private readonly trace: Trace,
    private readonly layout: Layout,
    private readonly fresh: FreshBasis,
    private readonly inputs: readonly Polynomial<number>[],
  ) {
    this.field = new WordField(fresh.prime);
    this.values = new Array<Rational>(layout.valueCount);
    this.catchUp();
  }

  add(piece: Piece): void {
    this.unchecked.push(piece);
    this.catchUp();
  }

  /** Call it after the last piece. */
  checkedValues(): Rational[] {
    this.expected ??= this.residuesFrom(this.fresh.poll() ?? this.fresh.compute());
    this.catchUp();
    return this.values;
  }

  private catchUp(): void {
    if (!this.expected) {
      const basis = this.fresh.poll();
      if (!basis) return;
      this.expected = this.residuesFrom(basis);
    }
    for (const piece of this.unchecked.splice(0)) this.compare(piece, this.expected);
  }

  private residuesFrom(freshBasis: readonly ImageTerms[]): Int32Array {
    const { trace } = this;
    if (!trace.replayQuestion(this.fresh.prime, freshBasis, this.inputs)) throw new Unlucky();
    const residues = this.layout.residuesIn(trace.results.map((result) => residuesOfImage(trace.kernel, result)));
    if (!residues) throw new Unlucky();
    return residues;
  }

  private compare({ piece, fractions }: Piece, expected: Int32Array): void {
    const { field } = this;
    let value = this.layout.bounds[piece];
    for (const fraction of fractions) {
      const denominator = field.fromInteger(fraction.denominator);
      const agrees = field.multiply(expected[value], denominator) === field.fromInteger(fraction.numerator);
      if (denominator === 0 || !agrees) throw new Unlucky();
      this.values[value++] = fraction;
    }
  }
}

const UNKNOWN = -1;

/** Where the distinct values of a lift stand in its results. Symmetry and prolongations repeat many coefficients. */
export class Layout {
  /** Each result that brings new values has a piece of them: piece i runs from bounds[i] to before bounds[i + 1]. */
  readonly bounds: number[] = [0];
  readonly valueCount: number = 0;

  /** `numbers` has the value of each term of the `shapes`, end to end. Values first appear in order. */
  constructor(
    private readonly shapes: readonly Int32Array[],
    private readonly numbers: Int32Array,
  ) {
    let term = 0;
    for (const { length } of shapes) {
      for (const end = term + length; term < end; term++) {
        if (numbers[term] === this.valueCount) this.valueCount++;
      }
      if (this.valueCount !== this.bounds.at(-1)) this.bounds.push(this.valueCount);
    }
  }

  /** The residue of each value, from each result's at another prime. Undefined if they tell a value's terms apart. */
  residuesIn(results: readonly Int32Array[]): Int32Array | undefined {
    const residues = new Int32Array(this.valueCount).fill(UNKNOWN);
    let term = 0;
    for (const coefficients of results) {
      for (const residue of coefficients) {
        const value = this.numbers[term++];
        if (residues[value] !== UNKNOWN && residues[value] !== residue) return undefined;
        residues[value] = residue;
      }
    }
    return residues;
  }

  results(values: readonly Rational[]): Polynomial<Rational>[] {
    let term = 0;
    return this.shapes.map((monomials) => {
      const coefficients = new Array<Rational>(monomials.length);
      for (let i = 0; i < monomials.length; i++) coefficients[i] = values[this.numbers[term++]];
      return { monomials, coefficients };
    });
  }
}
