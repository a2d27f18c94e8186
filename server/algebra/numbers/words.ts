// Arithmetic modulo a number below 2^31, in floats that stay exact.

export function multiplyModulo(a: number, b: number, modulus: number): number {
  // The quotient is off by at most one, and the low 32 bits of both products are exact.
  const quotient = Math.round((a * b) / modulus);
  const remainder = (Math.imul(a, b) - Math.imul(quotient, modulus)) | 0;
  return remainder < 0 ? remainder + modulus : remainder;
}

export function powerModulo(base: number, exponent: number, modulus: number): number {
  let result = 1 % modulus;
  for (let square = base, rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = multiplyModulo(result, square, modulus);
    square = multiplyModulo(square, square, modulus);
  }
  return result;
}

/** No composite below 4,759,123,141 passes the strong test to all of these bases (Jaeschke). */
const WITNESSES = [2, 7, 61];
const SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 61];

export function isWordPrime(n: number): boolean {
  if (n < 2) return false;
  const divisor = SMALL_PRIMES.find((prime) => n % prime === 0);
  if (divisor !== undefined) return n === divisor;
  return WITNESSES.every((witness) => passesStrongTest(n, witness % n));
}

function passesStrongTest(n: number, base: number): boolean {
  let exponent = n - 1;
  while (exponent % 2 === 0) exponent /= 2;
  let power = powerModulo(base, exponent, n);
  if (power === 1) return true;
  for (; exponent < n - 1; exponent *= 2) {
    if (power === n - 1) return true;
    power = multiplyModulo(power, power, n);
  }
  return false;
}
