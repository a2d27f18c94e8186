import {
  type Block,
  counted,
  element,
  facts,
  monomialSpeller,
  ringBlock,
  section,
  setOf,
  table,
  type View,
  verificationBlock,
} from "./layout.js";

function omittedBlock(omitted: readonly { part: string; reason: string }[]): Block {
  const lines = omitted.map(({ part, reason }) => `${part}: ${reason}`);
  return lines.length > 0 ? section("Left out", lines) : undefined;
}

export const structure: View<"structure"> = (reply, { format }) => {
  const { ring, hilbert, dimension } = reply;
  const spell = monomialSpeller(ring.variables, format);
  const cones = reply.stanley?.map((cone) => [spell(cone), setOf(cone.free)]);
  const matrices = reply.multiplicationMatrices ?? [];
  return [
    ringBlock(ring),
    facts({
      Dimension: dimension,
      Degree: reply.degree,
      "Independent variables": setOf(reply.independentVariables),
      "Quasi-stable": reply.quasiStable,
      Depth: reply.depth,
      Regularity: reply.regularity,
      "Projective dimension": reply.projectiveDimension,
      "Cohen-Macaulay": reply.cohenMacaulay,
      "Noether normalization": reply.noetherNormalization && setOf(reply.noetherNormalization),
    }),
    facts({
      "Hilbert series": hilbert?.numerator && seriesOf(hilbert.numerator, dimension),
      "Hilbert polynomial": hilbert?.polynomial,
      "Hilbert function from degree 0": hilbert?.values.join(", "),
    }),
    counted("Stanley decomposition, with free variables", cones && table(cones)),
    counted("Standard monomials", reply.standardMonomials?.map(spell)),
    ...matrices.map((rows, place) => section(`Multiplication by ${ring.variables[place]}`, table(rows, "right"))),
    omittedBlock(reply.omitted),
    verificationBlock(reply),
  ];
};

function seriesOf(numerator: string, dimension: number): string {
  if (dimension <= 0) return numerator;
  return `(${numerator}) / (1 - t)${dimension === 1 ? "" : `^${dimension}`}`;
}

export const resolution: View<"resolution"> = (reply) => [
  ringBlock(reply.ring),
  section("Betti table", reply.bettiTable?.trimEnd().split("\n")),
  facts({ Ranks: reply.ranks?.join(", "), "Positions that generate step 0": reply.positions?.join(", ") }),
  ...(reply.maps ?? []).map((rows, step) => section(`Images of step ${step + 1} in step ${step}`, rows.map(element))),
  omittedBlock(reply.omitted),
  verificationBlock(reply),
];

export const inverseSystem: View<"inverse-system"> = (reply, { format }) => {
  const spell = monomialSpeller(reply.ring.variables, format);
  const standard = reply.standardMonomials.map(spell);
  const values = reply.dualBasis.map((row, index) => [standard[index], ...row]);
  return [
    ringBlock(reply.ring),
    counted("Standard monomials", standard),
    section(
      `Dual basis, a functional a row, up to degree ${reply.upTo}`,
      table([["", ...reply.monomials.map(spell)], ...values], "right"),
    ),
    counted("Generators, in the dual basis", reply.generators.map(element)),
    verificationBlock(reply),
  ];
};
