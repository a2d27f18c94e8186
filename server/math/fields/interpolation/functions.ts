// Many rational functions from their values modulo primes: first their degrees, on a line; then the few factors of
// their denominators; and then the numerators, as polynomials. The cost follows the size of the answer.

import { randomPrimes } from "../../arithmetic/primes.js";
import { liftFromImages } from "../../arithmetic/rational-reconstruction.js";
import { range } from "../../base/lists.js";
import { unlucky } from "../../base/luck.js";
import { WordField } from "../../domains/prime-fields.js";
import { randomUnit } from "../../polynomials/gcd/points.js";
import type { SparseRing } from "../../polynomials/sparse/ring.js";
import type { Sparse } from "../../polynomials/sparse/terms.js";
import { compareExponents } from "../../polynomials/sparse/terms.js";
import type { RationalFunction, RationalFunctions } from "../rational-functions.js";
import type { Denominators } from "./denominators.js";
import { findDenominators, residuesOf } from "./denominators.js";
import type { BlackBox } from "./line.js";
import { Line } from "./line.js";
import type { Sampler } from "./lower-set.js";
import { LowerSetInterpolation } from "./lower-set.js";

/**
 * The functions whose values a box gives. They are only likely to be right. Over GF(p) the prime must be below 2^31,
 * and far above the degrees. It throws `Unlucky` where a random choice did not serve.
 */
export function interpolateFunctions(field: RationalFunctions, box: BlackBox): RationalFunction[] {
  const ring = field.numerators;
  const { kernel } = ring;
  const primes = randomPrimes(kernel.context);
  const nextField = (): WordField => (field.constants instanceof WordField ? field.constants : new WordField(primes()));

  const first = nextField();
  const curve = ring.origin.map(() => [0, 1].map(() => randomUnit(kernel, first, 0) as number));
  const { distinct, numbers } = distinctValues(new Line(kernel, first, box, curve));
  const survey = new Line(kernel, first, restricted(box, distinct), curve);
  const fractions = survey.fitAll(range(distinct.length));
  survey.samples.length = 0;
  const denominators = findDenominators(ring, restricted(box, distinct), survey, fractions);

  const byDegree = range(distinct.length).sort((a, b) => fractions[b].numeratorDegree - fractions[a].numeratorDegree);
  const numerators = new Numerators(
    field,
    restricted(
      box,
      byDegree.map((i) => distinct[i]),
    ),
    byDegree.map((i) => fractions[i].numeratorDegree),
    { ...denominators, places: byDegree.map((i) => denominators.places[i]) },
  ).interpolate(nextField);

  const divisors = denominators.powers.map((powers) =>
    ring.productOf(powers.map((e, j) => ring.power(denominators.factors[j], e))),
  );
  const functions: RationalFunction[] = distinct.map(() => field.zero);
  for (const [rank, i] of byDegree.entries())
    functions[i] = field.fromCoprime(numerators[rank], divisors[denominators.places[i]]);
  return numbers.map((number) => functions[number]);
}

/** Symmetry and prolongations repeat many functions. `numbers` has each one's place in `distinct`. */
function distinctValues(line: Line): { distinct: number[]; numbers: number[] } {
  line.extendTo(line.spare + 1);
  const known = new Map<string, number>();
  const distinct: number[] = [];
  const numbers = Array.from(line.samples[0], (_, place) => {
    const key = line.samples.map((values) => values[place]).join();
    if (!known.has(key)) known.set(key, distinct.push(place) - 1);
    return known.get(key) as number;
  });
  return { distinct, numbers };
}

function restricted(box: BlackBox, places: readonly number[]): BlackBox {
  return (field, point) => {
    const all = box(field, point);
    if (!all) return undefined;
    const values = new Int32Array(places.length);
    for (let i = 0; i < places.length; i++) values[i] = all[places[i]];
    return values;
  };
}

/** The functions of a box, each times its known denominator. Their degrees descend. */
class Numerators {
  private readonly ring: SparseRing;

  constructor(
    private readonly field: RationalFunctions,
    private readonly box: BlackBox,
    private readonly degrees: readonly number[],
    private readonly denominators: Denominators,
  ) {
    this.ring = field.numerators;
  }

  /** As polynomials over the constants. */
  interpolate(nextField: () => WordField): Sparse[] {
    const first = nextField();
    const { monomials, rows } = this.interpolation(first).discover(this.sampler(first));
    const supports = this.degrees.map((): number[] => []);
    for (const place of range(rows.length).sort((a, b) => compareExponents(monomials[b], monomials[a]))) {
      const row = rows[place];
      for (let i = 0; i < row.length; i++) if (row[i] !== 0) supports[i].push(place);
    }
    const termsIn = (found: readonly Int32Array[]): number[] =>
      supports.flatMap((support, i) => support.map((place) => found[place][i]));

    const residues = termsIn(rows);
    const lifter =
      this.field.constants.fractions &&
      liftFromImages(this.ring.kernel, first.prime, residues, () => {
        const field = nextField();
        return {
          prime: field.prime,
          residues: termsIn(this.interpolation(field).repeat(monomials, this.sampler(field))),
        };
      });
    let end = 0;
    return supports.map((support) => {
      const start = end;
      end += support.length;
      const coefficients = lifter ? lifter.lift(start, end) : residues.slice(start, end);
      return { exponents: support.map((place) => monomials[place]), coefficients };
    });
  }

  private interpolation(field: WordField): LowerSetInterpolation {
    return new LowerSetInterpolation(this.ring.kernel, field, this.ring.variableCount, this.degrees);
  }

  private sampler(field: WordField): Sampler {
    const { factors, powers, places } = this.denominators;
    const residues = this.ring.over(field);
    const images = factors.map((factor) => residuesOf(this.ring, field, factor));
    return (point) => {
      const values = this.box(field, point) ?? unlucky();
      const bases = images.map((image) => residues.valueAt(image, point));
      const divisors = powers.map((exponents) =>
        exponents.reduce((product, e, j) => (e === 0 ? product : field.multiply(product, field.power(bases[j], e))), 1),
      );
      for (let i = 0; i < values.length; i++) values[i] = field.multiply(values[i], divisors[places[i]]);
      return values;
    };
  }
}
