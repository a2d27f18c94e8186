/** A composite passes one round with a random base with a chance below 1/4. */
const ROUNDS = 32;

export function largePowerModulo(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === "1") result = (result * base) % modulus;
  }
  return result;
}

/** The Miller-Rabin test, for a number above 4. It takes a composite for a prime with a chance below 2^-64. */
export function isLargePrime(n: bigint): boolean {
  if (n % 2n === 0n) return false;
  for (let round = 0; round < ROUNDS; round++) {
    if (!passesStrongTest(n, 2n + randomBelow(n - 3n))) return false;
  }
  return true;
}

function randomBelow(bound: bigint): bigint {
  const words = crypto.getRandomValues(new BigUint64Array(Math.ceil(bound.toString(16).length / 16) + 1));
  return words.reduce((value, word) => (value << 64n) | word, 0n) % bound;
}

function passesStrongTest(n: bigint, base: bigint): boolean {
  let exponent = n - 1n;
  while (exponent % 2n === 0n) exponent /= 2n;
  let power = largePowerModulo(base, exponent, n);
  if (power === 1n) return true;
  for (; exponent < n - 1n; exponent *= 2n) {
    if (power === n - 1n) return true;
    power = (power * power) % n;
  }
  return false;
}
