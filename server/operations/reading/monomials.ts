import type { Static } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import { range } from "../../math/base/lists.js";
import { RATIONALS } from "../../math/domains/rationals.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import type { Monomial, MonomialTable } from "../../math/kernel/monomials.js";
import type { InvolutiveSet } from "../../math/monomials/involutive-set.js";
import { plainOrder } from "../../math/monomials/orders.js";
import { Ring } from "../../math/polynomials/ring.js";
import { blaming, Problem } from "../../problem.js";
import { Expansion } from "../../syntax/expansion.js";
import { parse } from "../../syntax/parser.js";
import { BLOCKED, DIVISION_FIELDS, EXPONENTS, FORMAT, STRINGS, TIMEOUT } from "../common/schemas.js";
import { readVariables, type Source, sourcesOf } from "./variables.js";

type WrittenMonomial = string | readonly number[];

interface MonomialsRequest {
  readonly variables?: readonly string[];
  readonly monomials: readonly WrittenMonomial[];
  readonly probes?: readonly WrittenMonomial[];
}

export function monomialRing(kernel: Kernel, variables: readonly string[]): Ring {
  return new Ring(kernel, { variables, field: RATIONALS, order: plainOrder("degrevlex", variables.length) });
}

export function numberedVariables(count: number): string[] {
  if (count > LIMITS.variables) throw limitExceeded("variables", `There are ${count} variables.`);
  return range(count).map((place) => `x${place + 1}`);
}

/** The monomials and probes of a request, in a ring under degrevlex. */
export function readMonomials(
  kernel: Kernel,
  request: MonomialsRequest,
): { ring: Ring; monomials: Monomial[]; probes: Monomial[] } {
  const lists = { "/monomials": request.monomials, "/probes": request.probes ?? [] };
  const [monomials, probes] = Object.entries(lists).map(([pointer, items]) =>
    items.map((item, index) => ({ pointer: `${pointer}/${index}`, item })),
  );
  const all = [...monomials, ...probes];
  const texts = all.flatMap(({ pointer, item }) => (typeof item === "string" ? [{ pointer, text: item }] : []));
  const listLength = all.find(({ item }) => typeof item !== "string")?.item.length;
  const declared = request.variables ?? blaming("/monomials", () => defaultVariables(listLength, texts));
  const { variables, vocabulary } = readVariables(declared && sourcesOf("/variables", declared), texts);

  const ring = monomialRing(kernel, variables);
  const expansion = new Expansion(ring);
  const read = ({ pointer, item }: (typeof all)[number]): Monomial =>
    blaming(pointer, () => {
      if (typeof item !== "string") return monomialOfExponents(ring.monomials, item);
      const term = parse(item, vocabulary, expansion);
      if (term.monomials.length !== 1) throw new Problem("invalid-request", `${quote(item)} is not a monomial.`);
      return term.monomials[0];
    });
  return { ring, monomials: monomials.map(read), probes: probes.map(read) };
}

export function monomialOfExponents(table: MonomialTable, exponents: readonly number[]): Monomial {
  if (exponents.length !== table.width) {
    throw new Problem("invalid-request", `There are ${exponents.length} exponents for ${table.width} variables.`);
  }
  if (!exponents.every((exponent) => Number.isInteger(exponent) && exponent >= 0)) {
    throw new Problem("invalid-request", "An exponent must be a non-negative integer.");
  }
  if (exponents.some((exponent) => exponent > LIMITS.exponent))
    throw limitExceeded("exponent", "An exponent is too large.");
  return table.intern(exponents);
}

/** x1 to xn, unless the texts have other names, which then stand as they are. */
function defaultVariables(listLength: number | undefined, texts: readonly Source[]): string[] | undefined {
  if (listLength !== undefined) return numberedVariables(listLength);
  const { variables } = readVariables(undefined, texts);
  const numbers = variables.map((name) => Number(/^x([1-9]\d*)$/.exec(name)?.[1]));
  return numbers.some(Number.isNaN) ? undefined : numberedVariables(Math.max(0, ...numbers));
}

export const MONOMIALS = Type.Array(Type.Union([EXPONENTS, Type.String()]), {
  description: 'Exponent lists, or strings such as "x1^2*x3".',
});

export const MONOMIAL_FIELDS = {
  variables: Type.Optional(Type.Array(Type.String(), { description: "Names, largest first. By default x1 to xn." })),
  monomials: MONOMIALS,
  ...DIVISION_FIELDS,
  // These replies hold no expressions, but a batch may give all its items one format.
  format: FORMAT,
  timeoutMs: TIMEOUT,
};

export const CONE = Type.Object({ leading: EXPONENTS, multiplicative: STRINGS, blocked: BLOCKED });

export function describeCone(ring: Ring, set: InvolutiveSet, monomial: Monomial): Static<typeof CONE> {
  const multiplicative = set.forest.multiplicative(monomial).map((variable) => ring.variables[variable]);
  return { leading: ring.exponents(monomial), multiplicative, blocked: set.forest.blocked?.(monomial) };
}
