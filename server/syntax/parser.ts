import { LIMITS, limitExceeded } from "../limits.js";
import type { Rational } from "../math/arithmetic/fractions.js";
import { abs } from "../math/arithmetic/integers.js";
import { quote } from "../math/base/errors.js";
import { RATIONALS } from "../math/domains/rationals.js";
import { Problem, problemIn } from "../problem.js";
import { EXPONENT_ARITHMETIC, exponentOf } from "./numerals.js";
import { Scanner, type Token } from "./scanner.js";
import type { Vocabulary } from "./vocabulary.js";

/**
 * What the operations in a text mean. The parser applies them as it reads, so it builds no tree.
 * An `offset` is the place in the text, in UTF-16 units, that a problem with the operation would get.
 */
export interface Semantics<T> {
  number(value: Rational, offset?: number): T;
  variable(variable: number): T;
  sum(terms: readonly T[]): T;
  negate(value: T): T;
  multiply(left: T, right: T, offset?: number): T;
  divide(dividend: T, divisor: T, offset?: number): T;
  power(base: T, exponent: number, offset?: number): T;
  /** For equations, whose texts also have functions, and variables in exponents. */
  readonly functions?: FunctionSemantics<T, unknown>;
}

export interface FunctionSemantics<T, A> {
  /** The meaning of arguments and exponents. */
  readonly argument: Semantics<A>;
  /** `args` is undefined for a name without brackets. */
  call(name: string, args: readonly A[] | undefined, offset: number): T;
  power(base: T, exponent: A, offset: number): T;
  /** A whole text: one side, or any number with = between them. */
  sides?(sides: readonly T[]): T;
}

/**
 * Reads an expression or an equation:
 *
 *     equation = sum ["=" sum]
 *     sum      = product {("+" | "-") product}
 *     product  = signed {("*" | "/") signed | power}
 *     signed   = {"+" | "-"} power
 *     power    = atom ["^" {"+" | "-"} atom | superscript]
 *     atom     = number | variable | "(" sum ")" | function ["(" sum {"," sum} ")"]
 */
export function parse<T>(text: string, vocabulary: Vocabulary, semantics: Semantics<T>): T {
  const scanner = new Scanner(text, vocabulary);
  return scanner.locating(() => new Parser(scanner).equation(semantics));
}

const FACTOR_STARTS: readonly Token["kind"][] = ["variable", "open", "function"];

class Parser {
  private depth = 0;

  constructor(private readonly scanner: Scanner) {
    scanner.advance();
  }

  equation<T>(semantics: Semantics<T>): T {
    let value = this.sum(semantics);
    if (semantics.functions?.sides) {
      const sides = [value];
      while (this.accept("=")) sides.push(this.sum(semantics));
      value = semantics.functions.sides(sides);
    } else if (this.accept("=")) value = semantics.sum([value, semantics.negate(this.sum(semantics))]);
    if (this.kind === "end") return value;
    if (this.kind === "close") throw new Problem("syntax-error", `${this.found} closes no bracket.`);
    const isAnother = this.kind === "=" || this.kind === "comma";
    throw this.expected("an operator or the end", isAnother ? " Give each equation as a string of its own." : "");
  }

  private get kind(): Token["kind"] {
    return this.scanner.token.kind;
  }

  private get found(): string {
    return this.kind === "end" ? "the end of the text" : quote(this.scanner.spelling);
  }

  private accept(kind: Token["kind"]): boolean {
    const matches = this.kind === kind;
    if (matches) this.scanner.advance();
    return matches;
  }

  private expected(what: string, advice = ""): Problem {
    return new Problem("syntax-error", `Expected ${what}, but found ${this.found}.${advice}`);
  }

  /** Applies an operation, and places its problems at `offset`. */
  private at<T>(offset: number, operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw this.scanner.locate(problemIn(error), offset);
    }
  }

  private sum<T>(semantics: Semantics<T>): T {
    const { start } = this.scanner;
    const terms = [this.product(semantics)];
    // The sign stays, and is read as that of the next product.
    while (this.kind === "+" || this.kind === "-") terms.push(this.product(semantics));
    return terms.length === 1 ? terms[0] : this.at(start, () => semantics.sum(terms));
  }

  private product<T>(semantics: Semantics<T>): T {
    let value = this.signed(semantics);
    for (;;) {
      if (this.kind === "number") {
        throw new Problem("syntax-error", `An operator is missing before the number ${this.found}. Write * or ^ out.`);
      }
      const divides = this.accept("/");
      if (!divides && !this.accept("*") && !FACTOR_STARTS.includes(this.kind)) return value;
      const { start } = this.scanner;
      const left = value;
      const right = this.signed(semantics);
      value = this.at(start, () => semantics[divides ? "divide" : "multiply"](left, right, start));
    }
  }

  private signed<T>(semantics: Semantics<T>): T {
    const isNegative = this.signs();
    const value = this.power(semantics);
    return isNegative ? semantics.negate(value) : value;
  }

  /** Reads a run of signs, and says whether they negate. */
  private signs(): boolean {
    let isNegative = false;
    for (; this.kind === "+" || this.kind === "-"; this.scanner.advance()) {
      if (this.kind === "-") isNegative = !isNegative;
    }
    return isNegative;
  }

  private power<T>(semantics: Semantics<T>): T {
    const base = this.atom(semantics);
    if (!this.atPower()) return base;
    const isSuperscript = !this.accept("^");
    const { start } = this.scanner;
    const { functions } = semantics;
    let raise: () => T;
    if (functions && !isSuperscript) {
      const exponent = this.exponent(functions.argument);
      raise = () => functions.power(base, exponent, start);
    } else {
      const exponent = isSuperscript ? this.superscript() : this.exponent(EXPONENT_ARITHMETIC);
      raise = () => {
        const value = semantics.power(base, exponentOf({ ...exponent, numerator: abs(exponent.numerator) }), start);
        return exponent.numerator < 0n ? semantics.divide(semantics.number(RATIONALS.one, start), value, start) : value;
      };
    }
    if (this.atPower()) {
      throw new Problem("syntax-error", "A power of a power is ambiguous. Write (a^b)^c or a^(b^c).");
    }
    return this.at(start, raise);
  }

  private atPower(): boolean {
    return this.kind === "^" || this.kind === "superscript";
  }

  private superscript(): Rational {
    const { value } = this.scanner.token as Extract<Token, { value: Rational }>;
    this.scanner.advance();
    return value;
  }

  private exponent<E>(semantics: Semantics<E>): E {
    const isNegative = this.signs();
    if (this.kind === "number" && /e/i.test(this.scanner.spelling)) {
      throw new Problem(
        "syntax-error",
        `The exponent ${this.found} is ambiguous. Write its digits, or the * after them, out.`,
      );
    }
    const value = this.atom(semantics);
    return isNegative ? semantics.negate(value) : value;
  }

  private atom<T>(semantics: Semantics<T>): T {
    const { token } = this.scanner;
    if (token.kind === "open") return this.bracketed(token.closer, () => this.sum(semantics));
    if (token.kind === "function" && semantics.functions) return this.call(token.name, semantics.functions);
    let value: T;
    if (token.kind === "number") value = semantics.number(token.value, this.scanner.start);
    else if (token.kind === "variable") value = semantics.variable(token.variable);
    else throw this.expected("a number, a variable or a bracket");
    this.scanner.advance();
    return value;
  }

  private call<T, A>(name: string, functions: FunctionSemantics<T, A>): T {
    const { start } = this.scanner;
    this.scanner.advance();
    const { token } = this.scanner;
    const list = (): A[] => {
      const args = [this.sum(functions.argument)];
      while (this.accept("comma")) args.push(this.sum(functions.argument));
      return args;
    };
    const args = token.kind === "open" ? this.bracketed(token.closer, list) : undefined;
    return this.at(start, () => functions.call(name, args, start));
  }

  private bracketed<T>(closer: string, inside: () => T): T {
    if (++this.depth > LIMITS.nesting) throw limitExceeded("nesting", "Brackets are nested too deeply.");
    this.scanner.advance();
    const value = inside();
    const { token } = this.scanner;
    if (token.kind !== "close" || token.closer !== closer) throw this.expected(`the closing bracket ${quote(closer)}`);
    this.scanner.advance();
    this.depth--;
    return value;
  }
}
