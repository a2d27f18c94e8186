import { coordinateText, productText } from "../../common/solutions.js";
import type { ReplyOf } from "../../sdk/operations.js";
import { anyParts } from "./any.js";
import { counted, facts, ringBlock, section, table, type View, verificationBlock } from "./layout.js";

export const solve: View<"solve"> = (reply) => {
  const { ring, solutions, parametrization } = reply;
  const isMultiple = solutions?.some(({ multiplicity }) => multiplicity > 1);
  const rows = solutions?.map((solution) => [
    ...ring.variables.map((_, variable) => coordinateText(solution, variable)),
    ...(isMultiple ? [solution.multiplicity] : []),
  ]);
  const heading = [...ring.variables, ...(isMultiple ? ["multiplicity"] : [])];
  const minimal = solutions?.flatMap(({ minimalPolynomials }) => (minimalPolynomials ? [minimalPolynomials] : []));
  return [
    ringBlock(ring),
    facts({ Solutions: reply.count, "Real solutions": reply.realCount }),
    rows?.length ? table([heading, ...rows], "right") : undefined,
    minimal?.length ? section("Minimal polynomials", table(minimal)) : undefined,
    ...anyParts(parametrization ? { parametrization } : {}),
    verificationBlock(reply),
  ];
};

export const factor: View<"factor"> = ({ ring, results }) => [
  ringBlock(ring),
  section("Factors", results.map(productText)),
];

interface Case {
  readonly equations: readonly string[];
  readonly nonzero: readonly string[];
  readonly countingPolynomial?: string;
}

/** Of both kinds of Thomas decomposition. */
export function cases({ systems, ...others }: { systems: readonly Case[] }): ReturnType<View<"thomas">> {
  const blocks = systems.map(({ equations, nonzero, countingPolynomial }, index) =>
    section(`Case ${index + 1}${countingPolynomial ? `, with ${countingPolynomial} points` : ""}`, [
      ...equations.map((text) => `${text} = 0`),
      ...nonzero.map((text) => `${text} != 0`),
    ]),
  );
  const { ring } = others as Partial<ReplyOf<"thomas">>;
  return [ring && ringBlock(ring), ...(blocks.length > 0 ? blocks : [counted("Cases", [])]), ...anyParts(others)];
}
