import { counted, element, facts, section, table, type View, yesOrNo } from "./layout.js";

export const involutiveForm: View<"numeric/involutive-form"> = (reply, { reduce = [] }) => {
  const heading = ["l\\k", ...reply.table[0].keys()];
  const dimensions = [heading, ...reply.table.map((row, projections) => [projections, ...row])];
  const gaps = reply.gaps.map(({ matrix, prolongations, projections, rank, smallestKept, largestDropped }) => [
    ...[matrix, prolongations, projections, rank],
    ...[smallestKept, largestDropped].map((value) => value?.toExponential(1) ?? ""),
  ]);
  const results = reply.results?.map(({ distance, member }, i) => [
    reduce[i],
    distance.toExponential(1),
    yesOrNo(member),
  ]);
  return [
    facts({ Variables: reply.variables.join(", ") }),
    section("Dimensions after k prolongations and l projections", table(dimensions, "right")),
    facts({
      "Involutive at": `k = ${reply.prolongations}, l = ${reply.projections}`,
      Degree: reply.degree,
      Dimension: reply.dimension,
      "Cartan characters": reply.cartanCharacters.join(", "),
    }),
    section("Rank decisions", table([["matrix", "k", "l", "rank", "least kept", "greatest dropped"], ...gaps])),
    counted("Generators", reply.generators),
    section("Membership", results && table([["polynomial", "distance", "member"], ...results])),
  ];
};

export const realRadical: View<"numeric/real-radical"> = (reply) => [
  facts({ Variables: reply.variables.join(", ") }),
  counted(
    reply.proved ? "Generators of the real radical" : "Generators of an ideal inside the real radical",
    reply.generators,
  ),
  counted("Real points", reply.points?.map(element)),
  facts({ Rounds: reply.rounds.length, Residual: reply.residual.toExponential(1) }),
];
