import { Problem, quote } from "../problem.js";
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
    const parts = terms.map(({ number, factor }, index) => {
      const isNegative = number.startsWith("-");
      const size = this.number(isNegative ? number.slice(1) : number);
      const [firstSign, laterSign] = isNegative ? ["-", " - "] : ["", " + "];
      const product = size === "1" ? factor : size + this.format.times + factor;
      return (index === 0 ? firstSign : laterSign) + (factor ? product : size);
    });
    return parts.join("") || "0";
  }

  private unspellable(name: string, rival: string | undefined): Problem {
    const cause = rival ? `would write ${quote(rival)} and ${quote(name)} alike` : `cannot write ${quote(name)}`;
    const detail = `The format ${quote(this.formatName)} ${cause}. Choose another name.`;
    return new Problem("invalid-request", detail, { pointer: "/format" });
  }
}

/** The spelling of messages, and of replies by default. */
export const PLAIN = new Notation();
