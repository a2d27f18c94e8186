// Primary decomposition without redundant components (after Kawazoe and Noro 2011): if C is the intersection of the
// components so far, the minimal primes of I : C are associated primes of I that are still missing.

import { product } from "../../polynomials/arithmetic.js";
import { isZero } from "../../polynomials/ring.js";
import type { Ideal } from "../ideal.js";
import { colon } from "../operations.js";
import type { Localisation } from "./localisation.js";
import { contains, extended, extentOfIdeal, intersectionOfAll, localise } from "./localisation.js";
import { byDimension, minimalPrimes } from "./primes.js";

export interface PrimaryComponent {
  readonly primary: Ideal;
  readonly prime: Ideal;
  readonly isEmbedded: boolean;
}

/** They descend by dimension. */
export function primaryComponents(ideal: Ideal): PrimaryComponent[] {
  const primes = minimalPrimes(ideal);
  const isWhole = (part: Ideal): boolean => contains(ideal, part.groebner());
  if (isWhole(intersectionOfAll(ideal, primes)))
    return primes.map((prime) => ({ primary: prime, prime, isEmbedded: false }));

  const components = primes.map((prime) => ({ primary: primaryComponentAt(ideal, prime), prime, isEmbedded: false }));
  let reached = intersectionOfAll(
    ideal,
    components.map(({ primary }) => primary),
  );
  const missing = (part: Ideal): Ideal => {
    const outside = part
      .groebner()
      .map((element) => ideal.quotient.normalForm(element))
      .filter((form) => !isZero(form));
    return ideal.withBasis(colon(ideal.withBasis(ideal.groebner()), outside));
  };
  while (!isWhole(reached)) {
    for (const prime of minimalPrimes(missing(reached))) {
      for (const { contraction: primary } of thickenings(ideal, prime)) {
        const smaller = intersectionOfAll(ideal, [reached, primary]);
        if (contains(prime, missing(smaller).groebner())) continue;
        components.push({ primary, prime, isEmbedded: true });
        reached = smaller;
        break;
      }
    }
  }
  return components.sort((a, b) => byDimension(a.prime, b.prime));
}

/** At a minimal prime. Once the thickenings stop growing they have reached it, by Nakayama's lemma. */
export function primaryComponentAt(ideal: Ideal, prime: Ideal): Ideal {
  const steps = thickenings(ideal, prime);
  for (let last = steps.next().value; ; ) {
    const next = steps.next().value;
    if (next.degree === last.degree) return last.contraction;
    last = next;
  }
}

/** The primary ideals at a prime that the ideal makes with ever higher powers of that prime's generators. */
function* thickenings(ideal: Ideal, prime: Ideal): Generator<Localisation, never> {
  const { ring } = ideal;
  const { independent } = extentOfIdeal(prime);
  const generators = prime.groebner();
  let powers = generators;
  for (let exponent = 1; ; ) {
    yield localise(extended(ideal, powers), independent);
    for (const target = Math.ceil(1.3 * exponent); exponent < target; exponent++) {
      powers = powers.map((element, i) => ideal.quotient.normalForm(product(ring, element, generators[i])));
    }
  }
}
