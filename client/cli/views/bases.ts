import type { ReplyOf } from "../../sdk/operations.js";
import {
  type Block,
  counted,
  element,
  ringBlock,
  section,
  setOf,
  table,
  type View,
  verificationBlock,
} from "./layout.js";

export function basisTitle(division = "janet"): string {
  const isPerson = ["janet", "pommaret", "thomas"].includes(division);
  const name = isPerson ? division[0].toUpperCase() + division.slice(1) : division;
  return `${name} basis, with multiplicative variables`;
}

function basisBlock(elements: ReplyOf<"basis">["basis"], division: string | undefined): Block {
  const rows = elements?.map(({ polynomial, vector, multiplicative }) => [
    element(polynomial ?? vector ?? ""),
    setOf(multiplicative),
  ]);
  return counted(basisTitle(division), rows && table(rows));
}

export const basis: View<"basis"> = (reply) => {
  const images = (texts: string[] | undefined): string[] | undefined =>
    texts?.map((text, place) => `${reply.ring.variables[place]} -> ${text}`);
  return [
    ringBlock(reply.ring),
    section("Change of variables", images(reply.substitution?.forward)),
    section("Its inverse", images(reply.substitution?.inverse)),
    section(
      "Trace",
      reply.trace?.map(({ text }, index) => `${index + 1}. ${text}`),
    ),
    basisBlock(reply.basis, reply.division),
    section("Each element's cofactors of the generators", reply.transform?.map(element)),
    counted("Reduced Gröbner basis", reply.groebner?.map(element)),
    verificationBlock(reply),
  ];
};

function asGiven(input: string | object): string {
  if (typeof input === "string") return input;
  return Array.isArray(input) ? element(input) : JSON.stringify(input);
}

export const normalForm: View<"normal-form"> = (reply, request) => {
  const lines = reply.results.flatMap(({ normalForm: form, member, cofactors }, index) => [
    `${asGiven(request.reduce[index]).replace(/\s+/g, " ")}  ->  ${element(form)}${member ? "  (a member)" : ""}`,
    ...(cofactors
      ? [
          `  cofactors of the basis: ${element(cofactors.basis)}`,
          `  cofactors of the input: ${element(cofactors.input)}`,
        ]
      : []),
  ]);
  return [
    ringBlock(reply.ring),
    basisBlock(reply.basis, request.division),
    section("Normal forms", lines),
    verificationBlock(reply),
  ];
};

export const syzygies: View<"syzygies"> = (reply) => [
  ringBlock(reply.ring),
  counted("Syzygies", reply.syzygies.map(element)),
  verificationBlock(reply),
];

export function ideal(result: string): (reply: ReplyOf<"ideal/eliminate">) => Block[] {
  return (reply) => [
    ringBlock(reply.ring),
    counted(`Reduced Gröbner basis of the ${result}`, reply.groebner.map(element)),
    verificationBlock(reply),
  ];
}
