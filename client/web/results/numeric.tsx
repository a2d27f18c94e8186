import type { JSX } from "preact";
import { counted } from "../math/counted.js";
import { Formula, Tex } from "../math/formula.js";
import { Elements, Facts, Section, Typed, type ViewProps, yesOrNo } from "./parts.js";
import { cells, List, Matrix } from "./tables.js";

/** A residual or a singular value matters only by its size. */
function roughly(value: number | undefined): JSX.Element | undefined {
  if (value === undefined) return undefined;
  const isPlain = value === 0 || (value >= 0.01 && value < 1000);
  return <Formula of={isPlain ? Number(value.toPrecision(2)) : value.toExponential(1)} />;
}

export function InvolutiveFormView({ input, reply }: ViewProps<"numeric/involutive-form">): JSX.Element {
  const { table, prolongations, projections, results, gaps } = reply;
  return (
    <>
      <Elements title="Generators" of={reply.generators} />
      <Facts
        of={{
          Prolongations: prolongations,
          Projections: projections,
          Degree: reply.degree,
          "Dimension of the kernel": reply.dimension,
          "Cartan characters": <Formula of={reply.cartanCharacters.map(String)} />,
        }}
      />
      <Section title="Dimensions" note="the marked system is the involutive one">
        <Matrix
          of={table}
          labels={{ row: (l) => <Tex tex={`\\pi^{${l}}`} />, column: (k) => <Tex tex={`D^{${k}}`} /> }}
          isMarked={(l, k) => l === projections && k === prolongations}
        />
      </Section>
      {results && (
        <Section title="Reduced">
          <List
            of={results}
            headings={["Distance from the ideal", "Member"]}
            label={(_, index) => <Typed text={input.reduce?.[index]} />}
          >
            {({ distance, member }) => cells(roughly(distance), yesOrNo(member))}
          </List>
        </Section>
      )}
      <Section title="Rank decisions" note="with the singular values on both sides">
        <List of={gaps} headings={["Matrix", "Rank", "Smallest kept", "Largest dropped"]}>
          {({ matrix, prolongations: k, projections: l, rank, smallestKept, largestDropped }) =>
            cells(`${matrix}, k = ${k}, l = ${l}`, rank, roughly(smallestKept), roughly(largestDropped))
          }
        </List>
      </Section>
    </>
  );
}

/** The digits that a point in floating point can be trusted to have. */
const DIGITS = 10;

function withoutNoise(point: readonly number[]): string[] {
  const noise = Math.max(...point.map(Math.abs)) * 10 ** -(DIGITS + 3);
  return point.map((value) => String(Math.abs(value) < noise ? 0 : Number(value.toPrecision(DIGITS))));
}

export function RealRadicalView({ reply }: ViewProps<"numeric/real-radical">): JSX.Element {
  const { points, pointResiduals, rounds, variables } = reply;
  return (
    <>
      <Elements title="Generators" of={reply.generators} />
      <Facts
        of={{
          "The real radical": reply.proved ? "yes, to the tolerance" : "not proved: more may vanish",
          Residual: roughly(reply.residual),
        }}
      />
      {points && (
        <Section title="Real solutions" note={counted(points.length, "point")}>
          <List of={points} headings={[`(${variables.join(", ")})`, "Residual"]}>
            {(point, index) => cells(<Formula of={withoutNoise(point)} />, roughly(pointResiduals?.[index]))}
          </List>
        </Section>
      )}
      <Section title="Rounds">
        <List of={rounds} headings={["Degree", "Dimension", "Moment rank", "Tolerance"]}>
          {({ degree, dimension, momentRank, tolerance }) => cells(degree, dimension, momentRank, roughly(tolerance))}
        </List>
      </Section>
    </>
  );
}
