import type { Static, TObject } from "@sinclair/typebox";
import type { Ideal, InvolutiveElement } from "../../math/ideals/ideal.js";
import type { Monomial } from "../../math/kernel/monomials.js";
import { rankOf } from "../../math/monomials/space.js";
import { entriesOf, leadOf, type Polynomial, type Ring } from "../../math/polynomials/ring.js";
import { type FormatName, Notation } from "../../syntax/notation.js";
import { Printer } from "../../syntax/printer.js";
import { describeOrder } from "../reading/order.js";
import { type Draft, PolynomialText } from "./reply.js";
import type { BASIS_ELEMENT, EVIDENCE_FIELDS, RING_REPLY, SystemRequest } from "./schemas.js";

/** Drafts the parts of a reply that are values in one ring. */
export class RingWriter {
  readonly notation: Notation;
  private readonly printer: Printer;

  constructor(
    readonly ring: Ring,
    format: FormatName | undefined,
  ) {
    this.notation = new Notation(format);
    this.printer = new Printer(ring, this.notation);
  }

  describeRing({ moduleOrder = "top" }: SystemRequest): Static<typeof RING_REPLY> {
    const { variables, field, order, module } = this.ring.definition;
    const described = { variables: [...variables], field: field.name, order: describeOrder(order, variables) };
    return module ? { ...described, rank: rankOf(this.ring), moduleOrder } : described;
  }

  names(variables: readonly number[]): string[] {
    return variables.map((variable) => this.ring.variables[variable]);
  }

  /** Its terms must descend, and have no position. */
  polynomial(polynomial: Polynomial): PolynomialText {
    return new PolynomialText(this.printer, polynomial);
  }

  polynomials(polynomials: readonly Polynomial[]): PolynomialText[] {
    return polynomials.map((polynomial) => this.polynomial(polynomial));
  }

  /** A polynomial, or in a module a vector. */
  element(element: Polynomial): PolynomialText | PolynomialText[] {
    return this.ring.definition.module ? this.polynomials(entriesOf(this.ring, element)) : this.polynomial(element);
  }

  /** Its exponents, and in a module its position too. */
  monomial(monomial: Monomial): number[] | { monomial: number[]; position: number } {
    const { ring } = this;
    const exponents = ring.exponents(monomial);
    return ring.definition.module ? { monomial: exponents, position: ring.monomials.position(monomial) } : exponents;
  }

  basisElement({ polynomial, multiplicative }: InvolutiveElement): Draft<Static<typeof BASIS_ELEMENT>> {
    const { ring } = this;
    const text = this.element(polynomial);
    const leading = ring.exponents(leadOf(polynomial));
    const names = this.names(multiplicative);
    if (!Array.isArray(text)) return { polynomial: text, leading, multiplicative: names };
    return { vector: text, position: ring.monomials.position(leadOf(polynomial)), leading, multiplicative: names };
  }
}

/** Call it after all questions. */
export function evidenceOf({ isExact, statistics }: Ideal): Static<TObject<typeof EVIDENCE_FIELDS>> {
  return { verification: isExact ? "exact" : "probabilistic", stats: statistics };
}
