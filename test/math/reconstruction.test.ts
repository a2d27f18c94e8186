import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rational } from "../../server/math/arithmetic/fractions.js";
import { randomPrimes } from "../../server/math/arithmetic/primes.js";
import { liftFromImages } from "../../server/math/arithmetic/rational-reconstruction.js";
import { WordField } from "../../server/math/domains/prime-fields.js";
import { host } from "../support/compute.js";

/** Limbs of all ones or all zeros are where carries and estimated digits go wrong. */
const limb = fc.oneof(fc.constantFrom(0n, 1n, 2n ** 31n, 2n ** 32n - 1n), fc.bigInt(0n, 2n ** 32n - 1n));
const natural = (limbs: number) =>
  fc.array(limb, { maxLength: limbs }).map((all) => all.reduce((value, next) => (value << 32n) | next, 0n));

function lifted(pieces) {
  const values = pieces.flat();
  return host.withKernel((kernel) => {
    const primes = randomPrimes(kernel.context);
    const image = () => {
      const field = new WordField(primes());
      return { prime: field.prime, residues: values.map((value) => field.fromRational(value)) };
    };
    const { prime, residues } = image();
    const lifter = liftFromImages(kernel, prime, residues, image);
    let start = 0;
    return pieces.map(({ length }) => {
      start += length;
      return lifter.lift(start - length, start);
    });
  });
}

describe("rational reconstruction", () => {
  it.each([2, 12, 70])("gives back fractions of up to %i limbs, in lowest terms", (limbs) => {
    const piece = fc
      .tuple(
        natural(limbs),
        natural(2),
        fc.array(fc.tuple(natural(limbs), fc.boolean(), fc.boolean()), { minLength: 1, maxLength: 9 }),
      )
      .map(([denominator, shared, numerators]) =>
        numerators.map(([size, isNegative, cancels]) =>
          rational((isNegative ? -size : size) * (cancels ? shared + 1n : 1n), (denominator + 1n) * (shared + 1n)),
        ),
      );
    fc.assert(
      fc.property(fc.array(piece, { minLength: 1, maxLength: 3 }), (pieces) => {
        expect(lifted(pieces)).toEqual(pieces);
      }),
    );
  });
});
