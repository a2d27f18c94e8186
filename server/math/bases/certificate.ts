import { areEqual } from "../domains/field.js";
import type { Monomial } from "../kernel/monomials.js";
import { divisorIndex, minimalGenerators, monomialAt } from "../monomials/space.js";
import { Reducer } from "../polynomials/reducer.js";
import { isZero, leadOf, type Polynomial, type Ring } from "../polynomials/ring.js";
import { homogenisation } from "../polynomials/ring-map.js";
import { leadsModuloPrime, MultimodularEngine } from "./matrix-engine.js";

/** An unlucky prime can only make the proof fail, so a few are tried. */
const PRIMES_TRIED = 3;

/**
 * Proves over Q that a candidate is the reduced Gröbner basis of the generators' ideal I.
 * Exact reduction shows that it is a Gröbner basis whose ideal holds I. The two are equal if I has each of its leads.
 */
export function certify(ring: Ring, generators: readonly Polynomial[], candidate: readonly Polynomial[]): boolean {
  if (!isReduced(ring, candidate) || !isGroebnerBasisAbove(ring, generators, candidate)) return false;
  const leads = candidate.map(leadOf);
  const isHomogeneous = generators.every((generator) => new Set(degreesOf(ring, generator)).size <= 1);
  return isHomogeneous
    ? hasLeadsModuloPrime(ring, generators, leads)
    : hasLeadsWhenHomogenised(ring, generators, leads);
}

/** Monic, ascending, each with descending terms of which only the first is divisible by a lead. */
function isReduced(ring: Ring, basis: readonly Polynomial[]): boolean {
  const { field, monomials: table } = ring;
  const leads = basis.map(leadOf);
  if (basis.some(isZero) || minimalGenerators(table, leads).join() !== leads.join()) return false;
  const index = divisorIndex(table, leads);
  return basis.every(({ monomials, coefficients }) => {
    const isMonic = areEqual(field, coefficients[0], field.one);
    const tail = Array.from(monomials).slice(1);
    return (
      isMonic &&
      tail.every((monomial, i) => table.compare(monomial, monomials[i]) < 0 && index.divisor(monomial) === undefined)
    );
  });
}

function isGroebnerBasisAbove(ring: Ring, generators: readonly Polynomial[], basis: readonly Polynomial[]): boolean {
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

/** For homogeneous generators: in each degree I is at least as large over Q as modulo a prime (Arnold's argument). */
function hasLeadsModuloPrime(ring: Ring, generators: readonly Polynomial[], leads: readonly Monomial[]): boolean {
  for (let tries = 0; tries < PRIMES_TRIED; tries++) {
    if (leadsModuloPrime(ring, generators, "certain").join() === leads.join()) return true;
  }
  return false;
}

/** A proved basis for the homogenised generators, with the new variable set to 1, lies in I. */
function hasLeadsWhenHomogenised(ring: Ring, generators: readonly Polynomial[], leads: readonly Monomial[]): boolean {
  const wider = ring.with({ variables: [...ring.variables, "h"] });
  const homogenised = generators.map(homogenisation(ring, wider));
  const witness = new MultimodularEngine(wider, homogenised).groebner();
  if (!certify(wider, homogenised, witness)) return false;
  const known = new Set(
    witness
      .map(leadOf)
      .map((lead) => monomialAt(ring, wider.exponents(lead).slice(0, -1), wider.monomials.position(lead))),
  );
  return leads.every((lead) => known.has(lead));
}

function degreesOf(ring: Ring, { monomials }: Polynomial): number[] {
  return Array.from(monomials, (monomial) => ring.monomials.degree(monomial));
}
