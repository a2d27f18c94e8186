import type { Rational } from "../arithmetic/fractions.js";
import { clearDenominators, rational } from "../arithmetic/fractions.js";
import type { PrimeSource } from "../arithmetic/primes.js";
import { multiplyModulo, randomPrimes } from "../arithmetic/primes.js";
import type { PrimeImage } from "../arithmetic/rational-reconstruction.js";
import { liftFromImages } from "../arithmetic/rational-reconstruction.js";
import { unlucky, untilLucky } from "../base/luck.js";
import { WordUnivariateRing } from "../domains/fast-univariate.js";
import type { Coefficient, Field } from "../domains/field.js";
import { WordField } from "../domains/prime-fields.js";
import { RATIONALS } from "../domains/rationals.js";
import type { Univariate, UnivariateRing } from "../domains/univariate.js";
import type { Kernel } from "../kernel/kernel.js";
import { distinctValuesModulo } from "../kernel/solving.js";
import { UnivariateFactoring } from "../polynomials/factor/factor.js";
import { rootsInField } from "../polynomials/factor/finite-field.js";
import { factorOverIntegers } from "../polynomials/factor/integers.js";
import { cofactors } from "../polynomials/gcd/gcd.js";
import { fromUnivariate, toUnivariate } from "../polynomials/sparse/main-variable.js";
import { SparseRing } from "../polynomials/sparse/ring.js";
import { INTEGERS } from "../polynomials/sparse/terms.js";
import type { Ball } from "./roots/ball.js";
import * as balls from "./roots/ball.js";
import { accuracyOf, ballOfRational } from "./roots/ball.js";
import { Evaluator } from "./roots/evaluator.js";
import { splitRationalRoots } from "./roots/rational.js";

/** A quotient of two integer polynomials in T, times a number. */
export class Coordinate {
  private readonly numerator: Evaluator;
  /** The coordinate is numerator / (divisor · f'). */
  private readonly divisor: Rational;
  private image: ValuesImage | undefined;
  private repeated: SharedValue[] | undefined;

  /** `f` is primitive. `eliminant`, if it is known, has the coordinate's values as simple roots. */
  constructor(
    private readonly kernel: Kernel,
    private readonly f: Evaluator,
    numerator: Univariate<Rational>,
    private eliminant?: Univariate<Rational>,
  ) {
    const { numerators, denominator } = clearDenominators(numerator);
    this.numerator = new Evaluator(numerators);
    this.divisor = rational(denominator, f.coefficients[f.degree]);
  }

  /** At a rational root. */
  exactAt(root: Rational): Rational {
    const [above, below] = [this.numerator, this.f.derivative].map(({ coefficients }) =>
      homogeneousValue(coefficients, root, this.f.degree),
    );
    return rational(above * this.divisor.denominator, below * this.divisor.numerator);
  }

  /** `slope` holds f' on the ball. */
  at(root: Ball, slope: Ball, precision: number): Ball {
    const divisor = balls.product(slope, ballOfRational(this.divisor, precision), precision);
    return balls.quotient(this.numerator.at(root, precision), divisor, Math.min(precision, accuracyOf(divisor) + 8));
  }

  /** The rational values that several solutions have. At an irrational root, no other rational value can occur. */
  sharedRationalValues(): SharedValue[] {
    if (this.repeated) return this.repeated;
    this.image ??= this.nextImage(randomPrimes(this.kernel.context));
    const { line, repeated } = this.image;
    // A rational value is a root modulo each prime, and most are small enough to be told from one.
    const guesses = rootsInField(this.kernel, line.field, repeated).map((root) => smallRatio(root, line.field.prime));
    const small = guesses.map((value) => value && this.sharing(value));
    if (small.every((shared) => shared !== undefined)) {
      this.repeated = small;
    } else {
      const { numerators } = clearDenominators(this.eliminant ?? this.lifted((image) => image.repeated));
      this.repeated = splitRationalRoots(this.kernel, numerators).roots.flatMap((value) => this.sharing(value) ?? []);
    }
    return this.repeated;
  }

  /** How many numbers are a value of the coordinate, or minus one. */
  countWithOpposites(): number {
    if (this.eliminant)
      return lcmWithMirrorDegree(new UnivariateFactoring(this.kernel, RATIONALS), RATIONALS, this.eliminant);
    this.image ??= this.nextImage(randomPrimes(this.kernel.context));
    const { line, values } = this.image;
    return lcmWithMirrorDegree(line, line.field, values);
  }

  /** The irreducible polynomials whose roots are the values. */
  minimalPolynomials(): Univariate<bigint>[] {
    this.eliminant ??= this.lifted((image) => image.values);
    return factorOverIntegers(this.kernel, clearDenominators(this.eliminant).numerators);
  }

  /** Undefined if no solution has the value. */
  private sharing(value: Rational): SharedValue | undefined {
    const { numerator, f, divisor } = this;
    const [left, right] = [value.denominator * divisor.denominator, value.numerator * divisor.numerator];
    const difference = f.derivative.coefficients.map((c, i) => left * (numerator.coefficients[i] ?? 0n) - right * c);
    const ring = new SparseRing(this.kernel, INTEGERS, 1);
    const found = cofactors(ring, fromUnivariate(ring, f.coefficients, 0), fromUnivariate(ring, difference, 0));
    if (ring.isConstant(found.gcd)) return undefined;
    const [having, lacking] = [found.gcd, found.left].map((part) => new Evaluator(toUnivariate(ring, part, 0)));
    return { value, having, lacking };
  }

  private nextImage(primes: PrimeSource): ValuesImage {
    for (;;) {
      const line = new WordUnivariateRing(this.kernel, new WordField(primes()));
      const { field } = line;
      const [f, g] = [this.f, this.numerator].map(({ coefficients }) =>
        line.trimmed(coefficients.map((c) => field.fromInteger(c))),
      );
      const divisor = field.multiply(field.fromRational(this.divisor), f[this.f.degree] ?? 0);
      const found =
        divisor !== 0 &&
        distinctValuesModulo(this.kernel, field.prime, line.monic(f), line.scaled(g, field.invert(divisor)));
      if (!found) continue;
      const once = line.gcd(found.values, line.difference(line.trimmed(found.counts), line.derivative(found.values)));
      return { line, values: found.values, repeated: line.quotient(found.values, once) };
    }
  }

  /** A monic polynomial over Q from its images. One more prime checks it. */
  private lifted(part: (image: ValuesImage) => Univariate<number>): Univariate<Rational> {
    return untilLucky(() => {
      const primes = randomPrimes(this.kernel.context);
      const first = this.nextImage(primes);
      const next = (): PrimeImage => {
        const image = this.nextImage(primes);
        return part(image).length === part(first).length
          ? { prime: image.line.field.prime, residues: part(image) }
          : unlucky();
      };
      const polynomial = liftFromImages(this.kernel, first.line.field.prime, part(first), next).lift(
        0,
        part(first).length,
      );
      const { prime, residues } = next();
      const field = new WordField(prime);
      return polynomial.every((c, i) => field.fromRational(c) === residues[i]) ? polynomial : unlucky();
    });
  }
}

/** The roots of f at which a coordinate has some value, and the others. */
export interface SharedValue {
  readonly value: Rational;
  readonly having: Evaluator;
  readonly lacking: Evaluator;
}

/** Modulo a prime, the polynomials whose simple roots are all the values, and those that several solutions have. */
interface ValuesImage {
  readonly line: WordUnivariateRing;
  readonly values: Univariate<number>;
  readonly repeated: Univariate<number>;
}

/** denominator^degree times the value at a fraction. */
function homogeneousValue(
  coefficients: readonly bigint[],
  { numerator, denominator }: Rational,
  degree: number,
): bigint {
  let [value, power] = [0n, 1n];
  for (let i = degree; i >= 0; i--, power *= denominator) value = value * numerator + (coefficients[i] ?? 0n) * power;
  return value;
}

const LARGEST_GUESS = 1000;

function smallRatio(residue: number, prime: number): Rational | undefined {
  for (let denominator = 1; denominator <= LARGEST_GUESS; denominator++) {
    const product = multiplyModulo(residue, denominator, prime);
    const numerator = 2 * product > prime ? product - prime : product;
    if (Math.abs(numerator) <= LARGEST_GUESS) return rational(BigInt(numerator), BigInt(denominator));
  }
  return undefined;
}

function lcmWithMirrorDegree<C extends Coefficient>(
  ring: Pick<UnivariateRing<C>, "gcd">,
  field: Field<C>,
  polynomial: Univariate<C>,
): number {
  const mirror = polynomial.map((c, i) => (i % 2 === 0 ? c : field.negate(c)));
  return 2 * (polynomial.length - 1) - (ring.gcd(polynomial, mirror).length - 1);
}
