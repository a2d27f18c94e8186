import type { Rational } from "../math/arithmetic/fractions.js";
import { quote } from "../math/base/errors.js";
import type { Coefficient, Field, SymbolicTerm } from "../math/domains/field.js";
import { Problem } from "../problem.js";
import type { Format } from "./formats/format.js";
import { TEXT } from "./formats/format.js";
import { LATEX } from "./formats/latex.js";
import { MACAULAY2, MAXIMA, SINGULAR, SYMPY } from "./formats/systems.js";

const FORMATS = { text: TEXT, latex: LATEX, sympy: SYMPY, singular: SINGULAR, macaulay2: MACAULAY2, maxima: MAXIMA };

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export interface SpelledTerm {
  /** With its sign, as in "-3/4" or "1.5e-7". */
  readonly number: string;
  /** Empty for the constant term. */
  readonly factor: string;
}

/** Writes the expressions of one reply in a format. It never gives two names the same spelling. */
export class Notation {
  readonly format: Format;
  private readonly owners = new Map<string, string>();

  constructor(private readonly formatName: FormatName = "text") {
    this.format = FORMATS[formatName];
  }

  name(name: string, role: "variable" | "function" = "variable"): string {
    if (!this.format.spellings) return name;
    const spellings = this.format.spellings(name, role);
    const spelling = spellings.find((candidate) => (this.owners.get(candidate) ?? name) === name);
    if (spelling === undefined) throw this.unspellable(name, this.owners.get(spellings[0]));
    this.owners.set(spelling, name);
    return spelling;
  }

  names(names: readonly string[]): string[] {
    return names.map((name) => this.name(name));
  }

  /** An integer, fraction or decimal, given as "text" spells it. */
  number(text: string): string {
    if (this.format === TEXT) return text;
    if (text.startsWith("-")) return `-${this.number(text.slice(1))}`;
    const [numerator, denominator] = text.split("/");
    const [before, between, after] = this.format.fraction;
    if (denominator) return before + numerator + between + denominator + after;
    const [mantissa, exponent] = text.split("e");
    return exponent ? this.format.scientific(mantissa, exponent) : text;
  }

  /** Of names that are already spelled. It is empty for 1. */
  monomial(names: readonly string[], exponents: ArrayLike<number>): string {
    const { format } = this;
    let text = "";
    for (let i = 0; i < names.length; i++) {
      if (exponents[i] === 0) continue;
      if (text) text += format.times;
      text += exponents[i] === 1 ? names[i] : format.power(names[i], exponents[i]);
    }
    return text;
  }

  sum(terms: readonly SpelledTerm[]): string {
    return joined(terms.map(({ number, factor }) => this.product(this.number(number), factor)));
  }

  /** A sum of coefficients times texts. An empty text stands for 1. */
  combination(field: Field, terms: readonly { coefficient: Coefficient; factor: string }[]): string {
    return joined(terms.map(({ coefficient, factor }) => this.term(field, coefficient, factor)));
  }

  coefficient(field: Field, value: Coefficient): string {
    return field.isZero(value) ? "0" : this.term(field, value, "");
  }

  /** It begins with its sign, if that is a minus, and can follow another term as it stands. */
  private term(field: Field, coefficient: Coefficient, factor: string): string {
    const expression = field.express(coefficient);
    if (!("dividend" in expression)) return this.product(this.rational(expression), factor);
    const { dividend, divisor } = expression;
    const symbols = this.names(field.symbols);
    const spell = (terms: readonly SymbolicTerm[], sign: bigint): string =>
      joined(
        terms.map(({ number: { numerator, denominator }, exponents }) =>
          this.product(this.rational({ numerator: sign * numerator, denominator }), this.monomial(symbols, exponents)),
        ),
      );
    if (!divisor && (dividend.length <= 1 || !factor)) return this.product(spell(dividend, 1n), factor);

    const isNegative = dividend[0].number.numerator < 0n;
    const above = spell(dividend, isNegative ? -1n : 1n);
    const size = divisor ? this.quotient(above, dividend, spell(divisor, 1n), divisor) : this.bracketed(above);
    return this.product(isNegative ? `-${size}` : size, factor);
  }

  private quotient(
    above: string,
    dividend: readonly SymbolicTerm[],
    below: string,
    divisor: readonly SymbolicTerm[],
  ): string {
    if (this.format.quotient) {
      const [before, between, after] = this.format.quotient;
      return before + above + between + below + after;
    }
    const [{ number, exponents }] = divisor;
    const factorCount = Array.from(exponents).filter(Boolean).length + Number(this.rational(number) !== "1");
    const isOneFactor = divisor.length === 1 && factorCount === 1 && number.denominator === 1n;
    return `${dividend.length > 1 ? this.bracketed(above) : above}/${isOneFactor ? below : this.bracketed(below)}`;
  }

  bracketed(text: string): string {
    return this.format.brackets[0] + text + this.format.brackets[1];
  }

  private rational({ numerator, denominator }: Rational): string {
    return this.number(denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`);
  }

  private product(coefficient: string, factor: string): string {
    if (!factor) return coefficient;
    if (coefficient === "1" || coefficient === "-1") return coefficient.slice(0, -1) + factor;
    return coefficient + this.format.times + factor;
  }

  private unspellable(name: string, rival: string | undefined): Problem {
    const cause = rival ? `would write ${quote(rival)} and ${quote(name)} alike` : `cannot write ${quote(name)}`;
    const detail = `The format ${quote(this.formatName)} ${cause}. Choose another name.`;
    return new Problem("invalid-request", detail, { pointer: "/format" });
  }
}

/** The sum of terms that begin with their signs, where those are minus. */
function joined(terms: readonly string[]): string {
  const following = (term: string): string => (term.startsWith("-") ? ` - ${term.slice(1)}` : ` + ${term}`);
  return terms.map((term, index) => (index === 0 ? term : following(term))).join("") || "0";
}

/** The spelling of messages, and of replies by default. */
export const PLAIN = new Notation();
