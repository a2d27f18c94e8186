import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";
import { Spellings, type WrittenName } from "./format-reading.js";
import { suggestion } from "./names.js";

/** A variable within a word, with the exponent that the short form `x2y` gives it. */
export interface Factor {
  readonly variable: number;
  readonly digits?: string;
}

export interface BracketAhead {
  /** The word with the numeric indices in the bracket, if that is what it holds. */
  readonly indexedName: string;
  /** Whether it holds nothing but names, as in f(x). */
  readonly holdsNames: boolean;
}

/** What the names in a text stand for. */
export interface Vocabulary {
  /** Whether a word names a function, which only equations have. */
  isFunction?(word: string): boolean;
  /** The variable that a word with indices names, if it is one name. */
  indexed(name: string): number | undefined;
  /** A variable as one of the formats writes it. */
  spelledAt?(text: string, offset: number): WrittenName<number> | undefined;
  /** The product that a word spells. */
  factors(word: string): readonly Factor[];
  /** Whether `2e3` is 2 times the word `e3`, and not 2000. */
  claimsExponent(word: string): boolean;
  /** The same before a bracket, which then opens another factor. */
  factorsBeforeBracket(word: string, bracket: BracketAhead): readonly Factor[];
}

const DIGITS = /[1-9]\d*/y;
const ENDS_IN_DIGIT = /\d$/;

/** The variables that a request lists. A declared name wins; failing that, a word may be a product of them. */
export class DeclaredNames implements Vocabulary {
  private readonly places: Map<string, number>;
  private readonly longestName: number;
  private spellings: Spellings | undefined;

  constructor(private readonly names: readonly string[]) {
    this.places = new Map(names.map((name, place) => [name, place]));
    this.longestName = Math.max(0, ...names.map((name) => name.length));
  }

  indexed(name: string): number | undefined {
    return this.places.get(name);
  }

  spelledAt(text: string, offset: number): WrittenName<number> | undefined {
    this.spellings ??= new Spellings(this.names);
    return this.spellings.at(text, offset);
  }

  factors(word: string): readonly Factor[] {
    const variable = this.places.get(word);
    if (variable !== undefined) return [{ variable }];
    const readings = this.readings(word);
    if (readings.length === 1) return readings[0];
    if (readings.length === 0) throw this.unknown(word);
    const [first, second] = readings.map((reading) => quote(this.spell(reading)));
    throw new Problem("syntax-error", `${quote(word)} could be ${first} or ${second}. Write the * and ^ out.`);
  }

  claimsExponent(word: string): boolean {
    return this.places.has(word) || this.readings(word).length > 0;
  }

  factorsBeforeBracket(word: string, { indexedName }: BracketAhead): readonly Factor[] {
    if (!this.places.has(word) && FUNCTION_NAMES.has(word.toLowerCase())) throw notAFunction(word);
    // Only round brackets can hold a factor that is a bare number: x(2) may be 2*x, but x[2] is a name.
    const mayBeProduct = this.places.has(word) && indexedName[word.length] === "(";
    if (indexedName !== word && !mayBeProduct) throw this.unknown(indexedName);
    return this.factors(word);
  }

  /** One way to read a declared name as a product of several, if there is any. */
  asProduct(name: string): string | undefined {
    const reading = this.readings(name).find((factors) => factors.length > 1);
    return reading && this.spell(reading);
  }

  unknown(name: string): Problem {
    const detail = `${quote(name)} is not among the variables.${suggestion(name, this.names)}`;
    return new Problem("unknown-variable", `${detail} Add it to "variables", or to "parameters" if it is a constant.`);
  }

  /** Up to two ways to read a word as a product, found from its end. */
  private readings(word: string): Factor[][] {
    const from: Factor[][][] = Array.from({ length: word.length }, () => []);
    from.push([[]]);
    for (let start = word.length - 1; start >= 0; start--) {
      for (let end = start + 1; end <= Math.min(word.length, start + this.longestName); end++) {
        const factor = this.factorAt(word, start, end);
        if (!factor) continue;
        const rests = from[end + (factor.digits?.length ?? 0)];
        from[start] = [...from[start], ...rests.map((rest) => [factor, ...rest])].slice(0, 2);
      }
    }
    return from[0];
  }

  private factorAt(word: string, start: number, end: number): Factor | undefined {
    const name = word.slice(start, end);
    const variable = this.places.get(name);
    if (variable === undefined) return undefined;
    DIGITS.lastIndex = end;
    const digits = DIGITS.exec(word)?.[0];
    if (digits === undefined) return { variable };
    // Beside x1 and x2, the word x12 is a mistyped name far more often than the square of x1.
    return ENDS_IN_DIGIT.test(name) || this.places.has(name + digits) ? undefined : { variable, digits };
  }

  private spell(factors: readonly Factor[]): string {
    return factors.map(({ variable, digits }) => this.names[variable] + (digits ? `^${digits}` : "")).join("*");
  }
}

export const FUNCTION_NAMES: ReadonlySet<string> = new Set(
  "sqrt cbrt root exp log ln abs conj pow sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan rational integer float fraction frac qq zz binomial factorial".split(
    " ",
  ),
);

export function notAFunction(word: string): Problem {
  const advice = `If ${quote(word)} is a variable, write a * after it.`;
  return new Problem(
    "syntax-error",
    `${quote(`${word}(…)`)} looks like a function, and a polynomial has none. ${advice}`,
  );
}
