import type { Rational } from "../../domains/field.js";
import { WordField } from "../../domains/prime-fields.js";
import type { Image } from "../../kernel/exports.js";
import { type ImageTerms, monomialsOfImage, residuesOfImage, setResidues } from "../../kernel/images.js";
import { Run } from "../../kernel/run.js";
import type { Polynomial } from "../../polynomials/ring.js";
import type { Outcome } from "../f4/f4.js";
import type { FreshBasis } from "./fresh-basis.js";
import { type Inputs, setInputs, UnluckyPrime } from "./replayer.js";

/** A computation at the first prime: a completion, and from step `firstDerivingStep` on what is derived from its basis. */
export interface Recording extends Outcome {
  readonly inputs: Inputs;
  readonly firstDerivingStep: number;
  readonly results: readonly Image[];
}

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

  /** `inputResidues` are those at the fresh prime. */
  constructor(
    private readonly recording: Recording,
    private readonly layout: Layout,
    private readonly fresh: FreshBasis,
    private readonly inputResidues: readonly number[][],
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

  /** The deriving steps skip no row, so on the fresh basis their replay is as good as a new computation. */
  private residuesFrom(freshBasis: readonly ImageTerms[]): Int32Array {
    const { run: record, basis, inputs, firstDerivingStep, results } = this.recording;
    const { kernel } = record;
    if (freshBasis.length !== basis.length) throw new UnluckyPrime();
    for (const [index, element] of basis.entries()) {
      setResidues(kernel, element, residuesAlong(monomialsOfImage(kernel, element), freshBasis[index]));
    }
    setInputs(kernel, inputs, this.inputResidues);
    if (!new Run(kernel, this.fresh.prime, "certain").replay(record, firstDerivingStep)) throw new UnluckyPrime();
    const residues = this.layout.residuesIn(results.map((result) => residuesOfImage(kernel, result)));
    if (!residues) throw new UnluckyPrime();
    return residues;
  }

  private compare({ piece, fractions }: Piece, expected: Int32Array): void {
    const { field } = this;
    let value = this.layout.bounds[piece];
    for (const fraction of fractions) {
      const denominator = field.fromInteger(fraction.denominator);
      const agrees = field.multiply(expected[value], denominator) === field.fromInteger(fraction.numerator);
      if (denominator === 0 || !agrees) throw new UnluckyPrime();
      this.values[value++] = fraction;
    }
  }
}

/** An element's residue at each monomial of a shape. It may lack a term of the tail, but must have no other. */
function residuesAlong(shape: Int32Array, { monomials, coefficients }: ImageTerms): Int32Array {
  const residues = new Int32Array(shape.length);
  let taken = 0;
  for (let term = 0; term < shape.length; term++) {
    if (monomials[taken] === shape[term]) residues[term] = coefficients[taken++];
  }
  if (monomials[0] !== shape[0] || taken < monomials.length) throw new UnluckyPrime();
  return residues;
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
