import { basisTitle } from "./bases.js";
import { counted, element, facts, monomialSpeller, section, setOf, table, type View } from "./layout.js";

type Cone = { leading: number[]; multiplicative: string[] };

function coneLines(cones: readonly Cone[], spell: (exponents: number[]) => string): string[] {
  return table(cones.map(({ leading, multiplicative }) => [spell(leading), setOf(multiplicative)]));
}

export const complete: View<"monomials/complete"> = (reply, { format }) => [
  facts({ Variables: reply.variables.join(", ") }),
  counted(basisTitle(reply.division), coneLines(reply.basis, monomialSpeller(reply.variables, format))),
  facts({ "Non-multiplicative variables in all": reply.nonMultiplicativeCount }),
];

export const analyze: View<"monomials/analyze"> = (reply, { format, probes }) => {
  const spell = monomialSpeller(reply.variables, format);
  const probeRows = probes?.map((probe, index) => {
    const [divisor, quotient] = [reply.divisors[index], reply.quotients[index]];
    const cone = divisor === null ? "in no cone" : `in the cone of ${spell(reply.elements[divisor].leading)}`;
    return [typeof probe === "string" ? probe : spell(probe), quotient ? `${cone}, times ${spell(quotient)}` : cone];
  });
  return [
    facts({ Variables: reply.variables.join(", "), Division: reply.division }),
    counted("Elements, with multiplicative variables", coneLines(reply.elements, spell)),
    facts({
      Involutive: reply.involutive,
      Strong: reply.strong,
      Autoreduced: reply.autoreduced,
      "Involutively autoreduced": reply.involutivelyAutoreduced,
      "Minimal generators": setOf(reply.minimalGenerators.map(spell)),
      "Involutive generators": setOf(reply.involutiveGenerators.map(spell)),
    }),
    section("Probes", probeRows && table(probeRows)),
  ];
};

export const compare: View<"monomials/compare"> = ({ variables, divisions, maxElements }) => {
  const sizes = divisions.map(({ division, outcome, size, nonMultiplicativeCount }) => [
    division,
    size ?? (outcome === "too-large" ? `over ${maxElements}` : outcome),
    nonMultiplicativeCount ?? "",
  ]);
  const spreads = divisions.flatMap(({ division, spread }) => {
    if (!spread) return [];
    const { finite, permutations, size, bestOrder } = spread;
    const figures = size ? [size.min, size.mean.toFixed(1), size.max, element(bestOrder ?? [])] : [];
    return [[division, `${finite} of ${permutations}`, ...figures]];
  });
  const spreadHeading = ["division", "finite", "least", "mean", "most", "best order"];
  return [
    facts({ Variables: variables.join(", ") }),
    section("Completions", table([["division", "elements", "non-multiplicative"], ...sizes])),
    spreads.length > 0
      ? section("Their sizes under other orders of the variables", table([spreadHeading, ...spreads]))
      : undefined,
  ];
};
