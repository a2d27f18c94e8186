import { areEqual } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import { isReverseGraded } from "../monomials/orders.js";
import { divisorIndex, minimalGenerators, monomialAt } from "../monomials/space.js";
import { overRationals } from "../polynomials/modular-image.js";
import { Reducer } from "../polynomials/reducer.js";
import { isZero, leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { homogenisation } from "../polynomials/ring-map.js";
import { ExactEngine } from "./exact-engine.js";
import { leadsModuloPrime, MultimodularEngine } from "./matrix-engine.js";
import { reducesToZero } from "./vanishing.js";

/** An unlucky prime can only make the proof fail, so a few are tried. */
const PRIMES_TRIED = 3;

/**
 * Proves over Q that a candidate is the reduced Gröbner basis of the generators' ideal I. For homogeneous generators,
 * I is in each degree at least as large over Q as modulo a prime. So a Gröbner basis whose ideal holds I, and whose
 * leads are found modulo a prime, is one of I (Arnold). Random combinations can miss a lead, but never invent one.
 */
export function certify(ring: Ring, generators: readonly Polynomial[], candidate: readonly Polynomial[]): boolean {
  if (!isReduced(ring, candidate)) return false;
  const isHomogeneous = generators.every((generator) => new Set(degreesOf(ring, generator)).size <= 1);
  if (!isHomogeneous) return certifyHomogenised(ring, generators, candidate);
  return (
    hasLeadsModuloPrime(ring, generators, candidate.map(leadOf)) && isGroebnerBasisAbove(ring, generators, candidate)
  );
}

function certifyHomogenised(ring: Ring, generators: readonly Polynomial[], candidate: readonly Polynomial[]): boolean {
  const wider = ring.with({ variables: [...ring.variables, "h"] });
  const homogenised = generators.map(homogenisation(ring, wider));
  const narrowed: Monomial[] = [];
  const withoutH = (monomial: Monomial): Monomial => {
    narrowed[monomial] ??= monomialAt(ring, wider.exponents(monomial).slice(0, -1), wider.monomials.position(monomial));
    return narrowed[monomial];
  };
  const leads = candidate.map(leadOf).join();
  const modularLeads = leadsModuloPrime(wider, homogenised);

  // Under a graded order a Gröbner basis stays one when it is homogenised, with the same leads.
  const isGraded =
    isReverseGraded(ring.definition) && ring.definition.order[0].variables.length === ring.variables.length;
  if (isGraded && modularLeads.every((lead) => wider.exponents(lead).at(-1) === 0)) {
    return modularLeads.map(withoutH).join() === leads && isGroebnerBasisAbove(ring, generators, candidate);
  }

  // A proved basis for the homogenised generators, with h set to 1, is a Gröbner basis of I.
  const witness = new MultimodularEngine(wider, homogenised).groebner();
  if (witness.map(leadOf).join() !== modularLeads.join() || !isReduced(wider, witness)) return false;
  if (!isGroebnerBasisAbove(wider, homogenised, witness)) return false;
  const byLead = new Map(witness.toReversed().map((element) => [withoutH(leadOf(element)), element]));
  const minimal = minimalGenerators(ring.monomials, byLead.keys());
  const basis = minimal.map((lead) => {
    const { monomials, coefficients } = byLead.get(lead) as Polynomial;
    return { monomials: Array.from(monomials, withoutH), coefficients };
  });
  return minimal.join() === leads && areMembers(ring, basis, candidate);
}

function isGroebnerBasisAbove(ring: Ring, generators: readonly Polynomial[], basis: readonly Polynomial[]): boolean {
  return byPrimes(ring, basis, generators, true) ?? reducesInRationals(ring, generators, basis);
}

/** Proves that polynomials lie in the ideal of a monic Gröbner basis with minimal leads. */
export function areMembers(ring: Ring, basis: readonly Polynomial[], polynomials: readonly Polynomial[]): boolean {
  return (
    byPrimes(ring, basis, polynomials, false) ?? ExactEngine.of(ring, basis).normalForms(polynomials).every(isZero)
  );
}

/** Whether no lead of the basis divides a term, from each polynomial's `firstTerm` on. */
export function areStandard(
  ring: Ring,
  basis: readonly Polynomial[],
  polynomials: readonly Polynomial[],
  firstTerm: number,
): boolean {
  const seen = new Set<Monomial>();
  for (const { monomials } of polynomials) {
    for (let term = firstTerm; term < monomials.length; term++) seen.add(monomials[term]);
  }
  const index = divisorIndex(ring.monomials, basis.map(leadOf));
  return [...seen].every((monomial) => index.divisor(monomial) === undefined);
}

function byPrimes(
  ring: Ring,
  basis: readonly Polynomial[],
  polynomials: readonly Polynomial[],
  withPairs: boolean,
): boolean | undefined {
  return reducesToZero(ring.monomials, overRationals(ring, basis), overRationals(ring, polynomials), withPairs);
}

/** Monic, ascending, each with descending terms of which only the first is divisible by a lead. */
function isReduced(ring: Ring, basis: readonly Polynomial[]): boolean {
  const { field, monomials: table } = ring;
  const leads = basis.map(leadOf);
  if (basis.some(isZero) || minimalGenerators(table, leads).join() !== leads.join()) return false;
  const isInOrder = ({ monomials, coefficients }: Polynomial): boolean => {
    for (let term = 1; term < monomials.length; term++) {
      if (table.compare(monomials[term], monomials[term - 1]) >= 0) return false;
    }
    return areEqual(field, coefficients[0], field.one);
  };
  return basis.every(isInOrder) && areStandard(ring, basis, basis, 1);
}

/** In rational arithmetic, for numbers that are too large for the proof by primes. */
function reducesInRationals(ring: Ring, generators: readonly Polynomial[], basis: readonly Polynomial[]): boolean {
  const table = ring.monomials;
  const reducer = Reducer.by(ring, basis);
  if (!generators.every((generator) => isZero(reducer.normalForm(generator)))) return false;
  const supports = basis.map((element) => table.exponents(leadOf(element)).flatMap((e, word) => (e > 0 ? [word] : [])));
  return basis.every((element, index) => {
    const lead = leadOf(element);
    const exponents = table.exponents(lead);
    // A coprime pair reduces to zero, and its lcm divides no other, since the leads are minimal.
    const needsPair = (other: Polynomial, place: number): boolean =>
      table.position(leadOf(other)) === table.position(lead) && supports[place].some((word) => exponents[word] > 0);
    const earlier = basis.slice(0, index).filter(needsPair);
    const partners = new Map(earlier.map((other) => [table.lcm(leadOf(other), lead), other]));
    // By Schreyer's theorem, the minimal lcms with earlier elements give all syzygies of the leads.
    const lcms = minimalGenerators(table, partners.keys());
    return lcms.every((lcm) => isZero(reducer.normalFormOfPair(element, partners.get(lcm) as Polynomial, lcm)));
  });
}

function hasLeadsModuloPrime(ring: Ring, generators: readonly Polynomial[], leads: readonly Monomial[]): boolean {
  for (let tries = 0; tries < PRIMES_TRIED; tries++) {
    if (leadsModuloPrime(ring, generators).join() === leads.join()) return true;
  }
  return false;
}

function degreesOf(ring: Ring, { monomials }: Polynomial): number[] {
  return Array.from(monomials, (monomial) => ring.monomials.degree(monomial));
}
