import type { Basis } from "../basis.js";
import { compareLex, type Exponents } from "../structure/monomial-ideals.js";
import { requireWritable } from "./maps.js";
import { type Step, schreyerResolution } from "./schreyer.js";

/**
 * The resolution of a Janet basis. With the leads ascending in lex, the syzygies that lead at an element are exactly its
 * prolongations by the non-multiplicative variables.
 */
export function involutiveResolution(janet: Basis): Step[] {
  const { variables } = janet.options.division;
  const elements = janet.involutive();
  const prolongations = elements.reduce((sum, { multiplicative }) => sum + variables.length - multiplicative.length, 0);
  requireWritable([elements.length, prolongations]);
  const asRead = (exponents: Exponents): Exponents => variables.map((variable) => exponents[variable]);
  const polynomials = elements.map(({ polynomial }) => polynomial);
  return schreyerResolution(janet.ring, polynomials, (a, b) => compareLex(asRead(a), asRead(b)));
}
