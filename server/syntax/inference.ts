import { LIMITS, limitExceeded } from "../limits.js";
import { quote } from "../math/base/errors.js";
import { Problem } from "../problem.js";
import { sortNaturally } from "./names.js";
import { Scanner } from "./scanner.js";
import {
  type BracketAhead,
  DeclaredNames,
  type Factor,
  FUNCTION_NAMES,
  notAFunction,
  type Vocabulary,
} from "./vocabulary.js";

const ONE_LETTER = /^\p{L}[\d₀-₉_'′]*$/u;

/** The vocabulary of a request without "variables": each word, with its indices, is one name. */
export class InferredNames implements Vocabulary {
  private places = new Map<string, number>();
  private isSettled = false;
  /** The words that occur without a bracket after them, and so are no functions. */
  private readonly bareWords = new Set<string>();
  /** The names that are also a product of other names, with that product. */
  private readonly products = new Map<string, string>();

  /** `symbols` are no variables, and are numbered after them. */
  constructor(private readonly symbols: readonly string[] = []) {}

  /** Notes the names in one text. */
  collect(text: string): void {
    const scanner = new Scanner(text, this);
    scanner.locating(() => {
      do scanner.advance();
      while (scanner.token.kind !== "end");
    });
  }

  /** Ends the collection, and numbers the names in natural order. */
  settle(): string[] {
    const variables = sortNaturally(this.places.keys()).filter((name) => !this.symbols.includes(name));
    const names = [...variables, ...this.symbols];
    this.places = new Map(names.map((name, place) => [name, place]));
    this.isSettled = true;
    const all = new DeclaredNames(names);
    for (const name of variables) {
      const product = all.asProduct(name);
      if (product) this.products.set(name, product);
    }
    return variables;
  }

  indexed(name: string): number | undefined {
    const word = name.slice(0, name.search(/[[({]/));
    // S(1) is SymPy's way to write a number.
    if (FUNCTION_NAMES.has(word.toLowerCase()) || name.startsWith("S(")) throw notAFunction(word);
    if (this.isSettled && this.places.has(word)) {
      throw ambiguous(`${quote(name)} could be a name or a product with ${quote(word)}.`);
    }
    return this.placeOf(name);
  }

  factors(word: string): readonly Factor[] {
    const product = this.products.get(word);
    if (product) throw ambiguous(`${quote(word)} could be a name or ${quote(product)}.`);
    this.bareWords.add(word);
    return [{ variable: this.placeOf(word) }];
  }

  claimsExponent(word: string): boolean {
    if (this.symbols.includes(word)) return true;
    if (this.isSettled && this.places.has(word)) {
      throw ambiguous(`${quote(word)} could be a variable or part of the number before it.`);
    }
    return false;
  }

  factorsBeforeBracket(word: string, { holdsNames }: BracketAhead): readonly Factor[] {
    if (this.symbols.includes(word)) return [{ variable: this.placeOf(word) }];
    const isCalled = this.isSettled && holdsNames && !this.bareWords.has(word);
    if (isCalled || !ONE_LETTER.test(word)) throw notAFunction(word);
    return [{ variable: this.placeOf(word) }];
  }

  private placeOf(name: string): number {
    const place = this.places.get(name) ?? this.places.size;
    if (place >= LIMITS.variables) throw limitExceeded("variables", "The polynomials have too many variables.");
    this.places.set(name, place);
    return place;
  }
}

function ambiguous(cause: string): Problem {
  return new Problem("syntax-error", `${cause} List the "variables", or write the * out.`);
}
