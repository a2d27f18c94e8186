import { Householder } from "./dense/householder.js";
import { seededVectors } from "./dense/random.js";
import { combination, type Rows, type Vector } from "./dense/rows.js";
import { singularSpectrum, singularValues } from "./dense/spectra.js";
import type { Exponents, Monomials } from "./monomials.js";
import { Doubt, decideRank, doubtAbout, type Gap, gapAt, orDoubt, subspaceError } from "./rank.js";
import { multiples, type Space, type System } from "./system.js";

/** A pass in any coordinates is conclusive. A failure may be bad luck, so it has to repeat. */
const ROTATIONS = 3;

export interface CartanTest {
  /** α_1 to α_n, if the symbol is involutive. */
  readonly characters?: number[];
  /** For j from 1 to n, the rank of the columns of class j or more. */
  readonly classGaps: Gap[];
  readonly prolongedGap: Gap;
}

/** Cartan's test of a space's symbol, whose rank is known from the table. */
export function cartanTest({ monomials, tolerance }: System, space: Space, symbolRank: number): CartanTest {
  const { degree } = space;
  const [start, end] = [monomials.count(degree - 1), monomials.count(degree)];
  const topParts = space.basis.map((row) => row.subarray(start));
  const { values, vectors } = singularSpectrum(topParts, end - start);
  const symbol = vectors.slice(0, symbolRank);
  const noise = subspaceError(gapAt(values, symbolRank), space.error);
  const prolongedValues = singularValues(prolongedSymbol(monomials, symbol, degree));
  const prolongedGap = decideRank(`the prolonged symbol of degree ${degree}`, prolongedValues, tolerance, noise);

  const classes = monomials.exponents.slice(start, end).map(classOf);
  const classNumbers = Array.from({ length: monomials.variableCount }, (_, index) => index + 1);
  const classGapsOf = (rotated: Rows): Gap[] =>
    classNumbers.map((least) => {
      const columns = rotated.map((row) => row.filter((_, column) => classes[column] >= least));
      return decideRank(`the symbol of degree ${degree}`, singularValues(columns), tolerance, noise);
    });

  const random = seededVectors();
  const outcomes: (Gap[] | Doubt)[] = [];
  while (outcomes.length < ROTATIONS) {
    const axes = classNumbers.map(() => random(classNumbers.length));
    const rotation = new Householder(axes, axes.length).span();
    const classGaps = orDoubt(() => classGapsOf(rotatedSymbol(monomials, symbol, degree, rotation)));
    outcomes.push(classGaps);
    if (classGaps instanceof Doubt) continue;
    // The sum of these ranks is Σ j·β_j, which exact ranks never take above that of the prolonged symbol.
    const weightedSum = classGaps.reduce((sum, gap) => sum + gap.rank, 0);
    if (weightedSum > prolongedGap.rank) {
      throw doubtAbout(
        `The ranks of the symbol of degree ${degree} contradict each other.`,
        prolongedValues,
        tolerance,
      );
    }
    if (weightedSum < prolongedGap.rank) continue;
    const characters = classNumbers.map((j) => {
      const beta = classGaps[j - 1].rank - (classGaps[j]?.rank ?? 0);
      return classes.filter((other) => other === j).length - beta;
    });
    return { characters, classGaps, prolongedGap };
  }
  const failures = outcomes.filter((outcome): outcome is Gap[] => !(outcome instanceof Doubt));
  if (failures.length < ROTATIONS - 1) throw outcomes.find((outcome) => outcome instanceof Doubt);
  return { classGaps: failures[0], prolongedGap };
}

/** The number of Pommaret-multiplicative variables. */
function classOf(exponents: Exponents): number {
  const last = exponents.findLastIndex((exponent) => exponent > 0);
  return exponents.length - Math.max(last, 0);
}

function prolongedSymbol(monomials: Monomials, symbol: Rows, degree: number): Vector[] {
  const [start, end] = [monomials.count(degree - 1), monomials.count(degree)];
  const forms = symbol.map((row) => {
    const coefficients = new Float64Array(end);
    coefficients.set(row, start);
    return { degree, coefficients };
  });
  // The first rows are the multiples by 1.
  return multiples(monomials, forms, degree + 1)
    .slice(forms.length)
    .map((row) => row.subarray(end));
}

/** The symbol after a rotation of the variables, orthonormal in Bombieri's norm, which no rotation changes. */
function rotatedSymbol(monomials: Monomials, symbol: Rows, degree: number, rotation: Rows): Vector[] {
  const images = rotatedMonomials(monomials, degree, rotation);
  const weights = monomials.exponents.slice(monomials.count(degree - 1), monomials.count(degree)).map(bombieriWeight);
  const rows = symbol.map((row) => combination(images, row).map((entry, column) => entry * weights[column]));
  return new Householder(rows, images.length).span();
}

/** The image of each monomial of a degree, on the monomials of that degree. */
function rotatedMonomials(monomials: Monomials, degree: number, rotation: Rows): Vector[] {
  let images: Vector[] = [Float64Array.of(1)];
  for (let lower = 0; lower < degree; lower++) {
    const [start, middle, end] = [lower - 1, lower, lower + 1].map((bound) => monomials.count(bound));
    const successors = rotation.map((_, i) => monomials.shifted(monomials.variable(i), lower).slice(start));
    const next = new Array<Vector>(end - middle);
    for (const [variable, places] of successors.entries()) {
      for (const [factor, place] of places.entries()) {
        next[place - middle] ??= timesLinearForm(images[factor], rotation[variable], successors, end).slice(middle);
      }
    }
    images = next;
  }
  return images;
}

function timesLinearForm(form: Vector, linear: Vector, successors: readonly number[][], width: number): Vector {
  const product = new Float64Array(width);
  for (const [variable, places] of successors.entries()) {
    for (let i = 0; i < form.length; i++) product[places[i]] += linear[variable] * form[i];
  }
  return product;
}

/** One over the root of the multinomial coefficient. */
function bombieriWeight(exponents: Exponents): number {
  let [square, factors] = [1, 0];
  for (const exponent of exponents) {
    for (let i = 1; i <= exponent; i++) square *= i / ++factors;
  }
  return Math.sqrt(square);
}
