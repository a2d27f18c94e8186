import type { Static, TObject } from "@sinclair/typebox";
import type { Field } from "../../math/domains/field.js";
import type { Univariate } from "../../math/domains/univariate.js";
import { AlgebraicExtension, functionsIn } from "../../math/fields/algebraic-extension.js";
import { RationalFunctions } from "../../math/fields/rational-functions.js";
import type { Ideal, InvolutiveElement } from "../../math/ideals/ideal.js";
import type { Monomial } from "../../math/kernel/monomials.js";
import { rankOf } from "../../math/monomials/space.js";
import { leadOf, nonZeroEntries, type Polynomial, type Ring } from "../../math/polynomials/ring.js";
import type { Sparse } from "../../math/polynomials/sparse/terms.js";
import { type FormatName, Notation, PLAIN } from "../../syntax/notation.js";
import { Printer } from "../../syntax/printer.js";
import { describeOrder } from "../reading/order.js";
import { type Draft, PolynomialText, SparseVectorText } from "./reply.js";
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

  describeRing({ moduleOrder = "top", relations }: SystemRequest): Static<typeof RING_REPLY> {
    const { variables, field, order, module, algebra } = this.ring.definition;
    const described = {
      variables: [...variables],
      ...describeField(field),
      order: describeOrder(order, variables),
      ...(algebra && relations && { relations }),
    };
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
  element(element: Polynomial): PolynomialText | SparseVectorText {
    const { ring } = this;
    if (!ring.definition.module) return this.polynomial(element);
    const entries = Array.from(
      nonZeroEntries(ring, element),
      ([position, entry]) => [position, this.polynomial(entry)] as const,
    );
    return new SparseVectorText(
      rankOf(ring),
      entries.sort(([a], [b]) => a - b),
    );
  }

  /** Its exponents, and in a module its position too. */
  monomial(monomial: Monomial): number[] | { monomial: number[]; position: number } {
    const { ring } = this;
    const exponents = ring.exponents(monomial);
    return ring.definition.module ? { monomial: exponents, position: ring.monomials.position(monomial) } : exponents;
  }

  basisElement({ polynomial, multiplicative, blocked }: InvolutiveElement): Draft<Static<typeof BASIS_ELEMENT>> {
    const { ring } = this;
    const text = this.element(polynomial);
    const leading = ring.exponents(leadOf(polynomial));
    const names = this.names(multiplicative);
    if (text instanceof PolynomialText) return { polynomial: text, leading, multiplicative: names, blocked };
    return {
      vector: text,
      position: ring.monomials.position(leadOf(polynomial)),
      leading,
      multiplicative: names,
      blocked,
    };
  }
}

/** In the fields of a request. */
export function describeField(field: Field): Pick<Static<typeof RING_REPLY>, "field" | "parameters" | "extension"> {
  if (field instanceof RationalFunctions) return { field: field.constants.name, parameters: [...field.symbols] };
  if (!(field instanceof AlgebraicExtension)) return { field: field.name };
  return {
    ...describeField(field.base),
    extension: univariateText(PLAIN, field.base, field.symbols[0], field.modulus),
  };
}

export function univariateText(notation: Notation, field: Field, name: string, polynomial: Univariate): string {
  const names = notation.names([name]);
  const terms = polynomial.map((coefficient, power) => ({ coefficient, factor: notation.monomial(names, [power]) }));
  return notation.combination(field, terms.filter(({ coefficient }) => !field.isZero(coefficient)).reverse());
}

type AssumingRequest = { readonly include?: readonly string[]; readonly format?: FormatName };

/** Undefined unless the request asks for it. Call it after all questions. */
export function assumedIn(field: Field, { include, format }: AssumingRequest): string[] | undefined {
  if (!include?.includes("assumed")) return undefined;
  const functions = functionsIn(field);
  if (!functions?.assumptions) return [];
  return functions.assumptions.factors().map((factor) => factorText(new Notation(format), functions, factor));
}

/** A polynomial in the parameters, without a minus before it. */
export function factorText(notation: Notation, field: RationalFunctions, factor: Sparse): string {
  const value = field.fromPolynomial(factor);
  const text = notation.coefficient(field, value);
  return text.startsWith("-") ? notation.coefficient(field, field.negate(value)) : text;
}

/** Call it after all questions. */
export function evidenceOf(
  { ring, isExact, statistics }: Ideal,
  request: AssumingRequest,
): Static<TObject<typeof EVIDENCE_FIELDS>> {
  return {
    assumed: assumedIn(ring.field, request),
    verification: isExact ? "exact" : "probabilistic",
    stats: statistics,
  };
}
