import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { ReplyOf, RequestOf } from "../../sdk/client.js";
import { counted, numeral } from "../math/counted.js";
import { Formula, NameSet } from "../math/formula.js";
import { monomialText } from "../math/tex.js";
import { conesOf } from "../pictures/cones.js";
import { hasStaircase, MOST_CONES, Staircase } from "../pictures/staircase.js";
import type { Input } from "../request/draft.js";
import { useReply } from "../request/use-reply.js";
import { ConeList, ConePictures, divisionTitle } from "./cones.js";
import { Facts, Section, Typed, type ViewProps } from "./parts.js";
import { cells, formulaCells, List } from "./tables.js";

export function CompletionView({ input, reply }: ViewProps<"monomials/complete">): JSX.Element {
  const { basis, variables, division, nonMultiplicativeCount } = reply;
  const note = `${counted(basis.length, "element")}, ${counted(nonMultiplicativeCount, "prolongation")} to check`;
  return (
    <>
      <ConePictures of={basis} variables={variables} division={division} divisionOrder={input.divisionOrder} />
      <Section title={`${divisionTitle(division)} completion`} note={note}>
        <ConeList of={basis} variables={variables} />
      </Section>
    </>
  );
}

export function AnalysisView({ input, reply }: ViewProps<"monomials/analyze">): JSX.Element {
  const { elements, variables, division, divisors, quotients } = reply;
  const textOf = (exponents: number[]): string => monomialText(variables, exponents);
  const asked = (_: unknown, index: number): JSX.Element => <Typed text={input.probes?.[index]} />;
  return (
    <>
      <Facts
        of={{
          Involutive: reply.involutive,
          "Strongly involutive": reply.strong,
          Autoreduced: reply.autoreduced,
          "Involutively autoreduced": reply.involutivelyAutoreduced,
          "Minimal generators": <NameSet names={reply.minimalGenerators.map(textOf)} />,
          "Involutive generators": <NameSet names={reply.involutiveGenerators.map(textOf)} />,
        }}
      />
      <Section title={`${divisionTitle(division)} cones`} note={counted(elements.length, "element")}>
        <ConeList of={elements} variables={variables} />
      </Section>
      <ConePictures
        hasGaps={!reply.involutive}
        of={elements}
        variables={variables}
        division={division}
        divisionOrder={input.divisionOrder}
      />
      {divisors.length > 0 && (
        <Section title="Looked up">
          <List of={divisors} headings={["Involutive divisor", "Quotient"]} label={asked}>
            {(divisor, index) =>
              divisor === null
                ? cells("in no cone", "")
                : formulaCells(textOf(elements[divisor].leading), textOf(quotients[index] as number[]))
            }
          </List>
        </Section>
      )}
    </>
  );
}

type Comparison = ReplyOf<"monomials/compare">["divisions"][number];

export function ComparisonView({ input, reply }: ViewProps<"monomials/compare">): JSX.Element {
  const { divisions, variables, maxElements } = reply;
  const sizeOf = ({ outcome, size = 0 }: Comparison): string =>
    ({ finite: numeral(size), infinite: "infinite", "too-large": `over ${numeral(maxElements)}` })[outcome];
  const spread = divisions.some((row) => row.spread) ? ["Over the orders tried", "Best order"] : [];
  return (
    <>
      {hasStaircase(variables) && (
        <Section title="Side by side">
          <div class="side-by-side">
            {divisions.map((row) => (
              <figure key={row.division} aria-label={divisionTitle(row.division)}>
                <figcaption>
                  <strong>{divisionTitle(row.division)}</strong> {row.size !== undefined && counted(row.size, "cone")}
                </figcaption>
                {row.size !== undefined && row.size <= MOST_CONES ? (
                  <CompletionPicture input={input} division={row.division} />
                ) : (
                  <p class="no-picture">{row.outcome === "infinite" ? "No finite basis" : "Too many to draw"}</p>
                )}
              </figure>
            ))}
          </div>
        </Section>
      )}
      <Section title="Sizes">
        <List
          of={divisions}
          headings={["Elements", "Prolongations to check", ...spread]}
          label={({ division }) => divisionTitle(division)}
        >
          {(row) => cells(sizeOf(row), row.nonMultiplicativeCount, ...spreadOf(row))}
        </List>
      </Section>
    </>
  );
}

function spreadOf({ spread }: Comparison): (JSX.Element | string)[] {
  if (!spread) return [];
  const { size, bestOrder, finite, permutations } = spread;
  if (!size || !bestOrder) return [`0 of ${permutations} fit`, ""];
  const share = finite < permutations ? ` (${finite} of ${permutations} fit)` : "";
  const range = size.min === size.max ? numeral(size.min) : `${numeral(size.min)} to ${numeral(size.max)}`;
  return [range + share, <Formula key="order" of={bestOrder} />];
}

function CompletionPicture(props: { input: RequestOf<"monomials/compare">; division: string }): JSX.Element {
  const { monomials, variables, divisionOrder } = props.input;
  const inputOf = (division: string): Input => ({ monomials, variables, divisionOrder, division });
  const { reply, error } = useReply("monomials/complete", props.division, inputOf);
  const cones = useMemo(() => reply && conesOf(reply.basis, reply.variables), [reply]);
  if (!reply || !cones) return <p class="no-picture">{error?.message ?? "Drawing…"}</p>;
  return <Staircase cones={cones} variables={reply.variables} isSmall />;
}
