import type { Coefficient } from "../math/domains/field.js";
import { divide } from "../math/domains/field.js";
import type { Monomial } from "../math/kernel/monomials.js";
import type { Polynomial, Ring } from "../math/polynomials/ring.js";
import { Problem } from "../problem.js";
import type { Vocabulary } from "./vocabulary.js";

/** Longer numbers are left to the parser, which holds the limits. */
const NUMBER = String.raw`\d{1,1000}`;
const POWER = String.raw`[A-Za-z]\w*(?:\^\d{1,6})?`;
const POWERS = String.raw`${POWER}(?:\*${POWER}){0,999}`;
/** Its groups are the sign, then a numerator, denominator and powers, or else powers alone. */
const TERM = new RegExp(
  String.raw` ?([-+]?) ?(?:(${NUMBER})(?:/(${NUMBER}))?(?:\*(${POWERS}))?|(${POWERS})) ?(?=[-+]|$)`,
  "y",
);

/** Reads the commonest kind of text, a sum of distinct terms like `-3/4*x^2*y`, several times faster than the parser does. */
export class ExpandedReader {
  /** By their spelling. */
  private readonly monomials = new Map<string, Monomial>();

  /** The ring's variables must commute. */
  constructor(
    private readonly ring: Ring,
    private readonly vocabulary: Vocabulary,
  ) {
    this.monomials.set("", ring.monomials.one);
  }

  /** Undefined for any other text, and for any that the parser might refuse. */
  read(text: string): Polynomial | undefined {
    const monomials: Monomial[] = [];
    const coefficients: Coefficient[] = [];
    for (let offset = 0; offset === 0 || offset < text.length; offset = TERM.lastIndex) {
      TERM.lastIndex = offset;
      const match = TERM.exec(text);
      if (!match) return undefined;
      const coefficient = this.coefficientOf(match[1], match[2] ?? "1", match[3]);
      const monomial = this.monomialOf(match[4] ?? match[5] ?? "");
      if (coefficient === undefined || monomial === undefined) return undefined;
      if (this.ring.field.isZero(coefficient)) continue;
      monomials.push(monomial);
      coefficients.push(coefficient);
    }
    return new Set(monomials).size === monomials.length ? { monomials, coefficients } : undefined;
  }

  private coefficientOf(sign: string, numerator: string, denominator: string | undefined): Coefficient | undefined {
    const { field } = this.ring;
    const size = integerOf(numerator);
    const whole = field.fromInteger(sign === "-" ? -size : size);
    if (denominator === undefined) return whole;
    const divisor = field.fromInteger(integerOf(denominator));
    return field.isZero(divisor) ? undefined : divide(field, whole, divisor);
  }

  private monomialOf(spelling: string): Monomial | undefined {
    const known = this.monomials.get(spelling);
    if (known !== undefined) return known;
    const { variables, monomials: table } = this.ring;
    const exponents = variables.map(() => 0);
    for (const power of spelling.split("*")) {
      const caret = power.indexOf("^");
      const variable = this.variableOf(caret < 0 ? power : power.slice(0, caret));
      if (variable < 0) return undefined;
      exponents[variable] += caret < 0 ? 1 : Number(power.slice(caret + 1));
    }
    const monomial = table.intern(exponents);
    this.monomials.set(spelling, monomial);
    return monomial;
  }

  /** Negative unless the word is a variable, and has no other reading. */
  private variableOf(word: string): number {
    const variable = this.ring.variables.indexOf(word);
    try {
      return variable >= 0 && this.vocabulary.factors(word).length === 1 ? variable : -1;
    } catch (error) {
      if (error instanceof Problem) return -1;
      throw error;
    }
  }
}

const LONGEST_EXACT_FLOAT = 15;

function integerOf(digits: string): bigint {
  return BigInt(digits.length <= LONGEST_EXACT_FLOAT ? Number(digits) : digits);
}
