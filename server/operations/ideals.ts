import type { TObject } from "@sinclair/typebox";
import { type Static, Type } from "@sinclair/typebox";
import { Ideal } from "../math/ideals/ideal.js";
import { colon, elimination, intersection, saturation } from "../math/ideals/operations.js";
import type { Kernel } from "../math/kernel/kernel.js";
import type { Polynomial } from "../math/polynomials/ring.js";
import { Problem } from "../problem.js";
import { DeclaredNames } from "../syntax/vocabulary.js";
import { defineOperation, type Operation } from "./common/operation.js";
import { refuseRelations } from "./common/parts.js";
import type { Draft } from "./common/reply.js";
import {
  CLOSED,
  ELEMENT_INPUT,
  ELEMENT_TEXT,
  EVIDENCE_FIELDS,
  INCLUDE_ASSUMED,
  RING_REPLY,
  SYSTEM_FIELDS,
} from "./common/schemas.js";
import { evidenceOf, RingWriter } from "./common/writer.js";
import { generatorList, readRank } from "./reading/elements.js";
import { readSystem, type System } from "./reading/system.js";
import { placeOf, sourcesOf } from "./reading/variables.js";

export const IDEAL_FIELDS = { ...SYSTEM_FIELDS, include: INCLUDE_ASSUMED };

export const IDEAL_REPLY = Type.Object({
  ring: RING_REPLY,
  groebner: Type.Array(ELEMENT_TEXT, { description: "The reduced Gröbner basis of the result, ascending." }),
  ...EVIDENCE_FIELDS,
});

const DIVISION_REQUEST = Type.Object(
  { ...IDEAL_FIELDS, by: Type.Array(Type.String(), { description: "The generators of the ideal to divide by." }) },
  { ...CLOSED, examples: [{ polynomials: ["x^2*y", "x*y^2"], by: ["x"] }] },
);

export const eliminate = defineOperation({
  name: "ideal/eliminate",
  summary: "The elements of an ideal or submodule that are free of some variables",
  request: Type.Object(
    { ...IDEAL_FIELDS, eliminate: Type.Array(Type.String(), { description: "The variables to remove." }) },
    { ...CLOSED, examples: [{ polynomials: ["x = t^2", "y = t^3"], eliminate: ["t"] }] },
  ),
  reply: IDEAL_REPLY,

  compute(request, kernel) {
    const system = readSystem(kernel, request);

    const vocabulary = new DeclaredNames(system.ring.variables);
    const places = sourcesOf("/eliminate", request.eliminate).map((source) => placeOf(vocabulary, source));
    return answerWithIdeal(request, system, (ideal) => elimination(ideal, [...new Set(places)]));
  },
});

export const intersect = defineOperation({
  name: "ideal/intersect",
  summary: "The intersection of two ideals or submodules",
  request: Type.Object(
    { ...IDEAL_FIELDS, with: Type.Array(ELEMENT_INPUT, { description: "The generators of the other one." }) },
    { ...CLOSED, examples: [{ polynomials: ["x", "y"], with: ["x - 1", "y"] }] },
  ),
  reply: IDEAL_REPLY,

  compute(request, kernel) {
    const system = readSystem(kernel, request, { pointer: "/with", items: request.with });
    return answerWithIdeal(request, system, (ideal) => intersection(ideal, system.others));
  },
});

export const quotient = defineDivision("quotient", "The quotient I : J", colon);
export const saturate = defineDivision("saturate", "The saturation I : J^∞", saturation);

function defineDivision(
  name: string,
  result: string,
  divide: (ideal: Ideal, divisors: readonly Polynomial[]) => readonly Polynomial[],
): Operation<typeof DIVISION_REQUEST, typeof IDEAL_REPLY> {
  return defineOperation({
    name: `ideal/${name}`,
    summary: `${result} of an ideal or submodule by an ideal`,
    request: DIVISION_REQUEST,
    reply: IDEAL_REPLY,

    compute(request, kernel) {
      const system = readWithDivisors(kernel, request);
      refuseRelations(system.ring, result);
      return answerWithIdeal(request, system, (ideal) => divide(ideal, system.others));
    },
  });
}

/** Beside vectors, each divisor is read as the first entry of one. An error must point at the divisor itself. */
function readWithDivisors(kernel: Kernel, request: Static<typeof DIVISION_REQUEST>): System {
  const { vectors, by } = request;
  try {
    return readSystem(
      kernel,
      { ...request, rank: readRank(request, [generatorList(request)]) },
      { pointer: "/by", items: vectors ? by.map((text) => ({ 0: text })) : by },
    );
  } catch (error) {
    if (!vectors || !(error instanceof Problem)) throw error;
    const pointer = error.fields.pointer?.replace(/^(\/by\/\d+)\/0$/, "$1");
    throw new Problem(error.code, error.message, { ...error.fields, pointer });
  }
}

export function answerWithIdeal(
  request: Static<TObject<typeof IDEAL_FIELDS>>,
  { ring, generators, options }: System,
  operation: (ideal: Ideal) => readonly Polynomial[],
): Draft<Static<typeof IDEAL_REPLY>> {
  const writer = new RingWriter(ring, request.format);
  const ideal = new Ideal(ring, generators, options);
  const groebner = operation(ideal).map((element) => writer.element(element));
  return { ring: writer.describeRing(request), groebner, ...evidenceOf(ideal, request) };
}
