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

type Solution = NonNullable<ReplyOf<"solve">["solutions"]>[number];

/** Exact where it is rational. */
export function coordinateText({ values, imaginary, exact }: Solution, variable: number): string {
  const [real, part] = [exact?.[variable] ?? values[variable], imaginary?.[variable] ?? "0"];
  if (part === "0") return real;
  if (real === "0") return `${part}*i`;
  return part.startsWith("-") ? `${real} - ${part.slice(1)}*i` : `${real} + ${part}*i`;
}

export const factor: View<"factor"> = (reply) => {
  const products = reply.results.map(({ unit, factors }) => {
    const powers = factors.map(
      ({ polynomial, multiplicity }) => `(${polynomial})${multiplicity > 1 ? `^${multiplicity}` : ""}`,
    );
    const scalar = powers.length > 0 && /\S [-+] /.test(unit) ? `(${unit})` : unit;
    return [...(unit === "1" && powers.length > 0 ? [] : [scalar]), ...powers].join(" * ");
  });
  return [ringBlock(reply.ring), section("Factors", products)];
};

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
