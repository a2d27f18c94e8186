import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Factored } from "../../server/math/arithmetic/fractions.js";
import { gcd, inverseModulo, smallFraction } from "../../server/math/arithmetic/integers.js";
import { isLargePrime, isWordPrime, multiplyModulo } from "../../server/math/arithmetic/primes.js";

function plainGcd(a: bigint, b: bigint) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const integers = fc
  .constantFrom(8n, 52n, 300n, 9000n)
  .chain((bits) => fc.bigInt({ min: -(2n ** bits), max: 2n ** bits }));

describe("a factored integer", () => {
  const power = fc.tuple(
    fc.constantFrom(2n, 3n, 5n, 97n, 8191n, 8209n, 2n ** 61n - 1n),
    fc.bigInt({ min: 0n, max: 90n }),
  );
  const products = fc.array(power, { maxLength: 6 }).map((powers) => powers.reduce((all, [p, e]) => all * p ** e, 1n));

  it("gives the plain algorithm's gcd", () => {
    fc.assert(
      fc.property(products, products, integers, (value, shared, rest) => {
        expect(new Factored(value).gcd(shared * rest)).toBe(plainGcd(value, shared * rest));
      }),
    );
  });
});

describe("Euclid's algorithm", () => {
  it("gives the plain algorithm's gcd at every size", () => {
    fc.assert(
      fc.property(
        integers,
        integers,
        integers,
        (a, b, common) => gcd(a * common, b * common) === plainGcd(a * common, b * common),
      ),
    );
  });

  it("recovers a fraction from its residue, and none from too small a modulus", () => {
    const modulus = 1000003n ** 1000n;
    fc.assert(
      fc.property(integers, integers, (a, b) => {
        fc.pre(a !== 0n && b > 0n && b % 1000003n !== 0n);
        const residue = (((a * inverseModulo(b, modulus)) % modulus) + modulus) % modulus;
        expect(smallFraction(residue, modulus, 2n ** 32n)).toEqual([a / plainGcd(a, b), b / plainGcd(a, b)]);
      }),
    );
    expect(smallFraction(3n ** 20_000n % modulus, modulus, 2n ** 32n)).toBeUndefined();
  });
});

describe("words", () => {
  it("multiply as big integers do", () => {
    const moduli = fc.constantFrom(2, 3, 32003, 1073741827, 2147483647);
    fc.assert(
      fc.property(moduli, fc.maxSafeNat(), fc.maxSafeNat(), (p, i, j) => {
        const [a, b] = [p - 1 - (i % p), p - 1 - (j % p)];
        expect(BigInt(multiplyModulo(a, b, p))).toBe((BigInt(a) * BigInt(b)) % BigInt(p));
      }),
      { numRuns: 5000 },
    );
  });
});

describe("primality", () => {
  it("agrees with trial division", () => {
    const byTrial = (n: number) => {
      for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
      return n > 1;
    };
    const numbers = Array.from({ length: 5000 }, (_, i) => [i, 2 ** 31 - 1 - i]).flat();
    expect([...numbers, 25326001].filter(isWordPrime)).toEqual(numbers.filter(byTrial));
  });

  it("is not fooled by a strong pseudoprime to the first prime bases", () => {
    expect([3215031751n, 318665857834031151167461n, 2n ** 127n - 1n].map(isLargePrime)).toEqual([false, false, true]);
  });
});
