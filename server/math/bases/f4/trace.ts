import type { Image } from "../../kernel/exports.js";
import { monomialsOfImage, newImage, setResidues, viewOfResidues } from "../../kernel/images.js";
import type { Kernel } from "../../kernel/kernel.js";
import { Run } from "../../kernel/run.js";
import { type Polynomial, Ring } from "../../polynomials/ring.js";
import type { Outcome } from "./f4.js";
import { GroebnerFinder } from "./f4.js";

/**
 * Modulo a small prime some coefficient of a large basis vanishes by accident, and then no other system would fit.
 * So the lesson is learnt at this one, from the same integers.
 */
const LEARNING_PRIME = 2 ** 31 - 1;
const LARGE_PRIME = 2 ** 28;

/**
 * All matrices of one completion, in a kernel of their own, for systems with the same monomials. Which pairs and reducers
 * a completion takes depends only on leads and monomials. So if every matrix, with all its rows, gives the same leads
 * and no new monomial, the replay is a completion in its own right.
 */
export class Lesson {
  private readonly inputs: Image[];
  private readonly outcome: Outcome;
  /** The exponents of the basis's monomials. */
  private readonly exponents: number[][];
  /** The monomials of each element, as places in `exponents`. */
  private readonly shapes: Int32Array[];

  constructor(
    private readonly kernel: Kernel,
    ring: Ring,
    generators: readonly Polynomial<number>[],
    private readonly prime: number,
  ) {
    const own = new Ring(kernel, ring.definition);
    const learningPrime = prime > LARGE_PRIME ? prime : LEARNING_PRIME;
    const sameInteger = (residue: number): number => (2 * residue > prime ? residue - prime + learningPrime : residue);
    this.inputs = generators.map(({ monomials, coefficients }) => {
      const interned = Array.from(monomials, (monomial) => own.monomials.intern(ring.monomials.exponents(monomial)));
      return newImage(kernel, interned, Array.from(coefficients, sameInteger));
    });
    this.outcome = GroebnerFinder.of(own).find(() => new Run(kernel, learningPrime, "learning"), this.inputs);

    const places = new Map<number, number>();
    const placeOf = (monomial: number): number => {
      if (!places.has(monomial)) places.set(monomial, places.size);
      return places.get(monomial) as number;
    };
    this.shapes = this.outcome.basis.map((element) => monomialsOfImage(kernel, element).map(placeOf));
    this.exponents = [...places.keys()].map((monomial) => own.monomials.exponents(monomial));
  }

  /** The basis, in the kernel of `ring`. Undefined if this system behaves differently. */
  apply(ring: Ring, generators: readonly Polynomial<number>[]): Outcome | undefined {
    const { kernel, outcome } = this;
    for (const [index, input] of this.inputs.entries()) setResidues(kernel, input, generators[index].coefficients);
    const replay = new Run(kernel, this.prime, "fast");
    const fits = replay.replay(outcome.run);
    const { chancesTaken } = replay;
    replay.dispose();
    if (!fits) return undefined;

    const interned = this.exponents.map((exponents) => ring.monomials.intern(exponents));
    const basis = outcome.basis.map((element, index) =>
      newNonZeroImage(ring.kernel, this.shapes[index], interned, viewOfResidues(kernel, element)),
    );
    const run = new Run(ring.kernel, this.prime, "fast");
    run.resumeAfter(outcome.run.matrixCount, chancesTaken);
    return { run, basis, method: "sweep" };
  }
}

/** Plain arrays, since a typed one costs more to allocate than a small polynomial does to copy. */
function newNonZeroImage(kernel: Kernel, shape: Int32Array, interned: readonly number[], residues: Int32Array): Image {
  const monomials: number[] = [];
  const coefficients: number[] = [];
  for (let term = 0; term < shape.length; term++) {
    if (residues[term] === 0) continue;
    monomials.push(interned[shape[term]]);
    coefficients.push(residues[term]);
  }
  return newImage(kernel, monomials, coefficients);
}
