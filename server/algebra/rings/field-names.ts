import { LIMITS, limitExceeded } from "../../limits.js";
import { Problem, quote } from "../../problem.js";
import { isLargePrime } from "../numbers/large-primes.js";
import { isWordPrime } from "../numbers/words.js";
import type { Field } from "./field.js";
import { LargePrimeField } from "./large-prime-field.js";
import { WordField } from "./prime-field.js";
import { RATIONALS } from "./rationals.js";

const RATIONAL_NAME = /^(?:0|QQ?|ℚ|rationals?)$/i;
const PRIME_NAME = /^(?:GF|FF|F_?|ZZ?\/|)(?:(\d+)|\((\d+)\))(?:(?<=\/\d+)ZZ?)?$/i;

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
    throw new Problem("invalid-field", `${quote(digits)} is not a prime. Write "Q", or "GF(p)" with a prime p.`);
  }
  return isWord ? new WordField(Number(modulus)) : new LargePrimeField(modulus);
}
