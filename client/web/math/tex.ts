import { type Notation, PLAIN } from "../../../server/syntax/notation.js";
import { numeral } from "./counted.js";

export interface Typeset {
  readonly tex: string;
  /** Whether terms or digits were left out. */
  readonly isShortened: boolean;
}

const MOST_DIGITS = 40;
const DIGITS_AT_EACH_END = 10;

/** A name as a reply writes it. */
export const NAME = String.raw`[\p{L}_][\p{L}\p{M}0-9₀-₉_'′]*(?:[[{][-\d,]+[\]}])*`;
const NUMBER = String.raw`\d+(?:/\d+|(?:\.\d+)?(?:e[-+]?\d+)?)`;
const TOKEN = new RegExp(
  String.raw`(?<name>${NAME})|(?<number>${NUMBER})|\^(?<power>\d+|${NAME})|(?<sign> [-+] )|.`,
  "gsu",
);
const WORD = /^\\(mathit|textit)/;
const PUNCTUATION = /[-+=(),/]/;

/**
 * An expression of a reply in TeX, in which no character of it starts a command. It ends at the first term past `room`
 * tokens, and within a term at twice that.
 */
export function typeset(text: string, latex: Notation, room: number): Typeset {
  let [tex, tokens, isShortened] = ["", 0, false];
  const abbreviate = (digits: string): string => {
    if (digits.length <= MOST_DIGITS) return digits;
    isShortened = true;
    const [head, tail] = [digits.slice(0, DIGITS_AT_EACH_END), digits.slice(-DIGITS_AT_EACH_END)];
    return String.raw`${head}\ldots${tail}\,{\scriptstyle\text{(${numeral(digits.length)} digits)}}`;
  };
  for (const { 0: token, groups, index } of text.matchAll(TOKEN)) {
    const { name, number, power, sign } = groups ?? {};
    if (++tokens > (sign ? room : 2 * room)) return { tex: String.raw`${tex} ${sign ?? ""} \cdots`, isShortened: true };
    if (name) tex += nameInTex(latex.name(name), text[index + name.length], text[index - 1]);
    else if (number) tex += latex.number(number).replace(/\d+/g, abbreviate);
    else if (power) tex += `^{${/^\d/.test(power) ? power : latex.name(power)}}`;
    else tex += PUNCTUATION.test(token) ? token : " ";
  }
  return { tex, isShortened };
}

/** A name of several letters stands apart from the factors next to it. */
function nameInTex(spelled: string, next: string | undefined, previous: string | undefined): string {
  const gapAt = (neighbour?: string): string => (neighbour === "*" && WORD.test(spelled) ? "\\," : "");
  return `${gapAt(previous)} ${spelled}${gapAt(next)}`;
}

/** A sum with its terms in the opposite order. */
export function reversedSum(text: string): string {
  const terms = [text.startsWith("-") ? " - " : " + "];
  let depth = 0;
  for (const piece of text.replace(/^-/, "").split(/( [-+] |[()])/)) {
    depth += Number(piece === "(") - Number(piece === ")");
    if (depth === 0 && /^ [-+] $/.test(piece)) terms.push("");
    terms[terms.length - 1] += piece;
  }
  return terms.reverse().join("").replace(/^ \+ /, "").replace(/^ - /, "-");
}

export function termCount(text: string): number {
  let count = 1;
  for (const _ of text.matchAll(/ [-+] /g)) count++;
  return count;
}

export function monomialText(variables: readonly string[], exponents: readonly number[]): string {
  return PLAIN.monomial(variables, exponents) || "1";
}

/** The exponents of the first term of a polynomial in a reply. */
export function leadingExponents(polynomial: string, variables: readonly string[]): number[] {
  const [term] = polynomial.replace(/^-/, "").split(" ", 1);
  const factors = term.split("*").map((factor) => factor.split("^"));
  const powers = new Map(factors.map(([base, exponent = "1"]) => [base, Number(exponent)]));
  return variables.map((variable) => powers.get(variable) ?? 0);
}
