import { LIMITS, limitExceeded } from "../limits.js";
import { isLargePrime, isWordPrime } from "../math/arithmetic/primes.js";
import { quote } from "../math/base/errors.js";
import type { Field } from "../math/domains/field.js";
import { LargePrimeField, WordField } from "../math/domains/prime-fields.js";
import { RATIONALS } from "../math/domains/rationals.js";
import type { OrderName } from "../math/monomials/orders.js";
import { Problem } from "../problem.js";

const RATIONAL_NAME = /^(?:0|QQ?|ℚ|rationals?)$/i;
const PRIME_NAME = /^(?:GF|FF|F_?|ZZ?\/|)(?:(\d+)|\((\d+)\))(?:(?<=\/\d+)ZZ?)?$/i;

const WITH_PARAMETERS = /^(.+?)\((\s*[\p{L}_].*)\)$/su;
/** The comma between two names, which is in none of their indices. */
export const NAME_SEPARATOR = /,(?=\s*[\p{L}_])/u;

/** Also "Q(a,b)" and "GF(7)(a)". */
export function fieldWithParameters(name: string | number): { constants: Field; parameters: string[] } {
  const match =
    typeof name === "string" && !/^\s*(?:GF|FF?)\s*\(\D/i.test(name) ? WITH_PARAMETERS.exec(name.trim()) : null;
  if (!match) return { constants: fieldNamed(name), parameters: [] };
  const parameters = match[2].split(NAME_SEPARATOR).map((parameter) => parameter.trim());
  const unit = parameters.find((parameter) => /^i$/i.test(parameter));
  if (unit) {
    const spellings = `For the imaginary unit write "extension": "${unit}^2 + 1", and for a parameter "parameters": ["${unit}"].`;
    throw new Problem("invalid-field", `${quote(name as string)} could mean two fields. ${spellings}`);
  }
  if (parameters.some((parameter) => /^sqrt\b/i.test(parameter))) {
    throw new Problem("invalid-field", 'A root is given by its minimal polynomial, as in "extension": "r^2 - 2".');
  }
  return { constants: fieldNamed(match[1]), parameters };
}

export function fieldNamed(name: string | number): Field {
  if (typeof name === "number" && Math.abs(name) > Number.MAX_SAFE_INTEGER) {
    throw new Problem("invalid-field", 'A JSON number this large has lost digits. Write the prime as text: "GF(p)".');
  }
  const text = String(name).replace(/\s+/g, "");
  if (RATIONAL_NAME.test(text)) return RATIONALS;

  const match = PRIME_NAME.exec(text);
  if (!match)
    throw new Problem("invalid-field", `${quote(text)} names no field. Write "Q", or "GF(p)" with a prime p.`);
  const digits = match[1] ?? match[2];
  if (digits.length > LIMITS.characteristicDigits)
    throw limitExceeded("characteristicDigits", "The modulus is too long.");
  const modulus = BigInt(digits);
  const isWord = modulus < 2n ** 31n;
  if (!(isWord ? isWordPrime(Number(modulus)) : isLargePrime(modulus))) {
    throw new Problem(
      "invalid-field",
      `${quote(digits)} is not a prime. Write "Q", or "GF(p)" with a prime p. For a field of p^k elements, add an "extension" of degree k.`,
    );
  }
  return isWord ? new WordField(Number(modulus)) : new LargePrimeField(modulus);
}

const ORDER_NAMES = new Map<string, OrderName>([
  ["degrevlex", "degrevlex"],
  ["grevlex", "degrevlex"],
  ["drl", "degrevlex"],
  ["tdeg", "degrevlex"],
  ["degreereverselexicographic", "degrevlex"],
  ["deglex", "deglex"],
  ["grlex", "deglex"],
  ["glex", "deglex"],
  ["degreelexicographic", "deglex"],
  ["lex", "lex"],
  ["plex", "lex"],
  ["lp", "lex"],
  ["lexicographic", "lex"],
]);

export function orderNamed(name: string): OrderName {
  const text = name.trim();
  if (text === "dp") return "degrevlex";
  if (text === "Dp") return "deglex";
  const order = ORDER_NAMES.get(text.toLowerCase());
  if (order) return order;
  const detail =
    text.toLowerCase() === "dp"
      ? `${quote(text)} is ambiguous: "dp" is degrevlex and "Dp" is deglex.`
      : `${quote(text)} names no term order. Write "degrevlex", "deglex" or "lex".`;
  throw new Problem("invalid-request", detail);
}
