import type { ReplyOf } from "../../sdk/operations.js";
import {
  type Block,
  element,
  facts,
  orderText,
  section,
  setOf,
  table,
  type View,
  verificationBlock,
} from "./layout.js";

type Solution = ReplyOf<"difference/solve"> | ReplyOf<"differential/solve">;
type Cone = NonNullable<Solution["stillFree"]>[number];
type PointSpeller = (cone: Cone) => string;

function solutionBlocks(reply: Solution, spell: PointSpeller): Block[] {
  const { solvable, violation, conditions, stillFree } = reply;
  const coneText = (cone: Cone): string => {
    const along = cone.free.length > 0 ? ` and onwards along ${setOf(cone.free)}` : "";
    const except = cone.except?.length ? `, except ${cone.except.join(", ")}` : "";
    return spell(cone) + along + except + (cone.constrained ? ", tied by other initial values" : "");
  };
  return [
    facts({
      Order: orderText(reply.order),
      Solvable: solvable ?? "if the conditions hold",
      Violated: violation && `${violation.condition} at ${element(violation.at)}`,
      Dimension: reply.dimension,
    }),
    conditions.length > 0 ? section("Conditions", conditions) : undefined,
    section("Initial set", reply.initialSet.map(coneText)),
    stillFree?.length ? section("Not given", stillFree.map(coneText)) : undefined,
  ];
}

export const difference: View<"difference/solve"> = (reply, { at = [], window = {} }) => {
  const firsts = reply.indices.map((index) => window[index]?.[0] ?? 0);
  const functions = Object.entries(reply.generatingFunction ?? {});
  return [
    facts({ Unknowns: reply.unknowns.map((name) => `${name}(${reply.indices})`).join(", ") }),
    ...solutionBlocks(reply, (cone) => `${cone.unknown}(${cone.at})`),
    ...functions.map(([name, { numerator, denominator }]) => [
      `Generating function of ${name}: (${numerator}) / (${denominator})`,
    ]),
    section(
      "Values",
      reply.values?.map((value, index) => `${at[index].trim()} = ${value}`),
    ),
    ...Object.entries(reply.grid ?? {}).flatMap(([name, grid]) => gridBlocks(name, grid, reply.indices, firsts)),
    verificationBlock(reply),
  ];
};

/** A table over the last two indices, for each value of the earlier ones. */
function gridBlocks(name: string, grid: unknown[], indices: string[], firsts: number[], fixed: number[] = []): Block[] {
  const [first, next] = firsts.slice(fixed.length);
  const open = indices.slice(fixed.length);
  if (open.length > 2)
    return grid.flatMap((layer, i) => gridBlocks(name, layer as unknown[], indices, firsts, [...fixed, first + i]));
  const title = `${name}(${[...fixed, ...open]})`;
  const rows = grid.map((row, i) => [first + i, ...[row].flat().map((value) => `${value ?? "."}`)]);
  const columns = open.length === 1 ? [title] : (rows[0] ?? []).slice(1).map((_, j) => next + j);
  return [section(title, table([[open.join("\\"), ...columns], ...rows], "right"))];
}

export const differential: View<"differential/solve"> = (reply) => {
  const derivativeOf = ({ unknown, at }: Cone): string => {
    const steps = reply.variables.flatMap((name, place) => (at[place] > 0 ? [`${name},${at[place]}`] : []));
    return `${steps.length > 0 ? `diff(${unknown},${steps})` : unknown} at 0`;
  };
  const series = reply.series && Object.entries(reply.series).map(([name, text]) => `${name} = ${text}`);
  return [
    facts({ Unknowns: reply.unknowns.map((name) => `${name}(${reply.variables})`).join(", ") }),
    ...solutionBlocks(reply, derivativeOf),
    section(
      reply.stillFree?.length ? "Taylor polynomials, with 0 for what is not given" : "Taylor polynomials",
      series,
    ),
    verificationBlock(reply),
  ];
};
