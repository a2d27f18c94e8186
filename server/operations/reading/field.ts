import { LIMITS, limitExceeded } from "../../limits.js";
import { quote } from "../../math/base/errors.js";
import type { Field } from "../../math/domains/field.js";
import { AlgebraicExtension } from "../../math/fields/algebraic-extension.js";
import { Assumptions, RationalFunctions } from "../../math/fields/rational-functions.js";
import type { Kernel } from "../../math/kernel/kernel.js";
import { plainOrder } from "../../math/monomials/orders.js";
import { irreducibleFactors } from "../../math/polynomials/factor/factor.js";
import { Ring } from "../../math/polynomials/ring.js";
import { SparseView } from "../../math/polynomials/sparse/conversion.js";
import { degreeIn, toUnivariate } from "../../math/polynomials/sparse/main-variable.js";
import { blaming, Problem } from "../../problem.js";
import { Expansion } from "../../syntax/expansion.js";
import { InferredNames } from "../../syntax/inference.js";
import { parse } from "../../syntax/parser.js";
import { Printer } from "../../syntax/printer.js";
import { fieldWithParameters } from "../../syntax/ring-names.js";
import type { SystemRequest } from "../common/schemas.js";
import { checkDeclared, sourcesOf } from "./variables.js";

export type FieldRequest = Pick<SystemRequest, "field" | "parameters" | "extension"> & {
  readonly include?: readonly string[];
};

/** The parameters that a request names, in "field" or in a list, and the field that they stand over. */
export function readConstants({ field = "Q", parameters }: FieldRequest): { constants: Field; parameters: string[] } {
  const named = blaming("/field", () => fieldWithParameters(field));
  const lists = [
    named.parameters.map((text) => ({ pointer: "/field", text })),
    sourcesOf("/parameters", parameters ?? []),
  ];
  const tooMany = lists.find((list) => list.length > LIMITS.parameters);
  if (tooMany)
    throw limitExceeded("parameters", "There are too many parameters.").at({
      pointer: tooMany[0].pointer.replace(/\/0$/, ""),
    });
  const [inField, inList] = lists.map(checkDeclared);
  if (inField.length > 0 && inList.length > 0 && inField.join() !== inList.join()) {
    const detail = '"field" names other parameters than "parameters". Give them in one place.';
    throw new Problem("invalid-request", detail, { pointer: "/parameters" });
  }
  return { constants: named.constants, parameters: inField.length > 0 ? inField : inList };
}

/** `further` names become parameters, too, before those of the request. */
export function readField(kernel: Kernel, request: FieldRequest, further: readonly string[] = []): Field {
  const { constants, parameters } = readConstants(request);
  const symbols = [...further, ...parameters];
  const base = symbols.length > 0 ? new RationalFunctions(kernel, constants, symbols) : constants;
  if (base instanceof RationalFunctions && request.include?.includes("assumed"))
    base.assumptions = new Assumptions(base.numerators);
  const { extension } = request;
  return extension === undefined ? base : blaming("/extension", () => readExtension(kernel, base, extension));
}

function readExtension(kernel: Kernel, base: Field, text: string): AlgebraicExtension {
  const vocabulary = new InferredNames(base.symbols);
  vocabulary.collect(text);
  const variables = vocabulary.settle();
  if (variables.length !== 1) {
    const found = variables.length === 0 ? "none" : variables.map(quote).join(", ");
    throw new Problem("invalid-field", `A minimal polynomial has one new name, as in "i^2 + 1". This has ${found}.`);
  }
  const ring = new Ring(kernel, { variables, field: base, order: plainOrder("lex", 1) });
  const view = new SparseView(ring);
  const polynomial = view.normalize(view.fromRing(parse(text, vocabulary, new Expansion(ring))));
  const degree = degreeIn(polynomial, 0);
  if (degree < 1) throw new Problem("invalid-field", `Over ${base.name}, the minimal polynomial is a constant.`);
  if (degree > LIMITS.extensionDegree)
    throw limitExceeded("extensionDegree", "The minimal polynomial's degree is too large.");
  const [{ polynomial: factor }] = irreducibleFactors(view, polynomial);
  if (degreeIn(factor, 0) < degree) {
    const spelled = new Printer(ring).toText(view.toRing(factor));
    throw new Problem(
      "invalid-field",
      `This is reducible over ${base.name}: it has the factor ${spelled}. Give an irreducible one.`,
    );
  }
  if (view.isZero(view.derivative(polynomial, 0))) {
    throw new Problem(
      "invalid-field",
      "The minimal polynomial has multiple roots. Use its new name as the parameter instead.",
    );
  }
  return new AlgebraicExtension(kernel, base, toUnivariate(view, polynomial, 0), variables[0]);
}
