import type { Rational } from "../math/arithmetic/fractions.js";
import { quote } from "../math/base/errors.js";
import { RATIONALS } from "../math/domains/rationals.js";
import { Problem, problemIn } from "../problem.js";
import { COMMAND, RATIONAL, wrappedNameAt } from "./format-reading.js";
import { canonicalName, checkNameLength, declaredName, INDEX_PATTERN, WORD, WORD_PATTERN } from "./names.js";
import { numeralValue } from "./numerals.js";
import type { Factor, Vocabulary } from "./vocabulary.js";

type Operator = "+" | "-" | "*" | "/" | "^" | "=";

export type Token =
  | { readonly kind: Operator | "end" | "comma" }
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "open" | "close"; readonly closer: string }
  | { readonly kind: "number" | "superscript"; readonly value: Rational }
  | { readonly kind: "variable"; readonly variable: number };

function operators(kind: Operator, spellings: string[]): [string, Token][] {
  return spellings.map((spelling) => [spelling, { kind }]);
}

function brackets(opener: string, closer: string): [string, Token][] {
  return [
    [opener, { kind: "open", closer }],
    [closer, { kind: "close", closer }],
  ];
}

const SYMBOLS = new Map<string, Token>([
  ...operators("+", ["+"]),
  ...operators("-", ["-", "−", "–", "‐", "‑"]),
  ...operators("*", ["*", "·", "×", "⋅", "∙", "∗"]),
  ...operators("/", ["/", "//", "÷", "∕", "⁄"]),
  ...operators("^", ["^", "**"]),
  ...operators("=", ["=", "=="]),
  ...brackets("(", ")"),
  ...brackets("[", "]"),
  ...brackets("{", "}"),
]);

const symbol = (spelling: string): Token => SYMBOLS.get(spelling) as Token;

/** White space, the invisible marks that pasting leaves, and a backslash that continues a line. */
const SPACE = /(?:[\s\u200b\u2060\u2062]|\\\r?\n)+/y;
const MANTISSA = /\d+\.?\d*|\.\d+/y;
const EXPONENT_OF_TEN = /[eE][-+−]?\d+/y;
const FORTRAN_EXPONENT = /D[-+−]\d+/y;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y;
const OPENING = /\s*[([{]/y;
const SUBSCRIPT_OPENING = /[[{]/y;
const BRACKETED_NAMES = new RegExp(String.raw`\s*\(\s*${WORD}\s*[,)]`, "uy");
const LATEX_FRACTION = /\\[dt]?frac\s*\{/y;
const LATEX_TIMES = /\\(?:cdot|times)(?![a-z])/y;
const BETWEEN_BRACES = /\}\s*\{/y;
const SYMPY_SYMBOL = /Symbol\(["']/y;
const PLAIN_WORD = /^\w+$/;

const HINTS = new Map<string, string>([
  [",", " Give each polynomial as a string of its own, and write decimals with a point."],
  [";", " Give each polynomial as a string of its own."],
]);

/** Cuts a text into tokens, one at a time. */
export class Scanner {
  token: Token = { kind: "end" };
  /** Where the token starts, in UTF-16 units. */
  start = 0;
  private offset = 0;
  /** The rest of a word such as `x2y`, last token first. */
  private readonly pending: Token[] = [];
  /** What each open brace belongs to, while a `\frac` is open. */
  private readonly braces: ("dividend" | "divisor" | "plain")[] = [];

  constructor(
    private readonly text: string,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** The token as it was written. */
  get spelling(): string {
    return this.text.slice(this.start, this.offset);
  }

  advance(): void {
    this.token = this.pending.pop() ?? this.scan();
  }

  /** Runs `work`, and places any problem that has no position at the current token. */
  locating<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.locate(problemIn(error), this.start);
    }
  }

  locate(problem: Problem, offset: number): Problem {
    const surrogatePairs = this.text.slice(0, offset).match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0;
    return problem.at({ position: offset - surrogatePairs });
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text) ? this.text.slice(this.offset, pattern.lastIndex) : undefined;
  }

  private take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.offset += found?.length ?? 0;
    return found;
  }

  private scan(): Token {
    this.take(SPACE);
    while (this.text[this.offset] === "\\" && this.take(COMMAND)) this.take(SPACE);
    this.start = this.offset;
    if (this.offset === this.text.length) return { kind: "end" };
    const token =
      this.scanFraction() ?? this.scanSymbol() ?? this.scanNumber() ?? this.scanAnyName() ?? this.scanSuperscript();
    if (token) return token;
    const [character] = this.text.slice(this.offset, this.offset + 2);
    const place = this.vocabulary.isFunction ? "an equation." : `a polynomial.${HINTS.get(character) ?? ""}`;
    throw new Problem("syntax-error", `${quote(character)} has no meaning in ${place}`);
  }

  /** `\frac{a}{b}` gives the tokens of `({a}/{b})`. */
  private scanFraction(): Token | undefined {
    const { braces, pending } = this;
    const character = this.text[this.offset];
    if (character === "\\") {
      if (this.take(LATEX_TIMES)) return symbol("*");
      if (!this.take(LATEX_FRACTION)) return undefined;
      braces.push("dividend");
      pending.push(symbol("{"));
      return symbol("(");
    }
    if (braces.length === 0) return undefined;
    if (character === "{") braces.push("plain");
    const closed = character === "}" ? braces.pop() : undefined;
    if (closed === "divisor") pending.push(symbol(")"));
    if (closed !== "dividend") return undefined;
    if (!this.take(BETWEEN_BRACES)) throw new Problem("syntax-error", "A \\frac needs its divisor in braces.");
    braces.push("divisor");
    pending.push(symbol("{"), symbol("/"));
    return symbol("}");
  }

  /** The plain reading wins. Where there is none, the name may be in the spelling of a format. */
  private scanAnyName(): Token | undefined {
    if (this.vocabulary.isFunction) return this.scanName();
    const isWrapped = this.text[this.offset] === "\\" || this.peek(SYMPY_SYMBOL) !== undefined;
    if (isWrapped) return this.scanSpelledName();
    const rational = this.text[this.offset] === "R" ? this.scanRational() : undefined;
    if (rational) return rational;
    try {
      return this.scanName();
    } catch (error) {
      this.offset = this.start;
      const token = error instanceof Problem ? this.scanSpelledName() : undefined;
      if (token) return token;
      throw error;
    }
  }

  private scanRational(): Token | undefined {
    RATIONAL.lastIndex = this.offset;
    const [whole, sign, numerator, denominator] = RATIONAL.exec(this.text) ?? [];
    if (!whole) return undefined;
    this.offset += whole.length;
    const size = RATIONALS.multiply(numeralValue(numerator), RATIONALS.invert(numeralValue(denominator)));
    return { kind: "number", value: sign ? RATIONALS.negate(size) : size };
  }

  private scanSpelledName(): Token | undefined {
    const { text, offset, vocabulary } = this;
    const spelled = vocabulary.spelledAt?.(text, offset);
    if (spelled) {
      this.offset += spelled.length;
      return { kind: "variable", variable: spelled.meaning };
    }
    const wrapped = wrappedNameAt(text, offset);
    if (!wrapped) return undefined;
    this.offset += wrapped.length;
    const name = declaredName(wrapped.meaning);
    const variable = /[[({]/.test(name) ? vocabulary.indexed(name) : undefined;
    return variable === undefined ? this.queueFactors(vocabulary.factors(name)) : { kind: "variable", variable };
  }

  private scanSymbol(): Token | undefined {
    const character = this.text[this.offset];
    const single = SYMBOLS.get(character);
    if (character === "," && this.vocabulary.isFunction) {
      this.offset++;
      return { kind: "comma" };
    }
    if (!single) return undefined;
    const doubled = this.text[this.offset + 1] === character ? SYMBOLS.get(character + character) : undefined;
    this.offset += doubled ? 2 : 1;
    return doubled ?? single;
  }

  private scanNumber(): Token | undefined {
    const mantissa = this.take(MANTISSA);
    if (mantissa === undefined) return undefined;
    const exponent = this.peek(EXPONENT_OF_TEN) ?? (mantissa.includes(".") ? this.peek(FORTRAN_EXPONENT) : undefined);
    if (exponent === undefined || this.vocabulary.claimsExponent(this.peek(WORD_PATTERN) ?? "")) {
      return { kind: "number", value: numeralValue(mantissa) };
    }
    this.offset += exponent.length;
    return { kind: "number", value: numeralValue(mantissa, Number(exponent.slice(1).replace("−", "-"))) };
  }

  private scanSuperscript(): Token | undefined {
    const digits = this.take(SUPERSCRIPT)?.normalize("NFKC");
    if (digits === undefined) return undefined;
    const value = numeralValue(digits.replace(/^[+−]/, ""));
    return { kind: "superscript", value: digits.startsWith("−") ? RATIONALS.negate(value) : value };
  }

  private scanName(): Token | undefined {
    const spelling = this.take(WORD_PATTERN);
    if (spelling === undefined) return undefined;
    checkNameLength(spelling);
    const word = PLAIN_WORD.test(spelling) ? spelling : canonicalName(spelling);
    if (this.vocabulary.isFunction?.(word)) return { kind: "function", name: word };
    if (this.peek(OPENING) === undefined) return this.queueFactors(this.vocabulary.factors(word));

    const wordEnd = this.offset;
    let name = word;
    for (let index = this.take(INDEX_PATTERN); index !== undefined; index = this.take(INDEX_PATTERN)) {
      name += canonicalName(index);
      checkNameLength(name);
    }
    const variable = name === word ? undefined : this.vocabulary.indexed(name);
    if (variable !== undefined) return { kind: "variable", variable };

    this.offset = wordEnd;
    if (name === word && this.peek(SUBSCRIPT_OPENING) !== undefined && !this.vocabulary.isFunction) {
      throw new Problem(
        "syntax-error",
        `An index of ${quote(word)} must be an integer. For a product, write the * out.`,
      );
    }
    const bracket = { indexedName: name, holdsNames: this.peek(BRACKETED_NAMES) !== undefined };
    return this.queueFactors(this.vocabulary.factorsBeforeBracket(word, bracket));
  }

  private queueFactors(factors: readonly Factor[]): Token {
    for (let i = factors.length - 1; i >= 0; i--) {
      const { variable, digits } = factors[i];
      if (digits !== undefined) this.pending.push({ kind: "superscript", value: numeralValue(digits) });
      this.pending.push({ kind: "variable", variable });
    }
    return this.pending.pop() as Token;
  }
}
